package graph

import (
	"context"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// Network is a general graph, which may have self-loops.
type Network struct {
	Nodes    Labels
	Directed bool
	// Out and In list the targets and the sources of each node. Without direction they are the same.
	Out, In Adjacency
}

// NewNetwork returns the network with the given edges. It fails only if ctx ends.
func NewNetwork(ctx context.Context, nodes Labels, edges *Pairs, directed bool) (*Network, error) {
	if directed {
		out, in, err := edges.Index(ctx, nodes.Len(), nodes.Len())
		return &Network{Nodes: nodes, Directed: true, Out: out, In: in}, err
	}
	b := budget.Of(ctx)
	neighbors := edges.indexBothWays(b, nodes.Len())
	if err := b.Err(); err != nil {
		return nil, err
	}
	return &Network{Nodes: nodes, Out: neighbors, In: neighbors}, nil
}

// Edges returns the number of edges. An undirected one counts once.
func (g *Network) Edges() int {
	if g.Directed {
		return g.Out.Size()
	}
	// Out lists an edge from both its ends, but a loop only once.
	return (g.Out.Size() + g.Loops()) / 2
}

// Loops returns the number of self-loops.
func (g *Network) Loops() int {
	loops := 0
	for v := range int32(g.Nodes.Len()) {
		if _, found := slices.BinarySearch(g.Out.Of(v), v); found {
			loops++
		}
	}
	return loops
}

// Bytes implements Graph.
func (g *Network) Bytes() int64 { return g.Nodes.bytes() + g.Out.bytes() + g.In.bytes() }

// Undirected returns the network without directions.
func (g *Network) Undirected(ctx context.Context) (*Network, error) {
	if !g.Directed {
		return g, nil
	}
	b := budget.Of(ctx)
	return NewNetwork(b, g.Nodes, pairsOf(b, g.Out), false)
}

// Bipartite puts every node on both sides: as a source on the left, and as a target on the right.
func (g *Network) Bipartite() *Bipartite {
	return &Bipartite{
		Left:  Side{Labels: g.Nodes, Neighbors: g.Out},
		Right: Side{Labels: g.Nodes, Neighbors: g.In},
	}
}

// Network returns the directed network in which a label on both sides is one node.
func (g *Bipartite) Network(ctx context.Context) (*Network, error) {
	b := budget.Of(ctx)
	nodes := growing.NewNamer(b)
	left := nodes.NumberAll(growing.Labels(g.Left.Labels))
	right := nodes.NumberAll(growing.Labels(g.Right.Labels))
	labels := Labels(nodes.Take())
	if err := b.Err(); err != nil {
		return nil, err
	}
	edges := newPairs(b)
	for l, r := range g.Left.Neighbors.allWithin(b) {
		edges.Add(left[l], right[r])
	}
	return NewNetwork(b, labels, edges, true)
}
