// Package job does everything around a search: admission, loading its graph, budgets, progress,
// resuming, the cluster, and the summary.
package job

import (
	"context"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/source"
)

// Request is what all mining requests have.
type Request interface {
	proto.Message
	GetGraph() *pb.GraphSource
	GetOptions() *pb.JobOptions
}

// Descriptor says what an RPC is, for one valid request.
type Descriptor struct {
	// Needs is the graph that it needs.
	Needs source.Need
	// Resumes is true if its results come from a walk that a token can take up again.
	Resumes bool
	// Spreads is true if a cluster's workers may share Search.
	Spreads bool
	// Search is the part of the work that needs only a graph. It may be nil if Run does without it.
	Search Search
	// Run does the work and sends the results.
	Run Run
}

// Run is the work of a job whose graph is loaded.
type Run = func(*Job) (search.Outcome, error)

// Send takes a batch of encoded results.
type Send = func(search.Batch) error

// Search is a search that needs only a graph and options, so a worker can run it too.
type Search func(ctx context.Context, g graph.Graph, opts search.Options, send Send) (search.Outcome, error)

// On binds the search to a graph.
func (s Search) On(g graph.Graph) relay.Search {
	return func(ctx context.Context, opts search.Options, send Send) (search.Outcome, error) {
		return s(ctx, g, opts, send)
	}
}

// queryOf returns a shallow copy of a request without its graphs and options.
func queryOf(req Request) proto.Message {
	query := req.ProtoReflect().New()
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		if !isGraphOrOptions(value) {
			query.Set(field, value)
		}
		return true
	})
	return query.Interface()
}

func isGraphOrOptions(value protoreflect.Value) bool {
	message, ok := value.Interface().(protoreflect.Message)
	if !ok {
		return false
	}
	switch message.Interface().(type) {
	case *pb.GraphSource, *pb.JobOptions:
		return true
	}
	return false
}
