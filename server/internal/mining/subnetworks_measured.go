package mining

import (
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

func measureSubnetworks(req *pb.MeasureSubnetworksRequest) job.Descriptor {
	return job.Descriptor{
		Needs: source.Collection,
		Run:   func(j *job.Job) (search.Outcome, error) { return sendMeasured(j, req) },
	}
}

func sendMeasured(j *job.Job, req *pb.MeasureSubnetworksRequest) (search.Outcome, error) {
	given, err := loadCollection(j, "subnetworks", req.GetSubnetworks())
	if err != nil {
		return search.Outcome{}, err
	}
	encoder, err := newSubnetworkEncoder(j, req, given)
	if err != nil {
		return search.Outcome{}, err
	}
	edgesOf := make([][]int32, given.Networks.Len())
	for edge, network := range given.Holders.All() {
		edgesOf[network] = append(edgesOf[network], edge)
	}
	results := j.NewList()
	for network, edges := range edgesOf {
		if !results.HasRoom() || !results.HasTime() {
			break
		}
		name := given.Networks.At(int32(network))
		if len(edges) == 0 {
			return search.Outcome{}, fault.Invalid("subnetworks", "%.60q has no edges", name)
		}
		results.Add(func(dst []byte) []byte {
			dst = encoder.append(dst, edges, encoder.measured.holders(edges))
			return wire.Text(dst, wire.SubnetworkName, name)
		})
	}
	return results.Close()
}
