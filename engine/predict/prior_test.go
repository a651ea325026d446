package predict

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// priorOf fits a prior to examples whose L3 is normal, and which are edges with the given chance.
func priorOf(t *testing.T, size int, chance func(l3 float64) float64) (p prior) {
	r := rand.New(rand.NewPCG(1, 2))
	examples := &sample{}
	for range size {
		l3 := r.NormFloat64()
		isEdge := r.Float64() < chance(l3)
		examples.rows = append(examples.rows, features{l3Paths: float32(l3)})
		examples.isEdge = append(examples.isEdge, isEdge)
		if isEdge {
			examples.edges.kept++
		}
	}
	if err := newStage(t.Context(), search.Options{}).do(func(m *pool.Meter) { p = fitPrior(m, examples) }); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestThePriorFindsTheOddsOfItsExamples(t *testing.T) {
	chance := func(l3 float64) float64 { return chanceOf(2*l3 - 5) }
	many := priorOf(t, 50_000, chance)
	if math.Abs(many.slope-2) > 0.15 || math.Abs(many.constant+5) > 0.2 {
		t.Errorf("got %+v, want a slope of 2 and a constant of -5", many)
	}
	if few := priorOf(t, 5_000, chance); few.share <= many.share {
		t.Errorf("its share is %v with few examples and %v with many", few.share, many.share)
	}
}

func TestThePriorStaysFiniteWhereL3IsNeverWrong(t *testing.T) {
	p := priorOf(t, 5_000, func(l3 float64) float64 {
		if l3 > 2 {
			return 1
		}
		return 0
	})
	if boundary := -p.constant / p.slope; !isWithin(boundary, 1.8, 2.2) {
		t.Errorf("got %+v, want even odds at 2", p)
	}
}

func isWithin(x, low, high float64) bool { return low < x && x < high }
