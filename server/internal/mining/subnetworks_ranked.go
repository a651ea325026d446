package mining

import (
	"cmp"
	"fmt"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultEdges = 10
	defaultTop   = 10
	// maxRankedEdges bounds the edges of all results that a search holds at once.
	maxRankedEdges = 20_000_000
)

func rankingQuery(edges, maxEdges, top uint32) (subnetwork.Query, error) {
	var q subnetwork.Query
	q.MinEdges = cmp.Or(source.Count(edges), defaultEdges)
	q.MaxEdges = cmp.Or(source.Count(maxEdges), q.MinEdges)
	q.Top = cmp.Or(source.Count(top), defaultTop)
	switch {
	case q.MinEdges > subnetwork.MaxEdges:
		return q, fault.Invalid("edges", "%d is above the most allowed, %d", edges, subnetwork.MaxEdges)
	case q.MaxEdges < q.MinEdges || q.MaxEdges > subnetwork.MaxEdges:
		return q, fault.Invalid("max_edges", "must lie from %d to %d", q.MinEdges, subnetwork.MaxEdges)
	}
	sizes := q.MaxEdges - q.MinEdges + 1
	highestTop := min(subnetwork.MaxTop, maxRankedEdges/(q.MaxEdges*sizes))
	if q.Top > highestTop {
		return q, fault.Invalid("top", "%d is above the most allowed for these sizes, %d", q.Top, highestTop)
	}
	return q, nil
}

func rankOf(req *pb.FindSubnetworksRequest) (subnetwork.Rank, error) {
	byFrequency := req.GetRank() == pb.Rank_RANK_FREQUENT
	switch algorithm := req.GetAlgorithm(); {
	case pb.Rank_name[int32(req.GetRank())] == "":
		return 0, fault.Invalid("rank", "%d is not a ranking", req.GetRank())
	case req.GetRank() == pb.Rank_RANK_SPECIFIC && req.GetCompare() == nil:
		return 0, fault.Invalid("compare", "is required by {rank=specific}: give the collection to tell this one from")
	case algorithm == pb.SubnetworkAlgorithm_SUBNETWORK_ALGORITHM_SIS && !byFrequency:
		return subnetwork.ProbableBySiS, nil
	case algorithm != pb.SubnetworkAlgorithm_SUBNETWORK_ALGORITHM_UNSPECIFIED:
		return 0, fault.Invalid("algorithm", "can only be sis, which finds the most probable subnetworks")
	case byFrequency:
		return subnetwork.Frequent, nil
	}
	return subnetwork.Probable, nil
}

func findSubnetworks(req *pb.FindSubnetworksRequest) (job.Descriptor, error) {
	q, err := rankingQuery(req.GetEdges(), req.GetMaxEdges(), req.GetTop())
	if err != nil {
		return job.Descriptor{}, err
	}
	q.Distinct = req.GetDistinct()
	q.Rank, err = rankOf(req)
	return job.Descriptor{
		Needs: source.Collection,
		Run:   func(j *job.Job) (search.Outcome, error) { return sendRanked(j, req, q) },
	}, err
}

func sendRanked(j *job.Job, req *pb.FindSubnetworksRequest, q subnetwork.Query) (search.Outcome, error) {
	c := j.Graph.(*graph.Collection)
	encoder, err := newSubnetworkEncoder(j, req, c)
	if err != nil {
		return search.Outcome{}, err
	}
	if req.GetRank() == pb.Rank_RANK_SPECIFIC {
		q.Contrast = encoder.compared.contrast()
		encoder.score = q.Contrast.Score
	}
	results := j.NewList()
	outcome, err := subnetwork.Find(j.Context, c, q, j.Options, func(ranked []subnetwork.Ranked) error {
		for _, r := range ranked {
			results.Add(func(dst []byte) []byte {
				dst = encoder.append(dst, r.Edges, subnetwork.Holders(c, r.Edges))
				dst = wire.Flag(dst, wire.SubnetworkOptimal, r.Optimal)
				return wire.Float(dst, wire.SubnetworkBound, r.Bound)
			})
		}
		return results.Flush()
	})
	if provedNone(outcome) {
		j.Summary.Note = whyNoneIsRanked(q)
	}
	return outcome, err
}

func whyNoneIsRanked(q subnetwork.Query) string {
	searched := "the networks' union"
	if q.Rank == subnetwork.Frequent {
		searched = "any network"
	}
	why := fmt.Sprintf("no connected part of %s has %d edges", searched, q.MinEdges)
	if q.Contrast != nil {
		why += ", apart from edges that every compared network has"
	}
	return why
}
