package hierarchy

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

var models = []NullModel{SameEdgeCount, SameLeftDegrees, SameDegrees}

func drawGraph(t *testing.T, g *graph.Bipartite, model NullModel, seed uint64) *graph.Bipartite {
	s := sampler{model: model, start: g}
	var drawn *graph.Bipartite
	_, err := pool.Do(context.Background(), search.Options{}, func(m *pool.Meter) {
		drawn = s.draw(m, randomFor(seed, 0))
	})
	if err != nil {
		t.Fatal(err)
	}
	return drawn
}

func TestDrawsAreUniform(t *testing.T) {
	g := testgraph.Bipartite(3, 3, func(l, r int) bool { return l == r || (l == 0 && r == 1) })
	// There are C(9,4) graphs with these edges, 3×3×3 with these set sizes, and 5 with these degrees.
	possible := map[NullModel]int{SameEdgeCount: 126, SameLeftDegrees: 27, SameDegrees: 5}
	const expected = 100
	for model, graphs := range possible {
		counts := map[string]float64{}
		for seed := range uint64(expected * graphs) {
			drawn := drawGraph(t, g, model, seed)
			counts[fmt.Sprint(drawn.Left.Neighbors)]++
		}
		chiSquare := 0.0
		for _, count := range counts {
			chiSquare += (count - expected) * (count - expected) / expected
		}
		freedom := float64(graphs - 1)
		deviation := math.Sqrt(2 * freedom)
		if len(counts) != graphs || chiSquare > freedom+4*deviation {
			t.Errorf("model %d: %d different graphs, χ² = %v", model, len(counts), chiSquare)
		}
	}
}

// statistic is the height, with ties broken by the number of nodes.
func statistic(s Shape) int { return s.Height*1000 + s.Nodes }

// significance returns the null distribution of the statistic, and the tails of g's own value in it.
func significance(
	t *testing.T, g *graph.Bipartite, r Resampling, threads int,
) (null map[int]uint64, low, high float64) {
	var values []string
	out := testgraph.Collect(&values, func(s Shape) string { return strconv.Itoa(statistic(s)) })
	if _, err := Resample(t.Context(), g, everything, r, search.Options{Threads: threads}, out); err != nil {
		t.Fatal(err)
	}
	null = map[int]uint64{}
	for _, text := range values {
		value, err := strconv.Atoi(text)
		if err != nil {
			t.Fatal(err)
		}
		null[value]++
	}
	_, observed, _, err := Build(t.Context(), g, everything, search.Options{})
	if err != nil {
		t.Fatal(err)
	}
	low, high = Tails(null, statistic(observed))
	return null, low, high
}

func TestPValuesAreNoSmallerThanChanceAllows(t *testing.T) {
	const trials = 100
	base := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 8, 20, 0.3)
	for _, model := range models {
		smallLow := 0
		smallHigh := 0
		for seed := range uint64(trials) {
			g := drawGraph(t, base, model, 1000+seed)
			_, low, high := significance(t, g, Resampling{Model: model, Resamples: 19, Seed: seed}, 2)
			if low <= 0.1 {
				smallLow++
			}
			if high <= 0.1 {
				smallHigh++
			}
		}
		// 10 are expected at most, with a standard deviation of 3.
		if max(smallLow, smallHigh) > 19 {
			t.Errorf("model %d: %d low and %d high tails of %d are at most 0.1", model, smallLow, smallHigh, trials)
		}
	}
}

func TestPlantedNestingIsSignificantAtAnyThreadCount(t *testing.T) {
	// Ten nested sets, and forty that are scattered over other genes.
	r := rand.New(rand.NewPCG(2, 2))
	g := testgraph.Bipartite(50, 400, func(set, gene int) bool {
		if set < 10 {
			return gene <= set
		}
		return gene >= 10 && r.Float64() < 0.05
	})
	for _, model := range models {
		resampling := Resampling{Model: model, Resamples: 99, Seed: 7}
		one, _, high := significance(t, g, resampling, 1)
		four, _, _ := significance(t, g, resampling, 4)
		if high > 0.02 || !maps.Equal(one, four) {
			t.Errorf("model %d: p = %v; one thread gave %v, four %v", model, high, one, four)
		}
	}
}

func TestZeroValuesResampleNothing(t *testing.T) {
	outcome, err := Resample(t.Context(), crown(), Query{}, Resampling{}, search.Options{}, search.Output[Shape]{})
	if err != nil || outcome.Results != 0 {
		t.Errorf("got %+v, %v", outcome, err)
	}
	for _, model := range models {
		_, low, high := significance(t, &graph.Bipartite{}, Resampling{Model: model, Resamples: 2}, 1)
		if low != 1 || high != 1 {
			t.Errorf("model %d: the empty graph has the tails %v and %v", model, low, high)
		}
	}
}
