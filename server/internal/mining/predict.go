package mining

import (
	"cmp"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/predict"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultPredicted = 20
	mostPredicted    = 1_000_000
)

const plainScoreNotice = "the graph is too small to learn from, or has too few short cycles, " +
	"so the score is a plain count of short paths"

func predictEdges(req *pb.PredictEdgesRequest) (job.Descriptor, error) {
	if req.GetTop() > mostPredicted {
		return job.Descriptor{}, fault.Invalid("top", "%d is above the most allowed, %d", req.GetTop(), mostPredicted)
	}
	return job.Descriptor{
		Needs: source.BipartiteOrUndirected,
		Run:   func(j *job.Job) (search.Outcome, error) { return sendPredictions(j, req) },
	}, nil
}

func predictionQuery(j *job.Job, req *pb.PredictEdgesRequest) (q predict.Query, err error) {
	const field = "for_vertices"
	q = predict.Query{Top: cmp.Or(int(req.GetTop()), defaultPredicted), Seed: req.GetSeed()}
	switch g := j.Graph.(type) {
	case *graph.Bipartite:
		q.For, err = findVertices(j.Context, g, field, req.GetForVertices())
	case *graph.Network:
		q.For, err = findNodes(j.Context, g, field, req.GetForVertices())
	}
	return q, err
}

func sendPredictions(j *job.Job, req *pb.PredictEdgesRequest) (search.Outcome, error) {
	q, err := predictionQuery(j, req)
	if err != nil {
		return search.Outcome{}, err
	}
	sides, err := j.SendLabels(j.Graph)
	if err != nil {
		return search.Outcome{}, err
	}
	results := j.NewList()
	place := uint32(0)
	findings, err := predict.Find(j.Context, j.Graph, q, j.Options, func(e predict.Edge) error {
		place++
		fields := &pb.PredictedEdge{
			Rank:        place,
			Source:      sides.Left.At(e.Source),
			Target:      sides.Right.At(e.Target),
			Score:       e.Score,
			Provisional: e.Provisional,
		}
		results.Add(func(dst []byte) []byte { return wire.Merge(sides.Append(dst, e.Left, e.Right), fields) })
		return results.Flush()
	})
	if err != nil {
		return findings.Outcome, err
	}
	j.Summary.Details = &pb.Summary_Prediction{Prediction: predictionSummary(findings, sides.Nodes)}
	if findings.Ending == search.Complete && int(findings.Results) < q.Top {
		j.Summary.Note = whyFewerPredicted(findings.Results)
	}
	if findings.TooSmall {
		err = j.Notify(fault.Notice(plainScoreNotice))
	}
	return findings.Outcome, err
}

func predictionSummary(findings predict.Findings, isNetwork bool) *pb.PredictionSummary {
	summary := &pb.PredictionSummary{Fitted: findings.Fitted}
	check := findings.Check
	if check == nil {
		return summary
	}
	summary.Hidden = uint64(check.Hidden)
	summary.Found = uint64(check.Found)
	summary.FoundByL3 = uint64(check.FoundByL3)
	if isNetwork {
		summary.FoundByCommonNeighbors = new(uint64(check.FoundByCommonNeighbors))
	}
	return summary
}

func whyFewerPredicted(results uint64) string {
	if results == 0 {
		return "no missing edge would complete a biclique with two vertices a side"
	}
	return "no other missing edge would complete a biclique with two vertices a side"
}
