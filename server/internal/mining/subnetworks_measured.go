package mining

import (
	"github.com/graphseam/graphseam/engine/graph"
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
	edgesOf, err := edgesByNetwork(j, given)
	if err != nil {
		return search.Outcome{}, err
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

// edgesByNetwork returns the edges of each network, ascending.
func edgesByNetwork(j *job.Job, c *graph.Collection) ([][]int32, error) {
	// A network has a slice and a size.
	const networkBytes = 24 + 4
	if err := j.Reserve(networkBytes*int64(c.Networks.Len()) + 4*int64(c.Holders.Size())); err != nil {
		return nil, err
	}
	sizes := make([]int32, c.Networks.Len())
	for _, network := range c.Holders.All() {
		sizes[network]++
	}
	edgesOf := make([][]int32, len(sizes))
	for network, size := range sizes {
		edgesOf[network] = make([]int32, 0, size)
	}
	for edge, network := range c.Holders.All() {
		edgesOf[network] = append(edgesOf[network], edge)
	}
	return edgesOf, nil
}
