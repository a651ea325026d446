package client

import (
	"context"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// RankedBiclique is the message of that name.
type RankedBiclique struct {
	Biclique
	Rank        int
	Edges, Gain uint64
	// Covered is the share of the graph's edges that it and the earlier results have.
	Covered float64
	// Expected is the number of right vertices that random sets of its sets' sizes share on average.
	Expected               float64
	Log10P, Log10PAdjusted float64
	Optimal                bool
}

// RankBicliques yields the best maximal bicliques, best first.
func (c *Client) RankBicliques(
	ctx context.Context, req *pb.RankBicliquesRequest, opts ...Option,
) iter.Seq2[RankedBiclique, error] {
	return stream(ctx, c, req, opts, method[RankedBiclique]{
		name:      pb.BicliqueService_RankBicliques_FullMethodName,
		decode:    decodeRankedBiclique,
		newFilter: skipByPosition[RankedBiclique],
	})
}

func decodeRankedBiclique(s *call, fields []byte) (RankedBiclique, error) {
	sides, rest, err := s.decodeSides(fields)
	if err != nil {
		return RankedBiclique{}, err
	}
	m, err := unmarshal[pb.RankedBiclique](s, rest)
	if err != nil {
		return RankedBiclique{}, err
	}
	sides.LeftSize = int(m.GetLeftSize())
	sides.RightSize = int(m.GetRightSize())
	return RankedBiclique{
		Biclique:       sides,
		Rank:           int(m.GetRank()),
		Edges:          m.GetEdges(),
		Gain:           m.GetGain(),
		Covered:        m.GetCovered(),
		Expected:       m.GetExpected(),
		Log10P:         m.GetLog10P(),
		Log10PAdjusted: m.GetLog10PAdjusted(),
		Optimal:        m.GetOptimal(),
	}, nil
}
