package server

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/store"
)

// source is a request's graph.
type source struct {
	// field is where the request gives it.
	field   string
	graph   graph.Graph
	notices []*pb.Notice
	knownID string
}

func (s *source) id() string {
	if s.knownID == "" {
		s.knownID = store.ID(s.graph)
	}
	return s.knownID
}

// become replaces the graph with one derived from it.
func (s *source) become(g graph.Graph, err error) error {
	if err == nil && g != s.graph {
		s.graph, s.knownID = g, ""
	}
	return err
}

func (s *source) note(format string, args ...any) {
	s.notices = append(s.notices, &pb.Notice{Message: fmt.Sprintf(format, args...)})
}

// load returns the graph that a request gives in the named field. Files are read as the natural kind
// unless the request says otherwise.
func (s *Server) load(ctx context.Context, field string, from *pb.GraphSource, natural format.Kind) (*source, error) {
	loaded, inline := &source{}, typedOut{ctx, field, s.config.Limits}
	var err error
	switch given := from.GetSource().(type) {
	case *pb.GraphSource_Id:
		loaded.knownID = given.Id
		if loaded.graph, _, err = s.graphs.Get(ctx, given.Id); errors.Is(err, store.ErrNotFound) {
			err = &fieldError{field + ".id", err.Error(), pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND}
		}
	case *pb.GraphSource_File:
		return s.readFiles(ctx, field+".read", from.GetRead(), natural, inlineFiles(given.File))
	case *pb.GraphSource_Files:
		if len(given.Files.GetFiles()) == 0 {
			return nil, invalid(field+".files", "has no files")
		}
		return s.readFiles(ctx, field+".read", from.GetRead(), natural, inlineFiles(given.Files.GetFiles()...))
	case *pb.GraphSource_Bipartite:
		loaded.graph, err = inline.bipartite(given.Bipartite)
	case *pb.GraphSource_Network:
		loaded.graph, err = inline.network(given.Network)
	case *pb.GraphSource_Collection:
		loaded.graph, err = inline.collection(given.Collection)
	case *pb.GraphSource_Intervals:
		loaded.graph, err = inline.intervals(given.Intervals)
	default:
		err = invalid(field, "is required: give edges, a file, or the id of an upload")
	}
	if err == nil && from.GetRead().GetUndirected() {
		err = loaded.dropDirections(ctx)
	}
	return loaded, err
}

func (s *source) dropDirections(ctx context.Context) error {
	if g, ok := s.graph.(*graph.Bipartite); ok {
		if err := s.become(g.Network(ctx)); err != nil {
			return err
		}
	}
	switch g := s.graph.(type) {
	case *graph.Network:
		return s.become(g.Undirected(ctx))
	case *graph.Collection:
		return s.become(g.Undirected(ctx))
	}
	return nil
}

// shape is what an RPC needs of its graph.
type shape struct {
	// natural is the kind to read files as; empty leaves that to their format.
	natural format.Kind
	convert func(*source, context.Context) error
}

var (
	anyShape        = shape{convert: func(*source, context.Context) error { return nil }}
	bipartiteShape  = shape{convert: (*source).toBipartite}
	networkShape    = shape{format.Network, (*source).toNetwork}
	collectionShape = shape{format.Collection, (*source).toCollection}
)

func (s *source) toBipartite(context.Context) error {
	switch g := s.graph.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if g.Directed {
			s.note("the graph is a directed network, so sources are on the left and targets on the right")
		} else {
			s.note("the graph is an undirected network, so each node is on both sides, and each biclique has a mirror image")
		}
		return s.become(g.Bipartite(), nil)
	}
	return s.unsuitable("a bipartite graph or a network")
}

func (s *source) toNetwork(ctx context.Context) error {
	switch g := s.graph.(type) {
	case *graph.Bipartite:
		s.note("the graph is bipartite and is read as a network, so a label on both sides is one node")
		return s.become(g.Network(ctx))
	case *graph.Network:
		return nil
	}
	return s.unsuitable("a network")
}

func (s *source) toCollection(ctx context.Context) error {
	switch g := s.graph.(type) {
	case *graph.Network:
		s.note("the graph is one network, and is read as a collection of one")
		return s.become(g.Collection(ctx))
	case *graph.Collection:
		if g.Networks.Len() == 0 {
			return invalid(s.field, "the collection has no networks")
		}
		return nil
	}
	return s.unsuitable("a collection; upload it with the kind collection")
}

// loadAs loads a graph and gives it the shape.
func (s *Server) loadAs(ctx context.Context, field string, from *pb.GraphSource, needs shape) (*source, error) {
	loaded, err := s.load(ctx, field, from, needs.natural)
	if err != nil {
		return nil, err
	}
	loaded.field = field
	return loaded, needs.convert(loaded, ctx)
}

func (s *source) unsuitable(needed string) error {
	have := "intervals"
	switch s.graph.(type) {
	case *graph.Collection:
		have = "a collection of networks"
	case *graph.Bipartite:
		have = "a bipartite graph"
	case *graph.Network:
		have = "a network"
	}
	return &fieldError{s.field, fmt.Sprintf("is %s, and this call needs %s", have, needed), pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH}
}

// maxNotices keeps the notices of a thousand files within one message.
const maxNotices = 200

func noticesOf(reader *format.Reader) (notices []*pb.Notice) {
	for _, n := range reader.Notices() {
		notices = append(notices, &pb.Notice{File: clipped(n.File), Line: uint64(max(n.Line, 0)), Message: clipped(n.Message)})
	}
	if more := len(notices) - maxNotices; more > 0 {
		notices = append(slices.Clip(notices[:maxNotices]), &pb.Notice{Message: fmt.Sprintf("%d more notices are left out", more)})
	}
	return notices
}
