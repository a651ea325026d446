package rank

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// coverage marks the edges that the results so far have.
type coverage struct {
	left, right markedSide
	edges       int
}

// markedSide has a 1 or a 0 for each item of one side's lists.
type markedSide struct {
	neighbors graph.Adjacency
	marks     []uint8
	// isWanted is indexed by the other side, and is all zero between calls.
	isWanted []uint8
}

func newCoverage(m *pool.Meter, g *graph.Bipartite) *coverage {
	newSide := func(own, other graph.Adjacency) markedSide {
		return markedSide{
			neighbors: own,
			marks:     pool.Make[uint8](m, own.Size()),
			isWanted:  pool.Make[uint8](m, other.Len()),
		}
	}
	return &coverage{
		left:  newSide(g.Left.Neighbors, g.Right.Neighbors),
		right: newSide(g.Right.Neighbors, g.Left.Neighbors),
	}
}

// gain returns the number of a biclique's edges that are not marked.
func (c *coverage) gain(m *pool.Meter, b *candidate) int {
	if c.left.degrees(b.left) <= c.right.degrees(b.right) {
		return b.edges() - c.left.count(m, b.left, b.right)
	}
	return b.edges() - c.right.count(m, b.right, b.left)
}

// add marks a biclique's edges, and returns its gain.
func (c *coverage) add(m *pool.Meter, b *candidate) int {
	gain := c.gain(m, b)
	c.left.mark(m, b.left, b.right)
	c.right.mark(m, b.right, b.left)
	c.edges += gain
	return gain
}

func (s *markedSide) degrees(vertices []int32) (sum int) {
	for _, v := range vertices {
		sum += s.neighbors.Degree(v)
	}
	return sum
}

func (s *markedSide) marksOf(v int32) []uint8 {
	starts, _ := s.neighbors.Flat()
	return s.marks[starts[v]:starts[v+1]]
}

// count returns the number of marked edges between vertices of this side and of the other.
func (s *markedSide) count(m *pool.Meter, own, other []int32) (marked int) {
	for _, w := range other {
		s.isWanted[w] = 1
	}
	for _, v := range own {
		marks := s.marksOf(v)
		for i, w := range s.neighbors.Of(v) {
			marked += int(marks[i] & s.isWanted[w])
		}
		m.Spend(len(marks) + 4)
	}
	for _, w := range other {
		s.isWanted[w] = 0
	}
	return marked
}

func (s *markedSide) mark(m *pool.Meter, own, other []int32) {
	for _, v := range own {
		marks := s.marksOf(v)
		for _, w := range other {
			i, _ := slices.BinarySearch(s.neighbors.Of(v), w)
			marks[i] = 1
		}
		m.Spend(16 * len(other))
	}
}
