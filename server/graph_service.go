package server

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/maximum"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

type graphService struct {
	pb.UnimplementedGraphServiceServer
	*Server
}

func (s graphService) UploadGraph(call pb.GraphService_UploadGraphServer) error {
	first, err := call.Recv()
	if errors.Is(err, io.EOF) {
		return invalid("file", "is required: the upload has no messages")
	} else if err != nil {
		return err
	}
	ctx, leave, err := s.admit(call.Context())
	if err != nil {
		return err
	}
	defer leave()
	var loaded *source
	if first.GetGraph() != nil {
		loaded, err = s.load(ctx, "graph", first.GetGraph(), "")
	} else {
		loaded, err = s.readFiles(ctx, "read", first.GetRead(), "", (&upload{call: call, pending: first}).nextFile)
	}
	if err != nil {
		return err
	}
	info, err := s.graphs.Put(loaded.graph, clipped(cmp.Or(first.GetName(), first.GetFile().GetName())), first.GetTemporary())
	if err != nil {
		return err
	}
	return call.SendAndClose(&pb.UploadGraphResponse{Graph: info, Notices: loaded.notices})
}

func (s graphService) GetGraph(ctx context.Context, req *pb.GetGraphRequest) (*pb.GetGraphResponse, error) {
	g, info, err := s.graphs.Get(ctx, req.GetId())
	if err != nil {
		return nil, err
	}
	switch g := g.(type) {
	case *graph.Collection:
		var nodes int
		nodes, err = g.NodeCount(ctx)
		info.NetworkNodes = uint64(nodes)
	case *graph.Bipartite, *graph.Intervals:
		var class maximum.Method
		class, err = maximum.Classify(ctx, g, search.Options{Cores: s.cores})
		info.GraphClass = classes[class]
	}
	return &pb.GetGraphResponse{Graph: info}, err
}

func (s graphService) ListGraphs(ctx context.Context, req *pb.ListGraphsRequest) (*pb.ListGraphsResponse, error) {
	const largestPage = 1000
	infos, more, err := s.graphs.List(ctx, req.GetPageToken(), min(cmp.Or(size(req.GetPageSize()), largestPage), largestPage))
	response := &pb.ListGraphsResponse{Graphs: infos}
	if more {
		response.NextPageToken = infos[len(infos)-1].GetId()
	}
	return response, err
}

func (s graphService) DeleteGraph(_ context.Context, req *pb.DeleteGraphRequest) (*pb.DeleteGraphResponse, error) {
	return &pb.DeleteGraphResponse{}, s.graphs.Delete(req.GetId())
}

func (s graphService) ListDegrees(req *pb.ListDegreesRequest, call pb.GraphService_ListDegreesServer) error {
	return s.mine(call, req, anyShape, func(j *job) (search.Outcome, error) {
		var g *graph.Bipartite
		sides := []pb.Side{pb.Side_SIDE_LEFT, pb.Side_SIDE_RIGHT}
		if c, ok := j.source.graph.(*graph.Collection); ok {
			if err := j.source.become(c.TemplateNetwork(j.ctx)); err != nil {
				return search.Outcome{}, err
			}
		}
		switch given := j.source.graph.(type) {
		case *graph.Bipartite:
			g = given
		case *graph.Network:
			if g, sides = given.Bipartite(), []pb.Side{pb.Side_SIDE_NODE}; given.Directed {
				sides = []pb.Side{pb.Side_SIDE_SOURCE, pb.Side_SIDE_TARGET}
			}
		default:
			return search.Outcome{}, j.source.unsuitable("a graph with edges")
		}
		list := newList(j)
		for i, side := range []graph.Side{g.Left, g.Right}[:len(sides)] {
			for v := int32(0); int(v) < side.Labels.Len() && list.open(); v++ {
				list.add(func(dst []byte) []byte {
					dst = wire.Text(dst, 1, side.Labels.At(v))
					return wire.Number(wire.Number(dst, 2, uint64(sides[i])), 3, uint64(side.Neighbors.Degree(v)))
				})
			}
		}
		return list.close()
	})
}

func (s graphService) ExportGraph(req *pb.ExportGraphRequest, call pb.GraphService_ExportGraphServer) error {
	target, err := formatOf("format", req.GetFormat())
	if err != nil {
		return err
	}
	ctx, leave, err := s.admit(call.Context())
	if err != nil {
		return err
	}
	defer leave()
	loaded, err := s.load(ctx, "graph", req.GetGraph(), "")
	if err != nil {
		return err
	}
	if len(loaded.notices) > 0 {
		if err := call.Send(&pb.ExportGraphResponse{Notices: loaded.notices}); err != nil {
			return err
		}
	}
	err = format.Write(exportWriter{ctx, call}, loaded.graph, target)
	if unfit, ok := errors.AsType[format.WriteError](err); ok {
		return invalid("format", "%v", unfit)
	}
	return err
}

type exportWriter struct {
	ctx  context.Context
	call pb.GraphService_ExportGraphServer
}

func (w exportWriter) Write(data []byte) (int, error) {
	for part := range slices.Chunk(data, 256<<10) {
		if err := cmp.Or(w.ctx.Err(), w.call.Send(&pb.ExportGraphResponse{Data: part})); err != nil {
			return 0, err
		}
	}
	return len(data), nil
}
