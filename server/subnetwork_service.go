package server

import (
	"cmp"
	"fmt"
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

type subnetworkService struct {
	pb.UnimplementedSubnetworkServiceServer
	*Server
}

// maxRankedEdges bounds the edges of all results that a search holds at once.
const maxRankedEdges = 20_000_000

func rankingQuery(edges, maxEdges, top uint32) (subnetwork.Query, error) {
	q := subnetwork.Query{MinEdges: cmp.Or(size(edges), 10), Top: cmp.Or(size(top), 10)}
	switch q.MaxEdges = cmp.Or(size(maxEdges), q.MinEdges); {
	case q.MinEdges > subnetwork.MaxEdges:
		return q, invalid("edges", "%d is above the most allowed, %d", edges, subnetwork.MaxEdges)
	case q.MaxEdges < q.MinEdges || q.MaxEdges > subnetwork.MaxEdges:
		return q, invalid("max_edges", "must lie from %d to %d", q.MinEdges, subnetwork.MaxEdges)
	}
	if most := min(subnetwork.MaxTop, maxRankedEdges/(q.MaxEdges*(q.MaxEdges-q.MinEdges+1))); q.Top > most {
		return q, invalid("top", "%d is above the most allowed for these sizes, %d", q.Top, most)
	}
	return q, nil
}

func (s subnetworkService) FindSubnetworks(req *pb.FindSubnetworksRequest, call pb.SubnetworkService_FindSubnetworksServer) error {
	q, err := rankingQuery(req.GetEdges(), req.GetMaxEdges(), req.GetTop())
	switch rank, algorithm := req.GetRank(), req.GetAlgorithm(); {
	case err != nil:
		return err
	case pb.Rank_name[int32(rank)] == "":
		return invalid("rank", "%d is not a ranking", rank)
	case algorithm == pb.SubnetworkAlgorithm_SUBNETWORK_ALGORITHM_SIS && rank != pb.Rank_RANK_FREQUENT:
		q.Rank = subnetwork.ProbableBySiS
	case algorithm != pb.SubnetworkAlgorithm_SUBNETWORK_ALGORITHM_UNSPECIFIED:
		return invalid("algorithm", "can only be sis, which finds the most probable subnetworks")
	case rank == pb.Rank_RANK_FREQUENT:
		q.Rank = subnetwork.Frequent
	}
	return s.mine(call, req, collectionShape, func(j *job) (search.Outcome, error) {
		c := j.source.graph.(*graph.Collection)
		encoder, err := s.newSubnetworkEncoder(j, req, c)
		if err != nil {
			return search.Outcome{}, err
		}
		results := newList(j)
		outcome, err := subnetwork.Find(j.ctx, c, q, j.search, func(ranked []subnetwork.Ranked) error {
			for _, r := range ranked {
				results.add(func(dst []byte) []byte {
					dst = encoder.append(dst, r.Edges, subnetwork.Holders(c, r.Edges))
					return wire.Float(wire.Flag(dst, 7, r.Optimal), 8, r.Bound)
				})
			}
			return results.flush()
		})
		if outcome.Results == 0 && outcome.Ending == search.Complete {
			j.summary.Note = fmt.Sprintf("no connected part of %s has %d edges", map[bool]string{true: "any network", false: "the networks' union"}[q.Rank == subnetwork.Frequent], q.MinEdges)
		}
		return outcome, err
	})
}

func minSupport(req *pb.EnumerateMaximalSubnetworksRequest, networks int) (int, error) {
	switch given := req.GetThreshold().(type) {
	case *pb.EnumerateMaximalSubnetworksRequest_MinSupport:
		if given.MinSupport == 0 || size(given.MinSupport) > networks {
			return 0, invalid("min_support", "must lie from 1 to the number of networks, %d", networks)
		}
		return int(given.MinSupport), nil
	case *pb.EnumerateMaximalSubnetworksRequest_MinSupportShare:
		if !(given.MinSupportShare > 0 && given.MinSupportShare <= 1) {
			return 0, invalid("min_support_share", "must be above 0 and at most 1")
		}
		// 0.07 × 100 is a little over 7 in floating point.
		return max(int(math.Ceil(given.MinSupportShare*float64(networks)*(1-1e-12))), 1), nil
	}
	return networks, nil
}

func (s subnetworkService) EnumerateMaximalSubnetworks(req *pb.EnumerateMaximalSubnetworksRequest, call pb.SubnetworkService_EnumerateMaximalSubnetworksServer) error {
	seeds, err := rankingQuery(req.GetEdges(), 0, req.GetTop())
	if err != nil {
		return err
	}
	if !req.GetGreedy() && req.GetEdges()|req.GetTop() != 0 {
		return invalid("greedy", "is needed for edges and top, which describe its seeds")
	}
	return s.mine(call, req, collectionShape, func(j *job) (outcome search.Outcome, err error) {
		c := j.source.graph.(*graph.Collection)
		least, err := minSupport(req, c.Networks.Len())
		if err != nil {
			return outcome, err
		}
		encoder, err := s.newSubnetworkEncoder(j, req, c)
		if err != nil {
			return outcome, err
		}
		fields := func(dst []byte, m subnetwork.Maximal) []byte { return encoder.append(dst, m.Edges, m.Networks) }
		if req.GetGreedy() {
			results := newList(j)
			outcome, err = subnetwork.ExtendSeeds(j.ctx, c, seeds, least, j.search, func(m subnetwork.Maximal) error {
				results.add(func(dst []byte) []byte { return fields(dst, m) })
				return results.flush()
			})
		} else {
			outcome, err = subnetwork.EnumerateMaximal(j.ctx, c, least, j.search, output(j.send, fields))
		}
		if outcome.Results == 0 && outcome.Ending == search.Complete && j.search.Resume == nil {
			j.summary.Note = whyNoneIsFrequent(c, least)
		}
		return outcome, err
	})
}

func whyNoneIsFrequent(c *graph.Collection, least int) string {
	highest := 0
	for edge := range int32(c.Holders.Len()) {
		highest = max(highest, c.Holders.Degree(edge))
	}
	if highest >= least {
		return fmt.Sprintf("no seed has support %d; use smaller seeds", least)
	}
	return fmt.Sprintf("no edge has support %d; the highest is %d", least, highest)
}

func (s subnetworkService) MeasureSubnetworks(req *pb.MeasureSubnetworksRequest, call pb.SubnetworkService_MeasureSubnetworksServer) error {
	return s.mine(call, req, collectionShape, func(j *job) (search.Outcome, error) {
		given, err := s.loadCollection(j, "subnetworks", req.GetSubnetworks())
		if err != nil {
			return search.Outcome{}, err
		}
		encoder, err := s.newSubnetworkEncoder(j, req, given)
		if err != nil {
			return search.Outcome{}, err
		}
		edgesOf := make([][]int32, given.Networks.Len())
		for edge, network := range given.Holders.All() {
			edgesOf[network] = append(edgesOf[network], edge)
		}
		results := newList(j)
		for i := 0; i < len(edgesOf) && results.open(); i++ {
			name := given.Networks.At(int32(i))
			if len(edgesOf[i]) == 0 {
				return search.Outcome{}, invalid("subnetworks", "%.60q has no edges", name)
			}
			results.add(func(dst []byte) []byte {
				return wire.Text(encoder.append(dst, edgesOf[i], encoder.measured.holders(edgesOf[i])), 10, name)
			})
		}
		return results.close()
	})
}
