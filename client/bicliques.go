package client

import (
	"context"
	"iter"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Biclique holds the labels of both sides, each in the order of first appearance in the graph.
type Biclique struct {
	Left, Right []string
	// A side that the request's Members leaves out is empty, and has its size here. Otherwise these are 0.
	LeftSize, RightSize int
	// Exclusive, if the request asks for it, holds the right vertices whose neighbours are exactly Left.
	Exclusive []string
}

// EnumerateBicliques yields every maximal biclique as the server finds it.
func (c *Client) EnumerateBicliques(
	ctx context.Context, req *pb.EnumerateBicliquesRequest, opts ...Option,
) iter.Seq2[Biclique, error] {
	return stream(ctx, c, req, opts, method[Biclique]{
		name:   pb.BicliqueService_EnumerateBicliques_FullMethodName,
		decode: decodeBiclique,
	})
}

// SummarizeBicliques yields the number of maximal bicliques of each size. The summary has the total.
func (c *Client) SummarizeBicliques(
	ctx context.Context, req *pb.SummarizeBicliquesRequest, opts ...Option,
) iter.Seq2[*pb.SizeCount, error] {
	return stream(ctx, c, req, opts, method[*pb.SizeCount]{
		name:      pb.BicliqueService_SummarizeBicliques_FullMethodName,
		decode:    unmarshal[pb.SizeCount],
		newFilter: skipByPosition[*pb.SizeCount],
	})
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
func (c *Client) FindMaximumBiclique(
	ctx context.Context, req *pb.FindMaximumBicliqueRequest, opts ...Option,
) iter.Seq2[MaximumBiclique, error] {
	return stream(ctx, c, req, opts, method[MaximumBiclique]{
		name:      pb.BicliqueService_FindMaximumBiclique_FullMethodName,
		decode:    decodeMaximumBiclique,
		newFilter: func() filter[MaximumBiclique] { return skipUnlessBetter(req.GetBy()) },
	})
}

// skipUnlessBetter is needed because a retry climbs again from small answers, which the caller has
// got beyond.
func skipUnlessBetter(by pb.Measure) filter[MaximumBiclique] {
	var bestSize, bestBound uint64
	return func(s *call, b MaximumBiclique) bool {
		if b.Range != nil {
			// Intervals have one final answer for each chromosome, always in the same order.
			return s.isPastYielded()
		}
		size := b.Edges
		if by == pb.Measure_MEASURE_VERTICES {
			size = uint64(len(b.Left) + len(b.Right))
		}
		hasTighterBound := size == bestSize && b.Bound < bestBound
		isBetter := size > bestSize || hasTighterBound
		if isBetter {
			bestSize = size
			bestBound = b.Bound
		}
		return isBetter
	}
}

func decodeBiclique(s *call, fields []byte) (Biclique, error) {
	b, rest, err := s.decodeSides(fields)
	sidesEnd := len(s.slab)
	for err == nil && len(rest) > 0 {
		// splitFields has checked these fields already.
		number, _, tagSize := protowire.ConsumeTag(rest)
		switch number {
		case leftSizeField:
			b.LeftSize, _ = consumeSize(rest[tagSize:])
		case rightSizeField:
			b.RightSize, _ = consumeSize(rest[tagSize:])
		case exclusiveNumbersField:
			packed, _ := protowire.ConsumeBytes(rest[tagSize:])
			if !s.appendLabels(packed, s.right) {
				return b, errMalformed
			}
			b.Exclusive = slices.Clip(s.slab[sidesEnd:])
		}
		_, _, size := protowire.ConsumeField(rest)
		rest = rest[size:]
	}
	return b, err
}

func decodeMaximumBiclique(s *call, fields []byte) (MaximumBiclique, error) {
	sides, rest, err := s.decodeSides(fields)
	if err != nil {
		return MaximumBiclique{}, err
	}
	m, err := unmarshal[pb.MaximumBiclique](s, rest)
	if err != nil {
		return MaximumBiclique{}, err
	}
	return MaximumBiclique{
		Biclique: sides,
		Range:    m.GetRange(),
		Edges:    m.GetEdges(),
		Optimal:  m.GetOptimal(),
		Method:   m.GetMethod(),
		Bound:    m.GetBound(),
	}, nil
}
