package server

import (
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

// producer is a search that needs nothing of its job but a graph and options.
type producer func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error)

func (s *Server) produce(j *job, local producer, send func(search.Batch) error) (search.Outcome, error) {
	return local(j.ctx, j.source.graph, j.search, send)
}
