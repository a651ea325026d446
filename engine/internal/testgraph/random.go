package testgraph

import (
	"flag"
	"math/rand/v2"
	"sync"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
)

var fixSeed = sync.OnceFunc(func() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("20140415"); err != nil {
			panic(err)
		}
	}
})

// Rand draws a random source, for structures too large to draw piece by piece.
func Rand(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

// Random returns a graph in which each edge has the given probability.
func Random(r *rand.Rand, left, right int, density float64) *graph.Bipartite {
	return Bipartite(left, right, func(int, int) bool { return r.Float64() < density })
}

// Awkward draws a graph with the given sides, often with twins, isolated vertices or vertices that
// are adjacent to everything.
func Awkward(t *rapid.T, left, right int) *graph.Bipartite {
	r := Rand(t)
	density := []float64{0.05, 0.2, 0.4, 0.5, 0.6, 0.8, 0.95}[r.IntN(7)]
	cells := make([][]bool, left)
	for l := range cells {
		cells[l] = make([]bool, right)
		for c := range right {
			cells[l][c] = r.Float64() < density
		}
	}
	for range r.IntN(6) * min(left, right, 1) {
		l, c, otherL, otherC, kind := r.IntN(left), r.IntN(right), r.IntN(left), r.IntN(right), r.IntN(6)
		for i := range cells {
			for j := range right {
				switch {
				case kind == 0 && i == l:
					cells[i][j] = cells[otherL][j]
				case kind == 1 && j == c:
					cells[i][j] = cells[i][otherC]
				case kind == 2 && i == l, kind == 3 && j == c:
					cells[i][j] = true
				case kind == 4 && i == l, kind == 5 && j == c:
					cells[i][j] = false
				}
			}
		}
	}
	return Bipartite(left, right, func(l, c int) bool { return cells[l][c] })
}
