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
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
)

const (
	largestPage      = 1000
	exportChunkBytes = 256 << 10
)

type graphService struct {
	pb.UnimplementedGraphServiceServer
	*Server
}

func (s graphService) UploadGraph(call pb.GraphService_UploadGraphServer) error {
	first, err := call.Recv()
	if errors.Is(err, io.EOF) {
		return fault.Invalid("file", "is required: the upload has no messages")
	}
	if err != nil {
		return err
	}
	ctx, ticket, err := s.jobs.Admission.Admit(call.Context())
	if err != nil {
		return err
	}
	defer ticket.Leave()
	loaded, err := s.jobs.LoaderFor(ticket).Upload(ctx, first, call.Recv)
	if err != nil {
		return err
	}
	name := cmp.Or(first.GetName(), first.GetFile().GetName())
	info, err := s.graphs.Put(loaded.Graph, fault.Clip(name), first.GetTemporary())
	if err != nil {
		return err
	}
	return call.SendAndClose(&pb.UploadGraphResponse{Graph: info, Notices: loaded.Notices})
}

func (s graphService) GenerateGraph(
	ctx context.Context, req *pb.GenerateGraphRequest,
) (*pb.GenerateGraphResponse, error) {
	ctx, ticket, err := s.jobs.Admission.Admit(ctx)
	if err != nil {
		return nil, err
	}
	defer ticket.Leave()
	generated, planted, err := s.jobs.LoaderFor(ticket).Generate(ctx, req)
	if err != nil {
		return nil, err
	}
	name := cmp.Or(req.GetName(), "generated")
	info, err := s.graphs.Put(generated.Graph, fault.Clip(name), req.GetTemporary())
	return &pb.GenerateGraphResponse{Graph: info, Notices: generated.Notices, Planted: planted}, err
}

// classes gives the class of graphs for which each method is the most special.
var classes = map[maximum.Method]pb.GraphClass{
	maximum.Search:      pb.GraphClass_GRAPH_CLASS_GENERAL,
	maximum.Convex:      pb.GraphClass_GRAPH_CLASS_CONVEX,
	maximum.Biconvex:    pb.GraphClass_GRAPH_CLASS_BICONVEX,
	maximum.Permutation: pb.GraphClass_GRAPH_CLASS_PERMUTATION,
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
		var method maximum.Method
		method, err = maximum.Classify(ctx, g, search.Options{Cores: s.jobs.Cores})
		info.GraphClass = classes[method]
	}
	return &pb.GetGraphResponse{Graph: info}, err
}

func (s graphService) ListGraphs(ctx context.Context, req *pb.ListGraphsRequest) (*pb.ListGraphsResponse, error) {
	pageSize := min(cmp.Or(req.GetPageSize(), largestPage), largestPage)
	infos, more, err := s.graphs.List(ctx, req.GetPageToken(), int(pageSize))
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
	return s.mine(req, call)
}

func (s graphService) ExportGraph(req *pb.ExportGraphRequest, call pb.GraphService_ExportGraphServer) error {
	target, err := source.FormatOf("format", req.GetFormat())
	if err != nil {
		return err
	}
	ctx, ticket, err := s.jobs.Admission.Admit(call.Context())
	if err != nil {
		return err
	}
	defer ticket.Leave()
	loaded, err := s.jobs.LoaderFor(ticket).Load(ctx, "graph", req.GetGraph(), source.Any)
	if err != nil {
		return err
	}
	if len(loaded.Notices) > 0 {
		if err := call.Send(&pb.ExportGraphResponse{Notices: loaded.Notices}); err != nil {
			return err
		}
	}
	err = format.Write(exportWriter{ctx: ctx, call: call}, loaded.Graph, target)
	if unfit, ok := errors.AsType[format.WriteError](err); ok {
		return fault.Invalid("format", "%s", fault.TextOf(unfit))
	}
	return err
}

// exportWriter sends what is written to it, until ctx ends.
type exportWriter struct {
	ctx  context.Context
	call pb.GraphService_ExportGraphServer
}

func (w exportWriter) Write(data []byte) (int, error) {
	for chunk := range slices.Chunk(data, exportChunkBytes) {
		if err := w.ctx.Err(); err != nil {
			return 0, err
		}
		if err := w.call.Send(&pb.ExportGraphResponse{Data: chunk}); err != nil {
			return 0, err
		}
	}
	return len(data), nil
}
