package peel

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Containing returns the subgraph whose maximal bicliques are those of g that have all the vertices:
// on each side, what is adjacent to all the given vertices of the other. Vertices keep their numbers.
// It returns g if there are none.
func Containing(m *pool.Meter, g *graph.Bipartite, vertices *graph.Vertices) *graph.Bipartite {
	if vertices == nil {
		return g
	}
	left := AdjacentToAll(m, g.Right.Neighbors, vertices.Right, g.Left.Neighbors.Len())
	defer pool.Free(m, left)
	right := AdjacentToAll(m, g.Left.Neighbors, vertices.Left, g.Right.Neighbors.Len())
	defer pool.Free(m, right)
	lacksAnEdge := slices.ContainsFunc(vertices.Left, func(v int32) bool { return !left[v] })
	if lacksAnEdge {
		clear(left)
	}
	return &graph.Bipartite{
		Left:  graph.Side{Labels: g.Left.Labels, Neighbors: induced(m, g.Left.Neighbors, left, right)},
		Right: graph.Side{Labels: g.Right.Labels, Neighbors: induced(m, g.Right.Neighbors, right, left)},
	}
}

// AdjacentToAll tells, for each of n vertices, whether it is a neighbour of all the given ones.
func AdjacentToAll(m *pool.Meter, neighbors graph.Adjacency, given []int32, n int) []bool {
	counts := pool.Make[int32](m, n)
	defer pool.Free(m, counts)
	for _, v := range given {
		for _, w := range neighbors.Of(v) {
			counts[w]++
		}
		m.Spend(neighbors.Degree(v) + 1)
	}
	isAdjacent := pool.Make[bool](m, n)
	for w, count := range counts {
		isAdjacent[w] = int(count) == len(given)
	}
	return isAdjacent
}

// induced returns the edges of a whose ends both stay.
func induced(m *pool.Meter, a graph.Adjacency, ownStays, otherStays []bool) graph.Adjacency {
	starts := pool.Make[int32](m, a.Len()+1)
	var items []int32
	for v := range int32(a.Len()) {
		if ownStays[v] {
			items = pool.Grow(m, items, a.Degree(v))
			for _, w := range a.Of(v) {
				if otherStays[w] {
					items = append(items, w)
				}
			}
			m.Spend(a.Degree(v))
		}
		starts[v+1] = int32(len(items))
		m.Spend(1)
	}
	return graph.NewAdjacency(starts, items)
}
