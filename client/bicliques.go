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
	return stream(ctx, c, pb.BicliqueService_EnumerateBicliques_FullMethodName, req, opts, nil, decodeBiclique)
}

// SummarizeBicliques yields the number of maximal bicliques of each size. The summary has the total.
func (c *Client) SummarizeBicliques(ctx context.Context, req *pb.SummarizeBicliquesRequest, opts ...Option) iter.Seq2[*pb.SizeCount, error] {
	return stream(ctx, c, pb.BicliqueService_SummarizeBicliques_FullMethodName, req, opts, inSameOrder, unmarshal[pb.SizeCount])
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
	size := func(b MaximumBiclique) uint64 {
		if req.GetBy() == pb.Measure_MEASURE_VERTICES {
			return uint64(len(b.Left) + len(b.Right))
		}
		return b.Edges
	}
	// A retry climbs again from small answers, which the caller has got beyond.
	newFilter := func() filter[MaximumBiclique] {
		var best, bound uint64
		return func(s *call, b MaximumBiclique) bool {
			if b.Range != nil {
				return s.received > s.yielded
			}
			isNew := size(b) > best || size(b) == best && b.Bound < bound
			if isNew {
				best, bound = size(b), b.Bound
			}
			return isNew
		}
	}
	return stream(ctx, c, pb.BicliqueService_FindMaximumBiclique_FullMethodName, req, opts, newFilter, func(s *call, fields []byte) (MaximumBiclique, error) {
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
