package mining

import (
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// subnetworkEncoder writes Subnetwork messages. It is safe for concurrent use.
type subnetworkEncoder struct {
	sides              *wire.Sides
	ends               [][2]int32
	measured, compared *counterpart
	listNetworks       bool
	// score takes a set of the measured collection's edges.
	score func(*graph.Collection, []int32) float64
}

type subnetworkRequest interface {
	GetListNetworks() bool
	GetCompare() *pb.GraphSource
}

// newSubnetworkEncoder returns the encoder for sets of the owner's edges, measured in the job's collection.
func newSubnetworkEncoder(j *job.Job, req subnetworkRequest, owner *graph.Collection) (*subnetworkEncoder, error) {
	if err := j.Reserve(8 * int64(owner.Template.Size())); err != nil {
		return nil, err
	}
	e := &subnetworkEncoder{
		ends:         owner.Ends(),
		listNetworks: req.GetListNetworks(),
		score:        subnetwork.Score,
	}
	var err error
	e.measured, err = newCounterpart(j, owner, j.Graph.(*graph.Collection), e.ends)
	if err != nil {
		return nil, err
	}
	if req.GetCompare() != nil {
		e.compared, err = loadCompared(j, req.GetCompare(), owner, e.ends)
		if err != nil {
			return nil, err
		}
	}
	e.sides, err = j.SendLabels(owner)
	return e, err
}

func (e *subnetworkEncoder) append(dst []byte, edges, holders []int32) []byte {
	ends := make([]int32, 0, 2*len(edges))
	for _, edge := range edges {
		ends = append(ends, e.ends[edge][0], e.ends[edge][1])
	}
	score := math.Inf(1)
	if known := e.measured.translate(edges); known != nil {
		score = e.score(e.measured.collection, known)
	}
	dst = e.sides.Pairs(dst, wire.SubnetworkEdges, wire.SubnetworkEdgeNumbers, ends)
	dst = wire.Float(dst, wire.SubnetworkScore, score)
	dst = wire.Float(dst, wire.SubnetworkProbability, math.Exp(-score))
	dst = wire.Number(dst, wire.SubnetworkSupport, uint64(len(holders)))
	if e.listNetworks {
		dst = wire.Labels(dst, wire.SubnetworkNetworks, e.measured.collection.Networks, holders)
	}
	if e.compared != nil {
		support := len(e.compared.holders(edges))
		dst = wire.OptionalNumber(dst, wire.SubnetworkCompareSupport, uint64(support))
	}
	return dst
}
