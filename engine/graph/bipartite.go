package graph

import "context"

// Side is one side of a bipartite graph: its labels, and each vertex's neighbours on the other.
type Side struct {
	Labels    Labels
	Neighbors Adjacency
}

func (s *Side) bytes() int64 { return s.Labels.bytes() + s.Neighbors.bytes() }

// Bipartite is a graph whose edges join a left vertex to a right one. Each side has its own labels.
type Bipartite struct {
	Left, Right Side
}

// Edges returns the number of edges.
func (g *Bipartite) Edges() int { return g.Left.Neighbors.Size() }

// Bytes implements Graph.
func (g *Bipartite) Bytes() int64 {
	return g.Left.bytes() + g.Right.bytes()
}

// Vertices is some vertices of a Bipartite.
type Vertices struct {
	Left, Right []int32
}

// BipartiteBuilder assembles a Bipartite. The zero value is ready for use.
type BipartiteBuilder struct {
	Left, Right Namer
	Edges       Pairs
}

// Add adds an edge and its ends. Repeats count once.
func (b *BipartiteBuilder) Add(left, right string) {
	l := b.Left.Number([]byte(left))
	r := b.Right.Number([]byte(right))
	b.Edges.Add(l, r)
}

// Build returns the graph. It fails only if ctx ends.
func (b *BipartiteBuilder) Build(ctx context.Context) (*Bipartite, error) {
	forward, backward, err := b.Edges.Index(ctx, b.Left.Len(), b.Right.Len())
	if err != nil {
		return nil, err
	}
	g := &Bipartite{
		Left:  Side{Labels: b.Left.Labels(), Neighbors: forward},
		Right: Side{Labels: b.Right.Labels(), Neighbors: backward},
	}
	return g, nil
}
