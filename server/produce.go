package server

import (
	"context"
	"encoding/binary"
	"fmt"
	"iter"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// producer is a search that needs only its request, a graph and options, so a worker can run it too.
type producer func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error)

func producerOf(req proto.Message) (producer, error) {
	switch req := req.(type) {
	case *pb.EnumerateBicliquesRequest:
		return bicliques(req)
	case *pb.SummarizeBicliquesRequest:
		return sizeCounts(req)
	case *pb.ResampleHierarchyRequest:
		return resamples(req)
	case *pb.EnumerateQuasiBicliquesRequest:
		return quasiBicliques(req)
	case *pb.FindQuasiBicliquesRequest:
		return vertexOptima(req)
	}
	return nil, fmt.Errorf("%s cannot be sharded", proto.MessageName(req))
}

func (p producer) on(g graph.Graph) relay.Search {
	return func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		return p(ctx, g, opts, send)
	}
}

// enumerate serves an RPC whose producer's results go to the caller as they are.
func (s *Server) enumerate(call grpc.ServerStream, req request, needs shape, produce producer) error {
	return s.mine(call, req, needs, func(j *job) (search.Outcome, error) {
		if _, err := j.sides(j.source.graph); err != nil {
			return search.Outcome{}, err
		}
		return s.produce(j, produce, j.send)
	})
}

func appendVarints(dst []byte, values ...uint64) []byte {
	for _, value := range values {
		dst = binary.AppendUvarint(dst, value)
	}
	return dst
}

// triples reads varints three at a time.
func triples(data []byte) iter.Seq[[3]uint64] {
	return func(yield func([3]uint64) bool) {
		for len(data) > 0 {
			var values [3]uint64
			for i := range values {
				var size int
				if values[i], size = binary.Uvarint(data); size <= 0 {
					return
				}
				data = data[size:]
			}
			if !yield(values) {
				return
			}
		}
	}
}
