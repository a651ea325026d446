package build

import (
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// reopen takes the labels and edges back out of a graph that was built, so that more can be added.
func (b *Builder) reopen() {
	total := b.edges.total
	switch g := b.built.(type) {
	case nil:
		return
	case *graph.Bipartite:
		b.restoreLabels(g.Left.Labels, g.Right.Labels)
		for from, to := range g.Left.Neighbors.All() {
			b.restoreEdge(from, to, noNetwork, true)
		}
	case *graph.Network:
		b.restoreLabels(g.Nodes, graph.Labels{})
		for from, to := range emit.EdgesOf(g) {
			b.restoreEdge(from, to, noNetwork, g.Directed)
		}
	case *graph.Collection:
		b.restoreLabels(g.Nodes, graph.Labels{})
		edge := int32(0)
		for from, to := range g.Template.All() {
			for _, network := range g.Holders.Of(edge) {
				b.restoreEdge(from, to, network, g.Directed)
			}
			edge++
		}
	case *graph.Intervals:
		b.restoreLabels(g.Names, g.Groups)
		for _, item := range g.Items {
			b.intervals.Add(item)
		}
	}
	b.edges.total = total
	b.built = nil
}

func (b *Builder) restoreLabels(left, right graph.Labels) {
	budget.Free(b.budget, b.left.NumberAll(growing.Labels(left)))
	budget.Free(b.budget, b.right.NumberAll(growing.Labels(right)))
}

func (b *Builder) restoreEdge(from, to, network int32, directed bool) {
	if !directed {
		b.hasUndirected = true
		from |= undirectedMark
	}
	if b.budget.Step() {
		b.edges.add(edge{Pair: growing.Pair{From: from, To: to}, network: network})
	}
}
