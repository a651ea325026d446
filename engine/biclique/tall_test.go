package biclique

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// dense is like a table of categories: many rows, and columns from rare to nearly full.
func dense(r *rand.Rand, left, right, frequent int) *graph.Bipartite {
	shares := make([]float64, right)
	for c := range shares {
		shares[c] = 0.15 * r.Float64()
	}
	for _, c := range r.Perm(right)[:frequent] {
		shares[c] = 0.4 + 0.6*r.Float64()
	}
	return testgraph.Bipartite(left, right, func(_, c int) bool { return r.Float64() < shares[c] })
}

func TestDenseTablesAgreeWithBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("the brute force is slow under the race detector")
	}
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		left := 66 + r.IntN(40)
		g := dense(r, left, 11, 10)
		checkAgainstBruteForce(t, g, drawQuery(t, left, 11), 1+r.IntN(3))
	})
}

func TestTallNodesOfSeveralPlanesAgreeWithIMBEA(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	widths := []int{20, 63, 64, 65, 100, 128, 129, 200, 256, 257, 300}
	if testing.Short() {
		widths = widths[:3]
	}
	for i, right := range widths {
		g := dense(r, 400+r.IntN(300), right, 12)
		q := Query{MinLeft: 12 + r.IntN(30), MinRight: r.IntN(5), MaxLeft: i % 2 * 90, MaxRight: i / 2 % 2 * 7}
		reference := q
		reference.Algorithm = IMBEA
		want, _ := list(t, g, reference, search.Options{})
		opts := search.Options{Threads: 1 + i%3}
		mask.Each(func(k mask.Kernel) {
			listed, _ := list(t, g, q, opts)
			counted := count(t, g, q, opts)
			if !slices.Equal(sorted(listed), sorted(want)) || counted != len(want) {
				t.Fatalf("%v, %d columns, %+v: listed %d, counted %d, want %d",
					k, right, q, len(listed), counted, len(want))
			}
		})
		checkOmittedSides(t, g, q, opts, want)
	}
}
