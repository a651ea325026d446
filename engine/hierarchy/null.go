package hierarchy

import (
	"encoding/binary"
	"math/rand/v2"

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

// sampler draws graphs like its start. It calls the left vertices sets, and the right ones genes.
type sampler struct {
	model NullModel
	start *graph.Bipartite
}

// newSampler prepares the model. The chain for SameDegrees first walks away from the observed graph,
// and every draw walks on from there. The observed graph and the draws are then exchangeable, so
// p-values are valid however well the chain has mixed (Besag and Clifford, 1989).
func newSampler(m *pool.Meter, g *graph.Bipartite, model NullModel, seed uint64) sampler {
	s := sampler{model: model, start: g}
	if model == SameDegrees {
		s.start = s.draw(m, randomFor(seed, -1))
	}
	return s
}

// draw returns a random graph, which has no labels. Its memory stays with the meter.
func (s sampler) draw(m *pool.Meter, r *rand.Rand) *graph.Bipartite {
	sets := s.start.Left.Neighbors
	genes := s.start.Right.Neighbors.Len()
	before := m.Held()
	m.Take(pool.IndexBytes(sets.Size(), sets.Len()+genes))
	var edges graph.Pairs
	switch s.model {
	case SameEdgeCount:
		drawEdges(m, r, sets, genes, &edges)
	case SameLeftDegrees:
		drawSets(m, r, sets, genes, &edges)
	case SameDegrees:
		mixed := curveball(m, r, sets, genes)
		for set, gene := range mixed.All() {
			edges.Add(set, gene)
		}
	}
	left, right, err := edges.Index(m.Context(), sets.Len(), genes)
	m.Check(err)
	drawn := &graph.Bipartite{
		Left:  graph.Side{Neighbors: left},
		Right: graph.Side{Neighbors: right},
	}
	m.GiveBackTo(before + drawn.Bytes())
	return drawn
}

// drawEdges adds as many edges as sets has. Floyd's method draws distinct cells in time and memory
// that follow their number.
func drawEdges(m *pool.Meter, r *rand.Rand, sets graph.Adjacency, genes int, edges *graph.Pairs) {
	cells := int64(sets.Len()) * int64(genes)
	// A slot of the map takes 17 bytes, and over half of them may be empty.
	const cellBytes = 40
	m.Take(cellBytes * int64(sets.Size()))
	taken := make(map[int64]struct{}, sets.Size())
	for last := cells - int64(sets.Size()); last < cells; last++ {
		cell := r.Int64N(last + 1)
		if _, repeat := taken[cell]; repeat {
			cell = last
		}
		taken[cell] = struct{}{}
		set := cell / int64(genes)
		gene := cell % int64(genes)
		edges.Add(int32(set), int32(gene))
		m.Spend(64)
	}
}

// drawSets adds the edges of a random set of the same size for each of sets.
func drawSets(m *pool.Meter, r *rand.Rand, sets graph.Adjacency, genes int, edges *graph.Pairs) {
	allGenes := identity(m, genes)
	for set := range int32(sets.Len()) {
		size := sets.Degree(set)
		for _, gene := range drawFrom(r, allGenes, size) {
			edges.Add(set, gene)
		}
		m.Spend(8*size + 4)
	}
}

// identity returns the numbers from 0 to n-1.
func identity(m *pool.Meter, n int) []int32 {
	numbers := pool.Make[int32](m, n)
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
