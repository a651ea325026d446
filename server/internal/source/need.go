package source

import (
	"context"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Need is what an RPC needs of its graph.
type Need struct {
	// fileKind is the kind to read files as, unless the request says. Empty leaves it to their format.
	fileKind format.Kind
	convert  func(context.Context, *Source) error
}

// What RPCs need.
var (
	Any                   = Need{convert: func(context.Context, *Source) error { return nil }}
	Bipartite             = Need{convert: toBipartite}
	BipartiteOrIntervals  = Need{convert: toBipartiteOrIntervals}
	BipartiteOrNetwork    = Need{convert: toBipartiteOrNetwork}
	BipartiteOrUndirected = Need{convert: toBipartiteOrUndirected, fileKind: format.Network}
	Network               = Need{convert: toNetwork, fileKind: format.Network}
	Collection            = Need{convert: toCollection, fileKind: format.Collection}
)

func toBipartite(_ context.Context, s *Source) error {
	switch g := s.Graph.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if g.Directed {
			s.note("the graph is a directed network, so sources are on the left and targets on the right")
		} else {
			s.note("the graph is an undirected network, so each node is on both sides, " +
				"and each biclique has a mirror image")
		}
		s.replace(g.Bipartite())
		return nil
	}
	return s.unsuitable("a bipartite graph or a network")
}

func toBipartiteOrIntervals(ctx context.Context, s *Source) error {
	if _, ok := s.Graph.(*graph.Intervals); ok {
		return nil
	}
	return toBipartite(ctx, s)
}

// toBipartiteOrNetwork takes the union of a collection's networks.
func toBipartiteOrNetwork(ctx context.Context, s *Source) error {
	switch g := s.Graph.(type) {
	case *graph.Bipartite, *graph.Network:
		return nil
	case *graph.Collection:
		return convert(ctx, s, g.TemplateNetwork)
	}
	return s.unsuitable("a graph with edges")
}

func toBipartiteOrUndirected(ctx context.Context, s *Source) error {
	switch g := s.Graph.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if loops := g.Loops(); loops > 0 {
			s.note("self-loops are ignored: %d", loops)
		}
		return s.DropDirections(ctx)
	}
	return s.unsuitable("a network or a bipartite graph")
}

func toNetwork(ctx context.Context, s *Source) error {
	switch g := s.Graph.(type) {
	case *graph.Bipartite:
		s.note("the graph is bipartite and is read as a network, so a label on both sides is one node")
		return convert(ctx, s, g.Network)
	case *graph.Network:
		return nil
	}
	return s.unsuitable("a network")
}

func toCollection(ctx context.Context, s *Source) error {
	switch g := s.Graph.(type) {
	case *graph.Network:
		s.note("the graph is one network, and is read as a collection of one")
		return convert(ctx, s, g.Collection)
	case *graph.Collection:
		if g.Networks.Len() == 0 {
			return fault.Invalid(s.field, "the collection has no networks")
		}
		return nil
	}
	return s.unsuitable("a collection; upload it with {kind=collection}")
}

// DropDirections makes the graph undirected. A bipartite graph becomes a network first.
func (s *Source) DropDirections(ctx context.Context) error {
	if g, ok := s.Graph.(*graph.Bipartite); ok {
		if err := convert(ctx, s, g.Network); err != nil {
			return err
		}
	}
	switch g := s.Graph.(type) {
	case *graph.Network:
		if g.Directed {
			return convert(ctx, s, g.Undirected)
		}
	case *graph.Collection:
		if g.Directed {
			return convert(ctx, s, g.Undirected)
		}
	}
	return nil
}

func (s *Source) unsuitable(needed option.Text) error {
	have := "intervals"
	switch s.Graph.(type) {
	case *graph.Collection:
		have = "a collection of networks"
	case *graph.Bipartite:
		have = "a bipartite graph"
	case *graph.Network:
		have = "a network"
	}
	const reason = pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH
	return fault.Blame(reason, s.field, "is %s, and this call needs %s", have, needed)
}
