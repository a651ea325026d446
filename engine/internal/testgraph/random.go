package testgraph

import (
	"flag"
	"math/rand/v2"
	"sync"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
)

// fixSeed gives rapid a constant seed, unless the command line has given it one.
var fixSeed = sync.OnceFunc(func() {
	seed := flag.Lookup("rapid.seed").Value
	if seed.String() != "0" {
		return
	}
	if err := seed.Set("20140415"); err != nil {
		panic(err)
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
	densities := []float64{0.05, 0.2, 0.4, 0.5, 0.6, 0.8, 0.95}
	density := densities[r.IntN(len(densities))]
	cells := make([][]bool, left)
	for l := range cells {
		cells[l] = make([]bool, right)
		for c := range right {
			cells[l][c] = r.Float64() < density
		}
	}
	changes := r.IntN(6)
	if left > 0 && right > 0 {
		for range changes {
			changeRowOrColumn(r, cells)
		}
	}
	return Bipartite(left, right, func(l, c int) bool { return cells[l][c] })
}

// The ways in which a row or a column is made awkward.
const (
	twinRow = iota
	twinColumn
	fullRow
	fullColumn
	emptyRow
	emptyColumn
	changeKinds
)

// changeRowOrColumn makes one row or column of a matrix, which is not empty, awkward.
func changeRowOrColumn(r *rand.Rand, cells [][]bool) {
	row := r.IntN(len(cells))
	column := r.IntN(len(cells[0]))
	otherRow := r.IntN(len(cells))
	otherColumn := r.IntN(len(cells[0]))
	kind := r.IntN(changeKinds)
	switch kind {
	case twinRow:
		copy(cells[row], cells[otherRow])
	case twinColumn:
		for i := range cells {
			cells[i][column] = cells[i][otherColumn]
		}
	case fullRow, emptyRow:
		for j := range cells[row] {
			cells[row][j] = kind == fullRow
		}
	case fullColumn, emptyColumn:
		for i := range cells {
			cells[i][column] = kind == fullColumn
		}
	}
}
