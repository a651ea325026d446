package hierarchy

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

var (
	everything = Query{MaxNodes: 1 << 20}
	models     = []NullModel{SameEdgeCount, SameLeftDegrees, SameDegrees}
)

func TestArcsAreTheTransitiveReduction(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		g := testgraph.Awkward(t, r.IntN(14), r.IntN(14))
		q := Query{MinLeft: r.IntN(2) * r.IntN(4), MinRight: r.IntN(2) * r.IntN(4), MaxNodes: 1 << 20}
		nodes, shape, _, err := Build(context.Background(), g, q, search.Options{Threads: 1 + r.IntN(4)})
		want := slices.DeleteFunc(testgraph.MaximalBicliques(g), func(b [2][]int32) bool { return len(b[0]) < q.MinLeft || len(b[1]) < q.MinRight })
		if err != nil || len(nodes) != len(want) || shape.Nodes != len(want) {
			t.Fatalf("%d nodes, want %d; %v", len(nodes), len(want), err)
		}
		sets, levels := make([]uint, len(nodes)), make([]int, len(nodes))
		for i, n := range nodes {
			for _, v := range n.Left {
				sets[i] |= 1 << v
			}
		}
		above := func(a, b uint) bool { return a != b && b&^a == 0 }
		for i, parent := range sets {
			var children []int32
			for j, child := range sets {
				if above(parent, child) && !slices.ContainsFunc(sets, func(between uint) bool { return above(parent, between) && above(between, child) }) {
					children, levels[j] = append(children, int32(j)), max(levels[j], levels[i]+1)
				}
			}
			if !slices.Equal(nodes[i].Children, children) || nodes[i].Level != levels[i] {
				t.Fatalf("node %d is %+v; want the children %v and level %d", i, nodes[i], children, levels[i])
			}
		}
	})
}

func TestShapeAndRefusal(t *testing.T) {
	crown := testgraph.Bipartite(4, 4, func(l, r int) bool { return l != r })
	if _, shape, _, _ := Build(t.Context(), crown, everything, search.Options{}); shape != (Shape{Nodes: 14, Arcs: 24, Roots: 4, Leaves: 4, Height: 3, Width: 6}) {
		t.Errorf("%+v", shape)
	}
	if _, _, _, err := Build(t.Context(), crown, Query{MaxNodes: 13}, search.Options{}); !errors.As(err, new(search.TooLargeError)) {
		t.Error(err)
	}
}

func drawn(g *graph.Bipartite, model NullModel, seed uint64) (result *graph.Bipartite) {
	_, _ = pool.Do(context.Background(), search.Options{}, func(m *pool.Meter) { result = drawer{model, g}.draw(m, randomFor(seed, 0)) })
	return result
}

func TestDrawsAreUniform(t *testing.T) {
	g := testgraph.Bipartite(3, 3, func(l, r int) bool { return l == r || l == 0 && r == 1 })
	// There are C(9,4) graphs with these edges, 3×3×3 with these set sizes, and 5 with these degrees.
	for model, graphs := range []int{126, 27, 5} {
		counts := map[string]float64{}
		for seed := range uint64(100 * graphs) {
			counts[fmt.Sprint(drawn(g, NullModel(model), seed).Left.Neighbors)]++
		}
		chiSquare := 0.0
		for _, count := range counts {
			chiSquare += (count - 100) * (count - 100) / 100
		}
		if freedom := float64(graphs - 1); len(counts) != graphs || chiSquare > freedom+4*math.Sqrt(2*freedom) {
			t.Errorf("model %d: %d different graphs, χ² = %v", model, len(counts), chiSquare)
		}
	}
}

func heights(t *testing.T, g *graph.Bipartite, r Resampling, threads int) (null map[int]uint64, low, high float64) {
	var values []string
	if _, err := Resample(t.Context(), g, everything, r, search.Options{Threads: threads}, testgraph.Collect(&values, func(s Shape) string { return strconv.Itoa(s.Height*1000 + s.Nodes) })); err != nil {
		t.Fatal(err)
	}
	null = map[int]uint64{}
	for _, text := range values {
		value, _ := strconv.Atoi(text)
		null[value]++
	}
	_, observed, _, _ := Build(t.Context(), g, everything, search.Options{})
	low, high = Tails(null, observed.Height*1000+observed.Nodes)
	return null, low, high
}

func TestPValuesAreNoSmallerThanChanceAllows(t *testing.T) {
	base := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 8, 20, 0.3)
	for _, model := range models {
		const trials = 100
		var small [2]int
		for seed := range uint64(trials) {
			_, low, high := heights(t, drawn(base, model, 1000+seed), Resampling{model, 19, seed}, 2)
			for i, p := range []float64{low, high} {
				if p <= 0.1 {
					small[i]++
				}
			}
		}
		// 10 are expected at most, with a standard deviation of 3.
		if max(small[0], small[1]) > 19 {
			t.Errorf("model %d: %v of %d p-values are at most 0.1", model, small, trials)
		}
	}
}

func TestPlantedNestingIsSignificantAtAnyThreadCount(t *testing.T) {
	// Ten nested sets, and forty that are scattered over other genes.
	r := rand.New(rand.NewPCG(2, 2))
	g := testgraph.Bipartite(50, 400, func(set, gene int) bool {
		return set < 10 && gene <= set || set >= 10 && gene >= 10 && r.Float64() < 0.05
	})
	for _, model := range models {
		one, _, high := heights(t, g, Resampling{model, 99, 7}, 1)
		if four, _, _ := heights(t, g, Resampling{model, 99, 7}, 4); high > 0.02 || fmt.Sprint(one) != fmt.Sprint(four) {
			t.Errorf("model %d: p = %v; one thread gave %v, four %v", model, high, one, four)
		}
	}
}
