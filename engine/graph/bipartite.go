// Package graph holds the immutable labelled graphs that the miners read. Vertices are numbered
// from 0 in the order of their first appearance. A built graph is safe for concurrent use.
package graph

import "context"

// Side is one side of a bipartite graph: its labels, and each vertex's neighbours on the other.
type Side struct {
	Labels    Labels
	Neighbors Adjacency
}

// Bipartite is a graph whose edges join a left vertex to a right one. Each side has its own labels.
type Bipartite struct {
	Left, Right Side
}

// Edges returns the number of edges.
func (g *Bipartite) Edges() int { return g.Left.Neighbors.Size() }

// Bytes implements Graph.
func (g *Bipartite) Bytes() int64 {
	return g.Left.Labels.bytes() + g.Left.Neighbors.bytes() + g.Right.Labels.bytes() + g.Right.Neighbors.bytes()
}

// BipartiteBuilder assembles a Bipartite. The zero value is ready for use.
type BipartiteBuilder struct {
	Left, Right Namer
	Edges       Pairs
}

// Add adds an edge and its ends. Repeats count once.
func (b *BipartiteBuilder) Add(left, right string) {
	b.Edges.Add(b.Left.Number([]byte(left)), b.Right.Number([]byte(right)))
}

// Build returns the graph. It fails only if ctx ends.
func (b *BipartiteBuilder) Build(ctx context.Context) (*Bipartite, error) {
	forward, backward, err := b.Edges.Index(ctx, b.Left.Len(), b.Right.Len())
	if err != nil {
		return nil, err
	}
	return &Bipartite{Side{b.Left.Labels(), forward}, Side{b.Right.Labels(), backward}}, nil
}
