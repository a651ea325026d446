// Package peel removes the vertices whose degree is too low for them to be in any result.
package peel

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Core returns the largest subgraph in which every left vertex has leftDegree neighbours and every
// right vertex rightDegree. Vertices keep their numbers; those outside it have no neighbours.
func Core(m *pool.Meter, left, right graph.Adjacency, leftDegree, rightDegree int) (graph.Adjacency, graph.Adjacency) {
	l := newSide(m, left, leftDegree)
	defer l.free(m)
	r := newSide(m, right, rightDegree)
	defer r.free(m)
	if !l.losesEdges() && !r.losesEdges() {
		return left, right
	}
	for len(l.leaving)+len(r.leaving) > 0 {
		l.removeLeaving(m, &r)
		r.removeLeaving(m, &l)
	}
	return survivors(m, left, leftDegree, l.spare, r.spare), survivors(m, right, rightDegree, r.spare, l.spare)
}

// side is one side of a graph that is being peeled.
type side struct {
	neighbors graph.Adjacency
	// spare is the number of neighbours that a vertex can still lose; below 0 it is gone.
	spare []int32
	// leaving holds the vertices that are gone, but that their neighbours still count.
	leaving []int32
}

func newSide(m *pool.Meter, neighbors graph.Adjacency, minDegree int) side {
	spare := pool.Make[int32](m, neighbors.Len())
	// No vertex leaves twice.
	leaving := pool.Make[int32](m, neighbors.Len())[:0]
	for v := range int32(neighbors.Len()) {
		spare[v] = int32(max(neighbors.Degree(v)-minDegree, -1))
		if spare[v] < 0 {
			leaving = append(leaving, v)
		}
		m.Spend(2)
	}
	return side{neighbors: neighbors, spare: spare, leaving: leaving}
}

func (s *side) free(m *pool.Meter) {
	pool.Free(m, s.spare)
	pool.Free(m, s.leaving)
}

// losesEdges reports whether any leaving vertex has a neighbour.
func (s *side) losesEdges() bool {
	return slices.ContainsFunc(s.leaving, func(v int32) bool { return s.neighbors.Degree(v) > 0 })
}

// removeLeaving takes the leaving vertices from their neighbours, which may then have to leave too.
func (s *side) removeLeaving(m *pool.Meter, other *side) {
	spare := other.spare
	for _, v := range s.leaving {
		for _, w := range s.neighbors.Of(v) {
			spare[w]--
			if spare[w] == -1 {
				other.leaving = append(other.leaving, w)
			}
		}
		m.Spend(s.neighbors.Degree(v) + 1)
	}
	s.leaving = s.leaving[:0]
}

// survivors returns the edges of a whose ends both remain, given the spare of each side.
func survivors(m *pool.Meter, a graph.Adjacency, minDegree int, ownSpare, otherSpare []int32) graph.Adjacency {
	size := 0
	for v := range int32(a.Len()) {
		if ownSpare[v] >= 0 {
			size += int(ownSpare[v]) + minDegree
		}
	}
	starts := pool.Make[int32](m, a.Len()+1)
	// The loop writes an edge before it knows whether to keep it.
	items := pool.Make[int32](m, size+1)
	kept := int32(0)
	for v := range int32(a.Len()) {
		if ownSpare[v] >= 0 {
			for _, w := range a.Of(v) {
				items[kept] = w
				// The shift gives -1 if w is gone and 0 if not, which saves a branch.
				kept += 1 + otherSpare[w]>>31
			}
		}
		starts[v+1] = kept
		m.Spend(a.Degree(v) + 1)
	}
	return graph.NewAdjacency(starts, items[:kept])
}
