package server

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/maximum"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
)

const largestPage = 1000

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
	ctx := call.Context()
	// The caller can send this much more while the upload waits.
	if err := admission.TicketOf(ctx).Reserve(streamWindowBytes); err != nil {
		return err
	}
	loader, err := s.jobs.Admit(ctx)
	if err != nil {
		return err
	}
	loaded, err := loader.Upload(ctx, first, call.Recv)
	if err != nil {
		return err
	}
	name := cmp.Or(first.GetName(), first.GetFile().GetName())
	info, err := s.put(ctx, loaded.Graph, name, first.GetTemporary())
	if err != nil {
		return err
	}
	return call.SendAndClose(&pb.UploadGraphResponse{Graph: info, Notices: loaded.Notices})
}

func (s graphService) GenerateGraph(
	ctx context.Context, req *pb.GenerateGraphRequest,
) (*pb.GenerateGraphResponse, error) {
	loader, err := s.jobs.Admit(ctx)
	if err != nil {
		return nil, err
	}
	generated, planted, err := loader.Generate(ctx, req)
	if err != nil {
		return nil, err
	}
	info, err := s.put(ctx, generated.Graph, cmp.Or(req.GetName(), "generated"), req.GetTemporary())
	return &pb.GenerateGraphResponse{Graph: info, Notices: generated.Notices, Planted: planted}, err
}

// put stores a graph, and names it in the call's log line.
func (s graphService) put(ctx context.Context, g graph.Graph, name string, temporary bool) (*pb.GraphInfo, error) {
	info, err := s.graphs.Put(g, fault.Clip(name), temporary)
	if err == nil {
		logging.AddFields(ctx, logging.Fields{"graph", info.GetId(), "temporary", temporary})
	}
	return info, err
}

// classes gives the class of a graph, by the fastest method that can search it.
var classes = map[maximum.Method]pb.GraphClass{
	maximum.Search:      pb.GraphClass_GRAPH_CLASS_GENERAL,
	maximum.Convex:      pb.GraphClass_GRAPH_CLASS_CONVEX,
	maximum.Biconvex:    pb.GraphClass_GRAPH_CLASS_BICONVEX,
	maximum.Permutation: pb.GraphClass_GRAPH_CLASS_PERMUTATION,
}

func (s graphService) GetGraph(ctx context.Context, req *pb.GetGraphRequest) (*pb.GetGraphResponse, error) {
	if info := s.graphs.Inspected(req.GetId()); info != nil {
		return &pb.GetGraphResponse{Graph: info}, nil
	}
	ticket := admission.TicketOf(ctx)
	if err := ticket.Admit(); err != nil {
		return nil, err
	}
	info, err := s.graphs.Inspect(ctx, req.GetId(), ticket, func(g graph.Graph) (*pb.GraphInfo, error) {
		return s.inspect(ctx, g, ticket)
	})
	return &pb.GetGraphResponse{Graph: info}, err
}

// inspect returns the part of a graph's description that takes work to find.
func (s graphService) inspect(ctx context.Context, g graph.Graph, ticket *admission.Ticket) (*pb.GraphInfo, error) {
	findings := &pb.GraphInfo{}
	switch g := g.(type) {
	case *graph.Collection:
		if err := ticket.Reserve(2 * g.Bytes()); err != nil {
			return nil, err
		}
		return findings, ticket.OnCore(ctx, func(ctx context.Context) error {
			nodes, err := g.NodeCount(ctx)
			findings.NetworkNodes = uint64(nodes)
			return err
		})
	case *graph.Bipartite, *graph.Intervals:
		method, err := maximum.Classify(ctx, g, search.Options{Cores: s.jobs.Cores, Reserve: ticket.Reserve})
		findings.GraphClass = classes[method]
		return findings, err
	}
	return findings, nil
}

func (s graphService) ListGraphs(_ context.Context, req *pb.ListGraphsRequest) (*pb.ListGraphsResponse, error) {
	pageSize := min(cmp.Or(req.GetPageSize(), largestPage), largestPage)
	infos, more, err := s.graphs.List(req.GetPageToken(), int(pageSize))
	response := &pb.ListGraphsResponse{Graphs: infos}
	if more {
		response.NextPageToken = infos[len(infos)-1].GetId()
	}
	return response, err
}

func (s graphService) DeleteGraph(ctx context.Context, req *pb.DeleteGraphRequest) (*pb.DeleteGraphResponse, error) {
	if err := s.graphs.Delete(req.GetId()); err != nil {
		return nil, err
	}
	logging.AddFields(ctx, logging.Fields{"graph", req.GetId()})
	return &pb.DeleteGraphResponse{}, nil
}

func (s graphService) ListDegrees(req *pb.ListDegreesRequest, call pb.GraphService_ListDegreesServer) error {
	return s.mine(req, call)
}

func (s graphService) ExportGraph(req *pb.ExportGraphRequest, call pb.GraphService_ExportGraphServer) error {
	target, err := source.FormatOf("format", req.GetFormat())
	if err != nil {
		return err
	}
	loader, err := s.jobs.Admit(call.Context())
	if err != nil {
		return err
	}
	loaded, err := loader.Load(call.Context(), "graph", req.GetGraph(), source.Any)
	if err != nil {
		return err
	}
	sending := &export{call: call, ticket: loader.Ticket}
	err = sending.run(loaded, target)
	finishErr := sending.finish()
	return cmp.Or(err, finishErr)
}
