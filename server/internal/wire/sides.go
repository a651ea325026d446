package wire

import (
	"google.golang.org/protobuf/encoding/protowire"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Sides writes the vertices of results, as labels or as numbers.
type Sides struct {
	Left, Right graph.Labels
	// Nodes is true if both sides are the nodes of one network.
	Nodes    bool
	Numbered bool
}

// SidesOf returns the encoder for results that are vertices of a graph.
func SidesOf(g graph.Graph, options *pb.JobOptions) *Sides {
	numbered := options.GetVertexNumbers()
	switch g := g.(type) {
	case *graph.Bipartite:
		return &Sides{Left: g.Left.Labels, Right: g.Right.Labels, Numbered: numbered}
	case *graph.Intervals:
		return &Sides{Left: g.Names, Numbered: numbered}
	case *graph.Network:
		return &Sides{Left: g.Nodes, Right: g.Nodes, Nodes: true, Numbered: numbered}
	case *graph.Collection:
		return &Sides{Left: g.Nodes, Right: g.Nodes, Nodes: true, Numbered: numbered}
	}
	return &Sides{Numbered: numbered}
}

// Append appends the fields that all results with two sides share.
func (s *Sides) Append(dst []byte, left, right []int32) []byte {
	if s.Numbered {
		dst = Numbers(dst, SidesLeftNumbers, left)
		return Numbers(dst, SidesRightNumbers, right)
	}
	dst = Labels(dst, SidesLeft, s.Left, left)
	return Labels(dst, SidesRight, s.Right, right)
}

// Rights appends more right vertices: as labels in the first field, or as numbers in the second.
func (s *Sides) Rights(dst []byte, labelsField, numbersField protowire.Number, vertices []int32) []byte {
	if s.Numbered {
		return Numbers(dst, numbersField, vertices)
	}
	return Labels(dst, labelsField, s.Right, vertices)
}

// Pairs appends edges, given as one end after the other: as messages of two labels in the first
// field, or as numbers in the second.
func (s *Sides) Pairs(dst []byte, labelsField, numbersField protowire.Number, ends []int32) []byte {
	if s.Numbered {
		return Numbers(dst, numbersField, ends)
	}
	for i := 0; i < len(ends); i += 2 {
		edge, start := Open(dst, labelsField)
		edge = Text(edge, EdgeSource, s.Left.At(ends[i]))
		edge = Text(edge, EdgeTarget, s.Right.At(ends[i+1]))
		dst = Close(edge, start)
	}
	return dst
}
