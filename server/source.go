package server

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/store"
)

// source is a request's graph.
type source struct {
	graph   *graph.Bipartite
	notices []*pb.Notice
	knownID string
}

func (s *source) id() string {
	if s.knownID == "" {
		s.knownID = store.ID(s.graph)
	}
	return s.knownID
}

func (s *Server) load(ctx context.Context, from *pb.GraphSource) (*source, error) {
	switch given := from.GetSource().(type) {
	case *pb.GraphSource_Id:
		g, err := s.graphs.Get(given.Id)
		return &source{graph: g, knownID: given.Id}, err
	case *pb.GraphSource_File:
		reader := s.newReader(ctx, from.GetRead())
		if err := reader.Read(given.File.GetName(), contentOf(given.File)); err != nil {
			return nil, err
		}
		g, err := reader.Graph()
		return &source{graph: g}, err
	case *pb.GraphSource_Bipartite:
		var b graph.BipartiteBuilder
		for i, edge := range given.Bipartite.GetEdges() {
			if edge.GetLeft() == "" || edge.GetRight() == "" {
				return nil, invalid(fmt.Sprintf("graph.bipartite.edges[%d]", i), "needs both labels")
			}
			b.Add(edge.GetLeft(), edge.GetRight())
		}
		g, err := b.Build(ctx)
		return &source{graph: g}, err
	}
	return nil, invalid("graph", "is required: give edges, a file, or the id of an upload")
}

func (s *Server) newReader(ctx context.Context, read *pb.ReadOptions) *format.Reader {
	formats := map[pb.Format]format.Format{pb.Format_FORMAT_EDGES: format.Edges, pb.Format_FORMAT_GMT: format.GMT, pb.Format_FORMAT_FIMI: format.FIMI}
	return format.NewReader(ctx, format.Options{Format: formats[read.GetFormat()], Limits: s.config.Limits})
}

func contentOf(file *pb.File) io.Reader {
	return io.MultiReader(strings.NewReader(file.GetText()), bytes.NewReader(file.GetData()))
}
