// Package hierarchy arranges maximal bicliques into GeneWeaver's hierarchy of gene sets (Zhang et
// al. 2014, "Ontological integration"), and tests its shape against random graphs.
package hierarchy

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

// Query selects the nodes.
type Query struct {
	MinLeft, MinRight int
	// MaxNodes makes a larger hierarchy a search.TooLargeError. It must be above 0.
	MaxNodes int
	// Containing, unless nil, holds vertices that every node must have.
	Containing *graph.Vertices
	// Top, unless 0, keeps only so many nodes: the best by cover. Resample ignores it.
	Top int
}

func (q Query) bicliques() biclique.Query {
	return biclique.Query{MinLeft: q.MinLeft, MinRight: q.MinRight, Containing: q.Containing}
}

// Node is a maximal biclique. Its left side strictly contains each child's, with no node between.
type Node struct {
	Left, Right []int32
	// Level is the number of arcs on the longest path to it from a root.
	Level int
	// Children holds ascending indexes, all above the node's own.
	Children []int32
}

// Shape measures a hierarchy. Height is its number of levels, and Width the most nodes on one.
type Shape struct {
	Nodes, Arcs, Roots, Leaves, Height, Width int
}

// Build returns the nodes in an order that depends only on the graph. If the deadline comes first
// there are none, since arcs need them all. A caller that keeps them must reserve their memory anew.
func Build(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options,
) ([]Node, Shape, search.Ending, error) {
	if q.Top > 0 {
		return buildTop(ctx, g, q, opts)
	}
	// Counting first refuses a huge hierarchy before it takes any memory.
	opts = search.Options{
		Threads:  opts.Threads,
		Deadline: opts.Deadline,
		Cores:    opts.Cores,
		Progress: opts.Progress,
		Reserve:  opts.Reserve,
		Limit:    uint64(q.MaxNodes) + 1,
	}
	outcome, err := biclique.Count(ctx, g, q.bicliques(), opts)
	if err == nil && outcome.Results > uint64(q.MaxNodes) {
		err = tooManyNodes(q)
	}
	if stoppedEarly(outcome.Ending, err) {
		return nil, Shape{}, outcome.Ending, err
	}
	return build(ctx, g, q, opts, int(outcome.Results), true)
}

func tooManyNodes(q Query) error {
	return search.TooLargeError(option.Textf(
		"the hierarchy has over %d nodes; raise {min_left} or {min_right} to shrink it, or raise {max_nodes}",
		q.MaxNodes))
}

// stoppedEarly reports whether a step has failed or was cut short.
func stoppedEarly(ending search.Ending, err error) bool {
	return err != nil || ending != search.Complete
}

// build is Build after the count, which is 0 if there was none. Unless repeatable, nodes with left
// sides of one size are in any order.
func build(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, counted int, repeatable bool,
) ([]Node, Shape, search.Ending, error) {
	memory := pool.NewAccount(opts)
	defer memory.Close()
	nodes, ending, err := collectNodes(ctx, g, q, opts, counted, memory)
	if stoppedEarly(ending, err) {
		return nil, Shape{}, ending, err
	}
	var l *linker
	ending, err = memory.Do(ctx, opts, func(m *pool.Meter) {
		sortNodes(m, nodes, repeatable)
		l = newLinker(m, peel.Containing(m, g, q.Containing), q, nodes)
	})
	if stoppedEarly(ending, err) {
		return nil, Shape{}, ending, err
	}
	ending, err = l.link(ctx, opts, memory)
	if stoppedEarly(ending, err) {
		return nil, Shape{}, ending, err
	}
	return nodes, measure(nodes), ending, nil
}

// sortNodes puts larger left sides first, and so every parent before its children.
func sortNodes(m *pool.Meter, nodes []Node, repeatable bool) {
	slices.SortFunc(nodes, func(a, b Node) int {
		m.Spend(16)
		if repeatable && len(a.Left) == len(b.Left) {
			return slices.Compare(a.Left, b.Left)
		}
		return cmp.Compare(len(b.Left), len(a.Left))
	})
}

// measure sets the levels of nodes in which every parent comes before its children, and returns their shape.
func measure(nodes []Node) Shape {
	shape := Shape{Nodes: len(nodes)}
	var widths []int
	for i := range nodes {
		n := &nodes[i]
		if n.Level == len(widths) {
			widths = append(widths, 0)
		}
		widths[n.Level]++
		for _, child := range n.Children {
			nodes[child].Level = max(nodes[child].Level, n.Level+1)
		}
		shape.Arcs += len(n.Children)
		if len(n.Children) == 0 {
			shape.Leaves++
		}
	}
	shape.Height = len(widths)
	if len(widths) > 0 {
		shape.Roots = widths[0]
		shape.Width = slices.Max(widths)
	}
	return shape
}
