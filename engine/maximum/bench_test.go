package maximum

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// These return the i-th of n intervals of their shape.

func randomSpan(r *rand.Rand, _, _ int) span {
	x := r.IntN(1 << 40)
	y := r.IntN(1 << 40)
	return span{min(x, y), max(x, y)}
}

func crossingSpan(_ *rand.Rand, i, n int) span { return span{i, n + i} }

func nestedSpan(_ *rand.Rand, i, _ int) span {
	const centre = 1 << 39
	radius := (1 << 38) / (i + 1)
	return span{centre - radius, centre + radius}
}

func permutationSpan(r *rand.Rand, i, n int) span { return jitter(r, i, i+n/3) }

func biconvexSpan(r *rand.Rand, i, n int) span {
	distanceTo := func(turn int) int { return max(i-turn, turn-i) }
	return jitter(r, distanceTo(n/3), 2*n-distanceTo(2*n/3))
}

// jitter moves both ends at random, but not past those of another interval.
func jitter(r *rand.Rand, first, last int) span {
	return span{8*first + r.IntN(8), 8*last + r.IntN(8)}
}

func solveRepeatedly(b *testing.B, g graph.Graph, q Query, opts search.Options) {
	for b.Loop() {
		best, err := findBest(g, q, opts)
		if err != nil || !best.Optimal {
			b.Fatal(err)
		}
	}
}

func BenchmarkIntervals(b *testing.B) {
	for _, shape := range []struct {
		name   string
		method Method
		span   func(r *rand.Rand, i, n int) span
	}{
		{"random", Convex, randomSpan},
		{"crossing", Convex, crossingSpan},
		{"nested", Convex, nestedSpan},
		{"permutation", Permutation, permutationSpan},
		{"biconvex", Biconvex, biconvexSpan},
	} {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				r := rand.New(rand.NewPCG(1, 1))
				spans := make([]span, n)
				for i, at := range r.Perm(n) {
					spans[at] = shape.span(r, i, n)
				}
				b.ReportAllocs()
				solveRepeatedly(b, intervalsOf(spans, 1), Query{Method: shape.method}, search.Options{})
			})
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, file := range []string{
		"bipartite/marvel.tsv",
		"bipartite/youtube.txt",
		"bipartite/kegg2016.gmt",
		"bipartite/gobp2021.gmt",
		"ppi/yeast_large.tsv",
	} {
		b.Run(file, func(b *testing.B) {
			g := testgraph.Real(b, format.Options{Undirected: strings.HasPrefix(file, "ppi/")}, file)
			if network, ok := g.(*graph.Network); ok {
				g = network.Bipartite()
			}
			solveRepeatedly(b, g, Query{MinLeft: 2, MinRight: 2}, search.Options{Threads: 1})
		})
	}
}
