package server

import pb "github.com/graphseam/graphseam/gen/graphseam/v1"

type quasiService struct {
	pb.UnimplementedQuasiBicliqueServiceServer
	*Server
}

func (s quasiService) FindQuasiBicliques(
	req *pb.FindQuasiBicliquesRequest, call pb.QuasiBicliqueService_FindQuasiBicliquesServer,
) error {
	return s.mine(req, call)
}

func (s quasiService) EnumerateQuasiBicliques(
	req *pb.EnumerateQuasiBicliquesRequest, call pb.QuasiBicliqueService_EnumerateQuasiBicliquesServer,
) error {
	return s.mine(req, call)
}

func (s quasiService) PredictEdges(req *pb.PredictEdgesRequest, call pb.QuasiBicliqueService_PredictEdgesServer) error {
	return s.mine(req, call)
}
