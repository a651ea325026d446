package server

import pb "github.com/graphseam/graphseam/gen/graphseam/v1"

type subnetworkService struct {
	pb.UnimplementedSubnetworkServiceServer
	*Server
}

func (s subnetworkService) FindSubnetworks(
	req *pb.FindSubnetworksRequest, call pb.SubnetworkService_FindSubnetworksServer,
) error {
	return s.mine(req, call)
}

func (s subnetworkService) EnumerateMaximalSubnetworks(
	req *pb.EnumerateMaximalSubnetworksRequest, call pb.SubnetworkService_EnumerateMaximalSubnetworksServer,
) error {
	return s.mine(req, call)
}

func (s subnetworkService) MeasureSubnetworks(
	req *pb.MeasureSubnetworksRequest, call pb.SubnetworkService_MeasureSubnetworksServer,
) error {
	return s.mine(req, call)
}
