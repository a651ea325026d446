// Package build makes one graph of the vertices and edges that the readers find in its files.
package build

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// Kind is the kind of graph to build. It has the values of format.Kind.
type Kind string

// The kinds. The zero value takes the one that the first file's format suggests.
const (
	Bipartite  Kind = "bipartite"
	Network    Kind = "network"
	Collection Kind = "collection"
	Intervals  Kind = "intervals"
)

// Options is the part of format.Options that shapes the graph.
type Options struct {
	Kind       Kind
	Undirected bool
	Keywords   []string
	MaxEdges   int
}

// Builder collects the vertices and edges of all files, through a Sink for each.
type Builder struct {
	options Options
	kind    Kind
	budget  *budget.Budget

	// A network has only the left labels.
	left, right *growing.Namer
	edges       *edgeList
	intervals   *growing.List[graph.Interval]
	networks    []networkName

	// These say whether any edge has a direction, and whether any has none.
	hasDirected, hasUndirected bool

	// built is the graph, until another file is added to it.
	built graph.Graph

	// homologues maps a label to its reference ids.
	homologues map[string][]string
	// described holds the sets whose description has a keyword.
	described map[int32]bool
}

// New returns a Builder of an empty graph.
func New(b *budget.Budget, options Options) *Builder {
	kind := options.Kind
	if options.Undirected {
		kind = cmp.Or(kind, Network)
	}
	return &Builder{
		options:   options,
		kind:      kind,
		budget:    b,
		left:      growing.NewNamer(b),
		right:     growing.NewNamer(b),
		edges:     newEdgeList(b),
		intervals: growing.NewList[graph.Interval](b),
	}
}

// Graph returns the graph, and adds any notices about it to the input.
func (b *Builder) Graph(input *scan.Input) (graph.Graph, error) {
	if b.built != nil {
		return b.built, nil
	}
	g, err := b.build(input)
	if err != nil {
		return nil, err
	}
	b.built = g
	return g, nil
}

// build uses up the labels and edges, so that their memory is free for the graph.
func (b *Builder) build(input *scan.Input) (graph.Graph, error) {
	if err := b.budget.Err(); err != nil {
		return nil, err
	}
	if b.kind == Intervals {
		return assemble.Intervals(b.budget, b.left, b.right, b.intervals)
	}
	b.kind = cmp.Or(b.kind, Bipartite)
	directed := b.hasDirected && !b.options.Undirected
	if b.hasUndirected {
		if directed {
			b.edges.addReverses()
		}
		b.edges.clearMarks()
	}
	if err := b.combine(input); err != nil {
		return nil, err
	}
	b.edges.repeats.Truncate(0)
	g, distinctEdges, err := b.index(directed)
	if err != nil {
		return nil, err
	}
	if repeats := b.edges.total - distinctEdges; repeats > 0 {
		input.Remark("repeated edges dropped: %d", repeats)
	}
	return g, nil
}

// index returns the finished graph, and its number of distinct edges.
func (b *Builder) index(directed bool) (graph.Graph, int, error) {
	switch b.kind {
	case Network:
		g, err := assemble.Network(b.budget, b.left, b.edges.pairs, directed)
		if err != nil {
			return nil, 0, err
		}
		return g, countEdges(b.budget, g), nil
	case Collection:
		nodes := assemble.Labels(b.left)
		names := nameNetworks(b.budget, b.networks)
		g, err := assemble.Collection(b.budget, nodes, names, b.edges.pairs, b.edges.networks, directed)
		if err != nil {
			return nil, 0, err
		}
		return g, g.Holders.Size(), nil
	default:
		g, err := assemble.Bipartite(b.budget, b.left, b.right, b.edges.pairs)
		if err != nil {
			return nil, 0, err
		}
		return g, g.Edges(), nil
	}
}

// countEdges is g.Edges, which looks at every node, but asks the context on the way.
func countEdges(b *budget.Budget, g *graph.Network) int {
	if g.Directed {
		return g.Out.Size()
	}
	ends := g.Out.Size()
	for v := int32(0); int(v) < g.Nodes.Len() && b.Step(); v++ {
		if _, hasLoop := slices.BinarySearch(g.Out.Of(v), v); hasLoop {
			ends++
		}
	}
	return ends / 2
}
