package predict

import (
	"math/rand/v2"
	"testing"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// priorOf fits a prior to examples whose chance to be an edge depends on one feature.
func priorOf(t *testing.T, size, feature int, chance func(x float64) float64) (p prior) {
	r := rand.New(rand.NewPCG(1, 2))
	examples := &sample{}
	for range size {
		row := features{l3Paths: float32(r.NormFloat64()), commonAllocation: float32(r.NormFloat64())}
		isEdge := r.Float64() < chance(float64(row[feature]))
		examples.rows = append(examples.rows, row)
		examples.isEdge = append(examples.isEdge, isEdge)
		if isEdge {
			examples.edges.kept++
		}
	}
	s := newStage(t.Context(), search.Options{})
	if err := s.do(func(m *pool.Meter) { p = fitPrior(m, examples) }); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestThePriorFindsTheOddsOfItsExamples(t *testing.T) {
	chance := func(x float64) float64 { return chanceOf(2*x - 5) }
	for _, feature := range []int{l3Paths, commonAllocation} {
		many := priorOf(t, 50_000, feature, chance)
		if many.feature != feature || !isWithin(many.slope, 1.85, 2.15) || !isWithin(many.constant, -5.2, -4.8) {
			t.Errorf("got %+v, want feature %d, a slope of 2 and a constant of -5", many, feature)
		}
		if few := priorOf(t, 5_000, feature, chance); few.share <= many.share {
			t.Errorf("its share is %v with few examples and %v with many", few.share, many.share)
		}
	}
}

func TestThePriorStaysFiniteWhereL3IsNeverWrong(t *testing.T) {
	p := priorOf(t, 5_000, l3Paths, func(l3 float64) float64 {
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
