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

// SomeVertices draws up to two vertices a side, or nil. They often share a biclique.
func SomeVertices(r *rand.Rand, g *graph.Bipartite) *graph.Vertices {
	if r.IntN(2) == 0 || g.Edges() == 0 {
		return nil
	}
	draw := func(side graph.Side) (vertices []int32) {
		for range r.IntN(3) {
			vertices = append(vertices, r.Int32N(int32(side.Labels.Len())))
		}
		return vertices
	}
	return &graph.Vertices{Left: draw(g.Left), Right: draw(g.Right)}
}

// HasAll reports whether two sides have the vertices, which may be nil.
func HasAll(sides [2][]int32, vertices *graph.Vertices) bool {
	return vertices == nil || IsSubset(vertices.Left, sides[0]) && IsSubset(vertices.Right, sides[1])
}

// IsSubset reports whether the ascending list b has every member of a.
func IsSubset(a, b []int32) bool { return len(Intersection(a, b)) == len(a) }

// AnyShape draws a small graph that is square, tall, wide, or large and sparse.
func AnyShape(t *rapid.T) *graph.Bipartite {
	r := Rand(t)
	switch r.IntN(4) {
	case 0:
		return Awkward(t, r.IntN(200), r.IntN(8))
	case 1:
		return Awkward(t, r.IntN(8), r.IntN(200))
	case 2:
		hubs := r.Float64()
		return Bipartite(150, 150, func(l, c int) bool {
			isHub := l < 2 || c < 2
			return r.IntN(80) == 0 || isHub && r.Float64() < hubs
		})
	default:
		return Awkward(t, r.IntN(12), r.IntN(12))
	}
}
