package server

import (
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type graphService struct {
	pb.UnimplementedGraphServiceServer
	*Server
}

func (s graphService) UploadGraph(call pb.GraphService_UploadGraphServer) error {
	first, err := call.Recv()
	if err != nil {
		return invalid("file", "the upload is empty")
	}
	reader, files := s.newReader(call.Context(), first.GetRead()), &upload{call: call, pending: first}
	for {
		file, content, err := files.nextFile()
		if err != nil {
			return err
		}
		if file == nil {
			break
		}
		if err := reader.Read(file.GetName(), content); err != nil {
			return err
		}
	}
	g, err := reader.Graph()
	if err != nil {
		return err
	}
	return call.SendAndClose(&pb.UploadGraphResponse{Graph: &pb.GraphInfo{
		Id: s.graphs.Put(g), Edges: uint64(g.Edges()), Left: uint64(g.Left.Labels.Len()), Right: uint64(g.Right.Labels.Len()),
	}})
}
