package predict

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// simpleGraph is a bipartite graph or an undirected network, as one graph without loops.
type simpleGraph struct {
	graph.Adjacency
	isBipartite bool
	// rightOffset is what was added to the number of each right vertex of a bipartite graph.
	rightOffset int32
}

// pair is two vertices, the lower one first. In a bipartite graph that is the left one.
type pair struct{ source, target int32 }

func pairOf(u, v int32) pair { return pair{source: min(u, v), target: max(u, v)} }

func (p pair) otherEnd(v int32) int32 {
	if v == p.source {
		return p.target
	}
	return p.source
}

// hash gives each pair a number that looks random, and depends on nothing but the seed.
func (p pair) hash(seed uint64) uint64 {
	return scramble(scramble(seed) + uint64(p.source)<<32 + uint64(p.target))
}

// scramble is a step of the SplitMix64 generator.
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func checkGraph(g graph.Graph) error {
	switch g := g.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if g.Directed {
			return errors.New("predict: the network is directed")
		}
		return nil
	default:
		return fmt.Errorf("predict: the graph is a %T, not a *graph.Bipartite or *graph.Network", g)
	}
}

func newSimpleGraph(m *pool.Meter, g graph.Graph) *simpleGraph {
	if b, ok := g.(*graph.Bipartite); ok {
		return &simpleGraph{
			Adjacency:   dense.Join(m, b.Left.Neighbors, b.Right.Neighbors),
			isBipartite: true,
			rightOffset: int32(b.Left.Neighbors.Len()),
		}
	}
	withLoops := &simpleGraph{Adjacency: g.(*graph.Network).Out}
	return withLoops.without(m, func(p pair) bool { return p.source == p.target })
}

func (g *simpleGraph) edges() int { return g.Size() / 2 }

func (g *simpleGraph) has(p pair) bool {
	_, found := slices.BinarySearch(g.Of(p.source), p.target)
	return found
}

// without returns a copy that lacks some edges.
func (g *simpleGraph) without(m *pool.Meter, isDropped func(pair) bool) *simpleGraph {
	starts := pool.Make[int32](m, g.Len()+1)
	items := pool.Make[int32](m, g.Size())[:0]
	for u := range int32(g.Len()) {
		for _, v := range g.Of(u) {
			if !isDropped(pairOf(u, v)) {
				items = append(items, v)
			}
		}
		starts[u+1] = int32(len(items))
		m.Spend(8*g.Degree(u) + 1)
	}
	rest := *g
	rest.Adjacency = graph.NewAdjacency(starts, items)
	return &rest
}

// focus marks the vertices whose missing edges are wanted. If it is nil, all are.
type focus []bool

func newFocus(m *pool.Meter, g *simpleGraph, vertices *graph.Vertices) focus {
	if vertices == nil {
		return nil
	}
	wanted := pool.Make[bool](m, g.Len())
	for _, v := range vertices.Left {
		wanted[v] = true
	}
	for _, v := range vertices.Right {
		wanted[g.rightOffset+v] = true
	}
	return wanted
}

func (f focus) has(v int32) bool { return f == nil || f[v] }
