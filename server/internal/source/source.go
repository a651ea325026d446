// Package source turns what a request gives into a graph: edges typed out, files, an id, or a
// random model.
package source

import (
	"cmp"
	"context"
	"errors"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/server/internal/admission"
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
	ticket  *admission.Ticket
}

// ID returns the id that the graph has, or would have, in a store.
func (s *Source) ID() string {
	if s.knownID == "" {
		s.knownID = store.ID(s.Graph)
	}
	return s.knownID
}

func (s *Source) replace(converted graph.Graph) {
	s.Graph = converted
	s.knownID = ""
}

// convert replaces a source's graph with one that is made from it.
func convert[G graph.Graph](ctx context.Context, s *Source, conversion func(context.Context) (G, error)) error {
	converted, err := build(ctx, s.ticket, conversion)
	if err == nil {
		s.replace(converted)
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
	// Ticket pays for the memory and the cores.
	Ticket *admission.Ticket
}

// Load returns the graph that a request gives in the named field, in the form that the call needs.
func (l Loader) Load(ctx context.Context, field string, from *pb.GraphSource, need Need) (*Source, error) {
	loaded, err := l.load(ctx, field, from, need.fileKind)
	if err != nil {
		return nil, err
	}
	loaded.field = field
	loaded.ticket = l.Ticket
	isFromFiles := from.GetFile() != nil || from.GetFiles() != nil
	if from.GetRead().GetUndirected() && !isFromFiles {
		if err := loaded.DropDirections(ctx); err != nil {
			return nil, err
		}
	}
	return loaded, need.convert(ctx, loaded)
}

func (l Loader) load(ctx context.Context, field string, from *pb.GraphSource, fileKind format.Kind) (*Source, error) {
	switch given := from.GetSource().(type) {
	case nil:
		return nil, fault.Invalid(field, "is required: give edges, a file, or the id of an upload")
	case *pb.GraphSource_File, *pb.GraphSource_Files:
		return l.readInline(ctx, field, from, fileKind)
	case *pb.GraphSource_Id:
		g, err := l.stored(ctx, field+".id", given.Id)
		return &Source{Graph: g, knownID: given.Id}, err
	}
	g, err := build(ctx, l.Ticket, func(ctx context.Context) (graph.Graph, error) {
		return typedOut{budget: budget.Of(ctx), field: field, limits: l.Limits}.graph(from)
	})
	return &Source{Graph: g}, err
}

// build makes a graph on one of the server's cores. The context that it passes on is a budget, through
// which the work reserves its memory as it goes. What the graph holds stays reserved.
func build[G graph.Graph](
	ctx context.Context, ticket *admission.Ticket, newGraph func(context.Context) (G, error),
) (g G, err error) {
	memory := &growingTotal{ticket: ticket}
	err = ticket.OnCore(ctx, func(ctx context.Context) (err error) {
		b := budget.New(ctx, memory.set)
		g, err = newGraph(b)
		return cmp.Or(b.Failure(), err)
	})
	if err != nil {
		return g, err
	}
	return g, memory.set(g.Bytes())
}

func (l Loader) stored(ctx context.Context, field, id string) (graph.Graph, error) {
	g, _, err := l.Graphs.Hold(ctx, id, l.Ticket)
	if errors.Is(err, store.ErrNotFound) {
		return nil, fault.Blame(pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, field, "%v", err)
	}
	return g, err
}

// Count converts a count from a request. No graph has a side as large as the cap.
func Count(n uint32) int { return int(min(n, 1<<30)) }
