package client

import (
	"context"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Biclique holds the labels of both sides, each in the order of first appearance in the graph.
type Biclique struct {
	Left, Right []string
}

// EnumerateBicliques yields every maximal biclique as the server finds it.
func (c *Client) EnumerateBicliques(ctx context.Context, req *pb.EnumerateBicliquesRequest, opts ...Option) iter.Seq2[Biclique, error] {
	return stream(ctx, c, pb.BicliqueService_EnumerateBicliques_FullMethodName, req, opts, decodeBiclique)
}

// SummarizeBicliques yields the number of maximal bicliques of each size. The summary has the total.
func (c *Client) SummarizeBicliques(ctx context.Context, req *pb.SummarizeBicliquesRequest, opts ...Option) iter.Seq2[*pb.SizeCount, error] {
	return stream(ctx, c, pb.BicliqueService_SummarizeBicliques_FullMethodName, req, opts, unmarshal[pb.SizeCount])
}

// MaximumBiclique is the message of that name. For intervals it has Range in place of Right.
type MaximumBiclique struct {
	Biclique
	Range   *pb.Range
	Edges   uint64
	Optimal bool
	Method  pb.Method
	Bound   uint64
}

// FindMaximumBiclique yields better and better bicliques. The last is the answer.
func (c *Client) FindMaximumBiclique(ctx context.Context, req *pb.FindMaximumBicliqueRequest, opts ...Option) iter.Seq2[MaximumBiclique, error] {
	return stream(ctx, c, pb.BicliqueService_FindMaximumBiclique_FullMethodName, req, opts, func(s *call, fields []byte) (MaximumBiclique, error) {
		sides, m, err := sidesAndRest[pb.MaximumBiclique](s, fields)
		return MaximumBiclique{sides, m.GetRange(), m.GetEdges(), m.GetOptimal(), m.GetMethod(), m.GetBound()}, err
	})
}

// sidesAndRest decodes a result's sides, and its other fields into its generated message.
func sidesAndRest[T any, M message[T]](s *call, fields []byte) (Biclique, M, error) {
	sides, rest, err := s.decodeSides(fields)
	if err != nil {
		return sides, nil, err
	}
	m, err := unmarshal[T, M](s, rest)
	return sides, m, err
}
