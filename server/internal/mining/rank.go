package mining

import (
	"cmp"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/rank"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultRanked = 20
	mostRanked    = 100_000
)

var bicliqueRanks = map[pb.BicliqueRank]rank.By{
	pb.BicliqueRank_BICLIQUE_RANK_UNSPECIFIED:  rank.Cover,
	pb.BicliqueRank_BICLIQUE_RANK_COVER:        rank.Cover,
	pb.BicliqueRank_BICLIQUE_RANK_EDGES:        rank.Edges,
	pb.BicliqueRank_BICLIQUE_RANK_SIGNIFICANCE: rank.Significance,
}

func rankBicliques(req *pb.RankBicliquesRequest) (job.Descriptor, error) {
	return job.Descriptor{
		Needs: source.Bipartite,
		Run:   func(j *job.Job) (search.Outcome, error) { return sendRankedBicliques(j, req) },
	}, checkRanking(req)
}

func checkRanking(req *pb.RankBicliquesRequest) error {
	if _, known := bicliqueRanks[req.GetRank()]; !known {
		return fault.Invalid("rank", "%d is not a rank", req.GetRank())
	}
	if req.GetTop() > mostRanked {
		return fault.Invalid("top", "%d is above the most allowed, %d", req.GetTop(), mostRanked)
	}
	if req.GetMaxLeft() == 1 && req.GetMinLeft() == 0 {
		return fault.Invalid("max_left", "1 is below a ranking's default minimum of 2; set {min_left} to 1")
	}
	if req.GetMaxRight() == 1 && req.GetMinRight() == 0 {
		return fault.Invalid("max_right", "1 is below a ranking's default minimum of 2; set {min_right} to 1")
	}
	return cmp.Or(checkSizes(req), checkMembers(req.GetMembers()))
}

func rankQuery(j *job.Job, req *pb.RankBicliquesRequest, g *graph.Bipartite) (q rank.Query, err error) {
	q = rank.Query{
		Top:      cmp.Or(int(req.GetTop()), defaultRanked),
		By:       bicliqueRanks[req.GetRank()],
		MaxLeft:  source.Count(req.GetMaxLeft()),
		MaxRight: source.Count(req.GetMaxRight()),
		Universe: int(req.GetUniverse()),
	}
	q.MinLeft, q.MinRight = rankedMinimumsOf(req, g)
	if members := g.Right.Labels.Len(); q.Universe > 0 && q.Universe < members {
		return q, fault.Invalid("universe", "%d is below the %d right vertices that the graph has", q.Universe, members)
	}
	q.Containing, err = findVertices(j.Context, g, "containing", req.GetContaining())
	return q, cmp.Or(err, checkRanges(req, q.MinLeft, q.MinRight))
}

func sendRankedBicliques(j *job.Job, req *pb.RankBicliquesRequest) (search.Outcome, error) {
	g := j.Graph.(*graph.Bipartite)
	q, err := rankQuery(j, req, g)
	if err != nil {
		return search.Outcome{}, err
	}
	sides, err := j.SendLabels(g)
	if err != nil {
		return search.Outcome{}, err
	}
	results := j.NewList()
	place := uint32(0)
	outcome, err := rank.Find(j.Context, g, q, j.Options, func(b rank.Biclique) error {
		place++
		fields := rankedFields(b, place, g.Edges())
		switch req.GetMembers() {
		case pb.Members_MEMBERS_LEFT:
			fields.RightSize = uint32(len(b.Right))
			b.Right = nil
		case pb.Members_MEMBERS_RIGHT:
			fields.LeftSize = uint32(len(b.Left))
			b.Left = nil
		}
		results.Add(func(dst []byte) []byte { return wire.Merge(sides.Append(dst, b.Left, b.Right), fields) })
		return results.Flush()
	})
	j.Summary.Note = whyFewerRanked(q, outcome)
	return outcome, err
}

func rankedFields(b rank.Biclique, place uint32, allEdges int) *pb.RankedBiclique {
	return &pb.RankedBiclique{
		Rank:           place,
		Edges:          uint64(len(b.Left) * len(b.Right)),
		Gain:           uint64(b.Gain),
		Covered:        float64(b.Covered) / float64(allEdges),
		Expected:       b.Expected,
		Log10P:         b.Log10P,
		Log10PAdjusted: b.Log10PAdjusted,
		Optimal:        b.Optimal,
	}
}

func whyFewerRanked(q rank.Query, outcome search.Outcome) string {
	hasMaximum := q.MaxLeft > 0 || q.MaxRight > 0
	switch {
	case outcome.Ending != search.Complete, int(outcome.Results) == q.Top:
		return ""
	case outcome.Results == 0 && hasMaximum:
		return "no maximal biclique is within the size limits"
	case outcome.Results == 0:
		return whyNoBiclique(q.MinLeft, q.MinRight, q.Containing)
	case q.By == rank.Cover:
		return "no other within the size limits adds an edge"
	default:
		return "there are no more within the size limits"
	}
}
