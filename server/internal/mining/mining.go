// Package mining says what each mining RPC is: it checks a request, calls a miner, and encodes the
// results.
package mining

import (
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/job"
)

// Describe checks a request, and returns the descriptor of its RPC.
func Describe(req job.Request) (job.Descriptor, error) {
	switch req := req.(type) {
	case *pb.ListDegreesRequest:
		return listDegrees(), nil
	case *pb.EnumerateBicliquesRequest:
		return enumerateBicliques(req)
	case *pb.RankBicliquesRequest:
		return rankBicliques(req)
	case *pb.SummarizeBicliquesRequest:
		return summarizeBicliques(req)
	case *pb.FindMaximumBicliqueRequest:
		return findMaximumBiclique(req)
	case *pb.BuildHierarchyRequest:
		return buildHierarchy(req)
	case *pb.ResampleHierarchyRequest:
		return resampleHierarchy(req)
	case *pb.FindSubnetworksRequest:
		return findSubnetworks(req)
	case *pb.EnumerateMaximalSubnetworksRequest:
		return enumerateMaximalSubnetworks(req)
	case *pb.MeasureSubnetworksRequest:
		return measureSubnetworks(req), nil
	case *pb.FindQuasiBicliquesRequest:
		return findQuasiBicliques(req)
	case *pb.EnumerateQuasiBicliquesRequest:
		return enumerateQuasiBicliques(req)
	case *pb.PredictEdgesRequest:
		return predictEdges(req)
	}
	return job.Descriptor{}, fmt.Errorf("%s is not a mining request", proto.MessageName(req))
}

// WorkerSearch returns the search that a server asks of a worker.
func WorkerSearch(request []byte, g graph.Graph) (relay.Search, error) {
	req, err := job.Unpack(request)
	if err != nil {
		return nil, err
	}
	rpc, err := Describe(req)
	if err != nil {
		return nil, err
	}
	if !rpc.Spreads {
		return nil, fmt.Errorf("%s cannot be sharded", proto.MessageName(req))
	}
	return rpc.Search.On(g), nil
}

// labelEntryBytes covers an entry of a map from labels, whose text it shares.
const labelEntryBytes = 56

// provedNone reports whether a search has shown that there are no results.
func provedNone(outcome search.Outcome) bool {
	return outcome.Results == 0 && outcome.Ending == search.Complete
}
