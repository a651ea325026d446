package quasi

import (
	"errors"
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// simpleGraph is a *graph.Bipartite or an undirected *graph.Network, as one graph without loops.
type simpleGraph struct {
	graph.Adjacency
	// rightOffset is what was added to the number of each right vertex of a bipartite graph.
	rightOffset int32
}

func checkGraph(g graph.Graph) error {
	switch g := g.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if g.Directed {
			return errors.New("quasi: the network is directed")
		}
		return nil
	default:
		return fmt.Errorf("quasi: the graph is a %T, not a *graph.Bipartite or *graph.Network", g)
	}
}

// newSimpleGraph leaves out the edges of the vertices whose degree is too low for any result.
func newSimpleGraph(m *pool.Meter, g graph.Graph, q Query) simpleGraph {
	minDegree := q.MinSide - q.MaxMissing
	if b, ok := g.(*graph.Bipartite); ok {
		return simpleGraph{
			Adjacency:   dense.JoinCore(m, b, minDegree, minDegree),
			rightOffset: int32(b.Left.Neighbors.Len()),
		}
	}
	before := m.Held()
	neighbors := withoutLoops(m, g.(*graph.Network))
	core, _ := peel.Core(m, neighbors, neighbors, minDegree, minDegree)
	starts, items := core.Flat()
	m.GiveBackTo(before + pool.Bytes(starts) + pool.Bytes(items))
	return simpleGraph{Adjacency: core}
}

func withoutLoops(m *pool.Meter, g *graph.Network) graph.Adjacency {
	starts := pool.Make[int32](m, g.Nodes.Len()+1)
	items := pool.Make[int32](m, g.Out.Size())[:0]
	for v := range int32(g.Nodes.Len()) {
		for _, w := range g.Out.Of(v) {
			if w != v {
				items = append(items, w)
			}
		}
		starts[v+1] = int32(len(items))
		m.Spend(g.Out.Degree(v) + 1)
	}
	return graph.NewAdjacency(starts, items)
}

// toBiclique turns a result, in place, into the caller's orientation and numbers.
func (g simpleGraph) toBiclique(sides [2][]int32, missing []int32) Biclique {
	b := Biclique{Left: sides[0], Right: sides[1], Missing: missing}
	transposed := b.Left[0] > b.Right[0]
	if transposed {
		b.Left, b.Right = b.Right, b.Left
	}
	for i := range b.Right {
		b.Right[i] -= g.rightOffset
	}
	for i := 0; i < len(missing); i += 2 {
		if transposed {
			missing[i], missing[i+1] = missing[i+1], missing[i]
		}
		missing[i+1] -= g.rightOffset
		// There are few pairs, so an insertion sort orders them.
		for j := i; j > 0 && slices.Compare(missing[j-2:j], missing[j:j+2]) > 0; j -= 2 {
			missing[j-2], missing[j] = missing[j], missing[j-2]
			missing[j-1], missing[j+1] = missing[j+1], missing[j-1]
		}
	}
	return b
}
