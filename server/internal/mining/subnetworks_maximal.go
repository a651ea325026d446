package mining

import (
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

func enumerateMaximalSubnetworks(req *pb.EnumerateMaximalSubnetworksRequest) (job.Descriptor, error) {
	seeds, err := rankingQuery(req.GetEdges(), 0, req.GetTop())
	if err != nil {
		return job.Descriptor{}, err
	}
	describesSeeds := req.GetEdges() != 0 || req.GetTop() != 0
	if describesSeeds && !req.GetGreedy() {
		return job.Descriptor{}, fault.Invalid("greedy", "is needed for edges and top, which describe its seeds")
	}
	return job.Descriptor{
		Needs:   source.Collection,
		Resumes: !req.GetGreedy(),
		Run:     func(j *job.Job) (search.Outcome, error) { return sendMaximal(j, req, seeds) },
	}, nil
}

func minSupport(req *pb.EnumerateMaximalSubnetworksRequest, networks int) (int, error) {
	switch given := req.GetThreshold().(type) {
	case *pb.EnumerateMaximalSubnetworksRequest_MinSupport:
		support := source.Count(given.MinSupport)
		if support == 0 || support > networks {
			return 0, fault.Invalid("min_support", "must lie from 1 to the number of networks, %d", networks)
		}
		return support, nil
	case *pb.EnumerateMaximalSubnetworksRequest_MinSupportShare:
		share := given.MinSupportShare
		if isShare := share > 0 && share <= 1; !isShare {
			return 0, fault.Invalid("min_support_share", "must be above 0 and at most 1")
		}
		return max(shareOf(share, networks), 1), nil
	}
	return networks, nil
}

func sendMaximal(
	j *job.Job, req *pb.EnumerateMaximalSubnetworksRequest, seeds subnetwork.Query,
) (search.Outcome, error) {
	c := j.Graph.(*graph.Collection)
	support, err := minSupport(req, c.Networks.Len())
	if err != nil {
		return search.Outcome{}, err
	}
	encoder, err := newSubnetworkEncoder(j, req, c)
	if err != nil {
		return search.Outcome{}, err
	}
	fields := func(dst []byte, m subnetwork.Maximal) []byte { return encoder.append(dst, m.Edges, m.Networks) }
	var outcome search.Outcome
	if req.GetGreedy() {
		results := j.NewList()
		send := func(m subnetwork.Maximal) error {
			results.Add(func(dst []byte) []byte { return fields(dst, m) })
			return results.Flush()
		}
		outcome, err = subnetwork.ExtendSeeds(j.Context, c, seeds, support, j.Options, send)
	} else {
		outcome, err = subnetwork.EnumerateMaximal(j.Context, c, support, j.Options, wire.Output(j.Send, fields))
	}
	if provedNone(outcome) && j.Options.Resume == nil {
		j.Summary.Note = whyNoneIsFrequent(c, support)
	}
	return outcome, err
}

func whyNoneIsFrequent(c *graph.Collection, support int) string {
	highest := 0
	for edge := range int32(c.Holders.Len()) {
		highest = max(highest, c.Holders.Degree(edge))
	}
	if highest >= support {
		return fmt.Sprintf("no seed has support %d; use smaller seeds", support)
	}
	return fmt.Sprintf("no edge has support %d; the highest is %d", support, highest)
}
