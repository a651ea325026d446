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
	sides := [2]graph.Adjacency{left, right}
	// spare is the number of neighbours that a vertex can still lose; below 0 it is gone.
	var spare, leaving [2][]int32
	for s, least := range [2]int{leftDegree, rightDegree} {
		spare[s] = make([]int32, sides[s].Len())
		for v := range int32(sides[s].Len()) {
			if spare[s][v] = int32(max(sides[s].Degree(v)-least, -1)); spare[s][v] < 0 {
				leaving[s] = append(leaving[s], v)
			}
			m.Spend(2)
		}
	}
	if !slices.ContainsFunc(leaving[0], func(v int32) bool { return left.Degree(v) > 0 }) &&
		!slices.ContainsFunc(leaving[1], func(v int32) bool { return right.Degree(v) > 0 }) {
		return left, right
	}
	for s := 0; len(leaving[0])+len(leaving[1]) > 0; s ^= 1 {
		for _, v := range leaving[s] {
			for _, w := range sides[s].Of(v) {
				if spare[s^1][w]--; spare[s^1][w] == -1 {
					leaving[s^1] = append(leaving[s^1], w)
				}
			}
			m.Spend(sides[s].Degree(v) + 1)
		}
		leaving[s] = leaving[s][:0]
	}
	return survivors(m, left, spare[0], spare[1]), survivors(m, right, spare[1], spare[0])
}

func survivors(m *pool.Meter, a graph.Adjacency, own, other []int32) graph.Adjacency {
	starts, items, n := make([]int32, a.Len()+1), make([]int32, a.Size()+1), int32(0)
	for v := range int32(a.Len()) {
		if own[v] >= 0 {
			for _, w := range a.Of(v) {
				items[n] = w
				n += 1 + other[w]>>31
			}
		}
		starts[v+1] = n
		m.Spend(a.Degree(v) + 1)
	}
	return graph.NewAdjacency(starts, items[:n])
}
