package hierarchy

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// NullModel says what a random graph has in common with the observed one, beside its vertices.
type NullModel int

const (
	// SameEdgeCount is the model of Zhang et al.
	SameEdgeCount NullModel = iota
	// SameLeftDegrees draws each set anew at its own size.
	SameLeftDegrees
	// SameDegrees keeps the degrees of both sides.
	SameDegrees
)

// randomFor gives each draw a stream of its own, so that no thread's timing can matter.
func randomFor(seed uint64, draw int) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(draw))
	mixer := rand.NewChaCha8(key)
	return rand.New(rand.NewPCG(mixer.Uint64(), mixer.Uint64()))
}

// drawer draws graphs like its start.
type drawer struct {
	model NullModel
	start *graph.Bipartite
}

// newDrawer prepares the model. The chain for SameDegrees first walks away from the observed graph,
// and every draw walks on from there. The observed graph and the draws are then exchangeable, so
// p-values are valid however well the chain has mixed (Besag and Clifford, 1989).
func newDrawer(m *pool.Meter, g *graph.Bipartite, model NullModel, seed uint64) drawer {
	d := drawer{model, g}
	if model == SameDegrees {
		d.start = d.draw(m, randomFor(seed, -1))
	}
	return d
}

func (d drawer) draw(m *pool.Meter, r *rand.Rand) *graph.Bipartite {
	sets, rights := d.start.Left.Neighbors, d.start.Right.Neighbors.Len()
	var edges graph.Pairs
	switch d.model {
	case SameEdgeCount:
		// Floyd's method draws distinct cells in time and memory that follow their number.
		cells, taken := int64(sets.Len())*int64(rights), make(map[int64]struct{}, sets.Size())
		for last := cells - int64(sets.Size()); last < cells; last++ {
			cell := r.Int64N(last + 1)
			if _, repeat := taken[cell]; repeat {
				cell = last
			}
			taken[cell] = struct{}{}
			edges.Add(int32(cell/int64(rights)), int32(cell%int64(rights)))
			m.Spend(64)
		}
	case SameLeftDegrees:
		genes := identity(rights)
		for set := range int32(sets.Len()) {
			for _, gene := range drawFrom(r, genes, sets.Degree(set)) {
				edges.Add(set, gene)
			}
			m.Spend(8*sets.Degree(set) + 4)
		}
	case SameDegrees:
		for set, gene := range curveball(m, r, sets, rights).All() {
			edges.Add(set, gene)
		}
	}
	left, right, err := edges.Index(m.Context(), sets.Len(), rights)
	m.Check(err)
	return &graph.Bipartite{Left: graph.Side{Neighbors: left}, Right: graph.Side{Neighbors: right}}
}

func identity(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// drawFrom moves n random items to the front, and returns them.
func drawFrom(r *rand.Rand, items []int32, n int) []int32 {
	for i := range n {
		j := i + r.IntN(len(items)-i)
		items[i], items[j] = items[j], items[i]
	}
	return items[:n]
}

// curveball runs the global Curveball chain (Carstens et al., 2018), whose limit is uniform: in
// each round the sets pair up, and each pair deals out anew the members that only one of them has.
// The lists that it returns are in no order.
func curveball(m *pool.Meter, r *rand.Rand, sets graph.Adjacency, rights int) graph.Adjacency {
	starts, items := sets.Flat()
	mixed := graph.NewAdjacency(starts, slices.Clone(items))
	order, marks := identity(sets.Len()), make([]uint8, rights)
	var traded []int32
	for range 16 + 2*bits.Len(uint(sets.Size())) {
		drawFrom(r, order, len(order))
		for i := 1; i < len(order); i += 2 {
			pair := [2][]int32{mixed.Of(order[i-1]), mixed.Of(order[i])}
			for _, set := range pair {
				for _, gene := range set {
					marks[gene]++
				}
			}
			shared := 0
			traded = traded[:0]
			for _, set := range pair {
				shared = 0
				for _, gene := range set {
					if marks[gene] == 2 {
						set[shared] = gene
						shared++
					} else {
						traded, marks[gene] = append(traded, gene), 0
					}
				}
			}
			for _, gene := range pair[0][:shared] {
				marks[gene] = 0
			}
			dealt := copy(pair[0][shared:], drawFrom(r, traded, len(pair[0])-shared))
			copy(pair[1][shared:], traded[dealt:])
			m.Spend(8*(len(pair[0])+len(pair[1])) + 8)
		}
	}
	return mixed
}
