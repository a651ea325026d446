package server

import pb "github.com/graphseam/graphseam/gen/graphseam/v1"

type bicliqueService struct {
	pb.UnimplementedBicliqueServiceServer
	*Server
}

func (s bicliqueService) EnumerateBicliques(
	req *pb.EnumerateBicliquesRequest, call pb.BicliqueService_EnumerateBicliquesServer,
) error {
	return s.mine(req, call)
}

func (s bicliqueService) RankBicliques(
	req *pb.RankBicliquesRequest, call pb.BicliqueService_RankBicliquesServer,
) error {
	return s.mine(req, call)
}

func (s bicliqueService) SummarizeBicliques(
	req *pb.SummarizeBicliquesRequest, call pb.BicliqueService_SummarizeBicliquesServer,
) error {
	return s.mine(req, call)
}

func (s bicliqueService) FindMaximumBiclique(
	req *pb.FindMaximumBicliqueRequest, call pb.BicliqueService_FindMaximumBicliqueServer,
) error {
	return s.mine(req, call)
}

func (s bicliqueService) BuildHierarchy(
	req *pb.BuildHierarchyRequest, call pb.BicliqueService_BuildHierarchyServer,
) error {
	return s.mine(req, call)
}

func (s bicliqueService) ResampleHierarchy(
	req *pb.ResampleHierarchyRequest, call pb.BicliqueService_ResampleHierarchyServer,
) error {
	return s.mine(req, call)
}
