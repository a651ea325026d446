package graph

import (
	"context"
	"slices"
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
	if !directed {
		both := &Pairs{}
		for from, to := range edges.All() {
			if both.Len()%checkInterval == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			both.Add(from, to)
			both.Add(to, from)
		}
		edges = both
	}
	out, in, err := edges.Index(ctx, nodes.Len(), nodes.Len())
	if !directed {
		in = out
	}
	return &Network{Nodes: nodes, Directed: directed, Out: out, In: in}, err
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
	return NewNetwork(ctx, g.Nodes, pairsOf(g.Out), false)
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
	var nodes Namer
	left := nodes.NumberAll(g.Left.Labels)
	right := nodes.NumberAll(g.Right.Labels)
	var edges Pairs
	for l, r := range g.Left.Neighbors.All() {
		edges.Add(left[l], right[r])
	}
	return NewNetwork(ctx, nodes.Labels(), &edges, true)
}
