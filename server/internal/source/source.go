// Package source turns what a request gives into a graph: edges typed out, files, an id, or a
// random model.
package source

import (
	"context"
	"errors"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/store"
)

// Source is a request's graph.
type Source struct {
	Graph   graph.Graph
	Notices []*pb.Notice
	// field is where the request gives it.
	field   string
	knownID string
}

// ID returns the id that the graph has, or would have, in a store.
func (s *Source) ID() string {
	if s.knownID == "" {
		s.knownID = store.ID(s.Graph)
	}
	return s.knownID
}

// replace takes the results of a conversion of the graph, and returns their error.
func (s *Source) replace(converted graph.Graph, err error) error {
	if err == nil && converted != s.Graph {
		s.Graph = converted
		s.knownID = ""
	}
	return err
}

func (s *Source) note(format string, args ...any) {
	s.Notices = append(s.Notices, fault.Notice(format, args...))
}

// Loader loads the graphs of one call.
type Loader struct {
	Graphs *store.Store
	Limits format.Limits
	// GraphMemory bounds a generated graph, which must fit the store.
	GraphMemory int64
	// Reserve adds to the call's memory.
	Reserve func(bytes int64) error
}

// Load returns the graph that a request gives in the named field, in the form that the call needs.
func (l Loader) Load(ctx context.Context, field string, from *pb.GraphSource, need Need) (*Source, error) {
	loaded, err := l.load(ctx, field, from, need.fileKind)
	if err != nil {
		return nil, err
	}
	loaded.field = field
	return loaded, need.convert(ctx, loaded)
}

func (l Loader) load(ctx context.Context, field string, from *pb.GraphSource, fileKind format.Kind) (*Source, error) {
	loaded := &Source{}
	inline := typedOut{ctx: ctx, field: field, limits: l.Limits}
	var err error
	switch given := from.GetSource().(type) {
	case *pb.GraphSource_File, *pb.GraphSource_Files:
		return l.readInline(ctx, field, from, fileKind)
	case *pb.GraphSource_Id:
		loaded.knownID = given.Id
		loaded.Graph, err = l.stored(ctx, field+".id", given.Id)
	case *pb.GraphSource_Bipartite:
		loaded.Graph, err = inline.bipartite(given.Bipartite)
	case *pb.GraphSource_Network:
		loaded.Graph, err = inline.network(given.Network)
	case *pb.GraphSource_Collection:
		loaded.Graph, err = inline.collection(given.Collection)
	case *pb.GraphSource_Intervals:
		loaded.Graph, err = inline.intervals(given.Intervals)
	default:
		err = fault.Invalid(field, "is required: give edges, a file, or the id of an upload")
	}
	if err == nil && from.GetRead().GetUndirected() {
		err = loaded.DropDirections(ctx)
	}
	return loaded, err
}

func (l Loader) stored(ctx context.Context, field, id string) (graph.Graph, error) {
	g, _, err := l.Graphs.Get(ctx, id)
	if errors.Is(err, store.ErrNotFound) {
		return nil, fault.Blame(pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, field, "%v", err)
	}
	return g, err
}

// Count converts a count from a request. No graph has a side as large as the cap.
func Count(n uint32) int { return int(min(n, 1<<30)) }
