// Package assemble makes graphs of the tables of package growing. It empties the tables, so that their
// memory is free for the index, and fails if their budget has.
package assemble

import (
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// Labels empties a Namer into the labels of a graph.
func Labels(names *growing.Namer) graph.Labels { return graph.Labels(names.Take()) }

// Bipartite returns the graph with the given sides and edges.
func Bipartite(b *budget.Budget, left, right *growing.Namer, edges *growing.Pairs) (*graph.Bipartite, error) {
	g := &graph.Bipartite{}
	g.Left.Labels = Labels(left)
	g.Right.Labels = Labels(right)
	forward, backward, err := (*graph.Pairs)(edges).Index(b, g.Left.Labels.Len(), g.Right.Labels.Len())
	if err != nil {
		return nil, err
	}
	edges.Truncate(0)
	g.Left.Neighbors = forward
	g.Right.Neighbors = backward
	return g, nil
}

// Network returns the network with the given nodes and edges.
func Network(b *budget.Budget, nodes *growing.Namer, edges *growing.Pairs, directed bool) (*graph.Network, error) {
	defer edges.Truncate(0)
	return graph.NewNetwork(b, Labels(nodes), (*graph.Pairs)(edges), directed)
}

// Collection returns the collection in which each edge belongs to the network at its place in networkOf.
func Collection(
	b *budget.Budget, nodes, networks graph.Labels, edges *growing.Pairs, networkOf *growing.List[int32], directed bool,
) (*graph.Collection, error) {
	defer edges.Truncate(0)
	return graph.NewCollection(b, nodes, networks, (*graph.Pairs)(edges), networkOf.Take(), directed)
}

// Intervals returns the intervals with the given labels.
func Intervals(
	b *budget.Budget, names, groups *growing.Namer, items *growing.List[graph.Interval],
) (*graph.Intervals, error) {
	g := &graph.Intervals{Names: Labels(names), Groups: Labels(groups), Items: items.Take()}
	return g, b.Err()
}
