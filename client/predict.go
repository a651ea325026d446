package client

import (
	"context"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// PredictedEdge is the message of that name. Its Biclique is the evidence, which lacks only this edge.
type PredictedEdge struct {
	Biclique
	Rank           int
	Source, Target string
	Score          float64
	// Provisional says that the time budget left only a plain score, perhaps of a part of the graph.
	Provisional bool
}

// PredictEdges yields the most likely missing edges, best first. The summary has the self-check.
func (c *Client) PredictEdges(
	ctx context.Context, req *pb.PredictEdgesRequest, opts ...Option,
) iter.Seq2[PredictedEdge, error] {
	return stream(ctx, c, req, opts, method[PredictedEdge]{
		name:      pb.QuasiBicliqueService_PredictEdges_FullMethodName,
		decode:    decodePredictedEdge,
		newFilter: skipByPosition[PredictedEdge],
	})
}

func decodePredictedEdge(s *call, fields []byte) (PredictedEdge, error) {
	sides, rest, err := s.decodeSides(fields)
	if err != nil {
		return PredictedEdge{}, err
	}
	m, err := unmarshal[pb.PredictedEdge](s, rest)
	if err != nil {
		return PredictedEdge{}, err
	}
	ends := []string{m.GetSource(), m.GetTarget()}
	s.relabelAll(ends)
	return PredictedEdge{
		Biclique:    sides,
		Rank:        int(m.GetRank()),
		Source:      ends[0],
		Target:      ends[1],
		Score:       m.GetScore(),
		Provisional: m.GetProvisional(),
	}, nil
}
