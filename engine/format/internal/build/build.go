// Package build makes one graph of the vertices and edges that the readers find in its files.
package build

import (
	"cmp"
	"context"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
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
	// heldBytes estimates the memory of the labels and of the homology table.
	heldBytes int64

	// A network has only the left labels.
	left, right graph.Namer
	edges       graph.Pairs
	intervals   []graph.Interval

	// directed is true once any edge has a direction.
	directed bool
	// undirectedEdges marks the edges that count both ways if the graph turns out to be directed.
	undirectedEdges []edgeRun

	// networkOf gives each edge of a collection its place in networks.
	networkOf []int32
	networks  []networkName

	// homologues maps a label to its reference ids.
	homologues map[string][]string
	// described holds the sets whose description has a keyword.
	described map[int32]bool
}

// edgeRun is the edges from start up to, but not including, end.
type edgeRun struct{ start, end int }

// New returns a Builder of an empty graph.
func New(options Options) *Builder {
	kind := options.Kind
	if options.Undirected {
		kind = cmp.Or(kind, Network)
	}
	return &Builder{options: options, kind: kind}
}

// Footprint estimates the peak memory of building a graph from what has been read.
func (b *Builder) Footprint() int64 {
	const bytesPerEdge, bytesPerVertex = 24, 64
	edges := int64(b.edges.Len() + len(b.intervals))
	vertices := int64(b.left.Len() + b.right.Len())
	return b.heldBytes + bytesPerEdge*edges + bytesPerVertex*vertices
}

// Graph returns the graph, and adds any notices about it to the input.
func (b *Builder) Graph(ctx context.Context, input *scan.Input) (graph.Graph, error) {
	if b.kind == Intervals {
		return &graph.Intervals{Names: b.left.Labels(), Groups: b.right.Labels(), Items: b.intervals}, nil
	}
	b.kind = cmp.Or(b.kind, Bipartite)
	directed := b.directed && !b.options.Undirected
	if directed && b.kind != Bipartite {
		b.addReverseEdges()
	}
	if err := b.combine(ctx, input); err != nil {
		return nil, err
	}
	g, distinctEdges, err := b.index(ctx, directed)
	if err != nil {
		return nil, err
	}
	if repeats := b.edges.Len() - distinctEdges; repeats > 0 {
		input.Notice("repeated edges count once: %d dropped", repeats)
	}
	return g, nil
}

// index returns the finished graph, and its number of distinct edges.
func (b *Builder) index(ctx context.Context, directed bool) (graph.Graph, int, error) {
	switch b.kind {
	case Network:
		g, err := graph.NewNetwork(ctx, b.left.Labels(), &b.edges, directed)
		if err != nil {
			return nil, 0, err
		}
		return g, g.Edges(), nil
	case Collection:
		names := nameNetworks(b.networks)
		g, err := graph.NewCollection(ctx, b.left.Labels(), names, &b.edges, b.networkOf, directed)
		if err != nil {
			return nil, 0, err
		}
		return g, g.Holders.Size(), nil
	default:
		sides := graph.BipartiteBuilder{Left: b.left, Right: b.right, Edges: b.edges}
		g, err := sides.Build(ctx)
		if err != nil {
			return nil, 0, err
		}
		return g, g.Edges(), nil
	}
}

// markUndirected adds the edge with the given index, which is the latest, to undirectedEdges.
func (b *Builder) markUndirected(edge int) {
	last := len(b.undirectedEdges) - 1
	if last >= 0 && b.undirectedEdges[last].end == edge {
		b.undirectedEdges[last].end++
		return
	}
	b.undirectedEdges = append(b.undirectedEdges, edgeRun{start: edge, end: edge + 1})
}

// addReverseEdges gives each undirected edge of a directed graph its second direction.
func (b *Builder) addReverseEdges() {
	runs := b.undirectedEdges
	edge := 0
	for from, to := range b.edges.All() {
		for len(runs) > 0 && runs[0].end <= edge {
			runs = runs[1:]
		}
		if len(runs) == 0 {
			return
		}
		if runs[0].start <= edge && from != to {
			b.edges.Add(to, from)
			if b.kind == Collection {
				b.networkOf = append(b.networkOf, b.networkOf[edge])
			}
		}
		edge++
	}
}
