package client

import (
	"context"
	"iter"

	"google.golang.org/protobuf/encoding/protowire"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Subnetwork is the message of that name, with each edge as its source and target.
type Subnetwork struct {
	Edges              [][2]string
	Score, Probability float64
	Support            int
	Networks           []string
	Optimal            bool
	Bound              float64
	// CompareSupport is 0 unless the request has a collection to compare with.
	CompareSupport int
	Name           string
}

// FindSubnetworks yields the best subnetworks of each size, best first. With the request's Distinct,
// each is the best among the edges that the earlier ones of its size did not use.
func (c *Client) FindSubnetworks(
	ctx context.Context, req *pb.FindSubnetworksRequest, opts ...Option,
) iter.Seq2[Subnetwork, error] {
	return stream(ctx, c, req, opts, method[Subnetwork]{
		name:      pb.SubnetworkService_FindSubnetworks_FullMethodName,
		decode:    decodeSubnetwork,
		newFilter: skipSeenSubnetworks,
	})
}

// EnumerateMaximalSubnetworks yields every maximal frequent subnetwork as the server finds it.
func (c *Client) EnumerateMaximalSubnetworks(
	ctx context.Context, req *pb.EnumerateMaximalSubnetworksRequest, opts ...Option,
) iter.Seq2[Subnetwork, error] {
	return stream(ctx, c, req, opts, method[Subnetwork]{
		name:      pb.SubnetworkService_EnumerateMaximalSubnetworks_FullMethodName,
		decode:    decodeSubnetwork,
		newFilter: skipSeenSubnetworks,
	})
}

// MeasureSubnetworks yields the given subnetworks with their support.
func (c *Client) MeasureSubnetworks(
	ctx context.Context, req *pb.MeasureSubnetworksRequest, opts ...Option,
) iter.Seq2[Subnetwork, error] {
	return stream(ctx, c, req, opts, method[Subnetwork]{
		name:      pb.SubnetworkService_MeasureSubnetworks_FullMethodName,
		decode:    decodeSubnetwork,
		newFilter: skipByPosition[Subnetwork],
	})
}

func skipSeenSubnetworks() filter[Subnetwork] {
	return skipSeen(func(s Subnetwork) any { return s.Edges })
}

func decodeSubnetwork(s *call, fields []byte) (Subnetwork, error) {
	// The labels are copied into pairs, so the slab is only scratch space here.
	s.slab = s.slab[:0]
	rest, err := s.splitFields(fields, func(field protowire.Number, packed []byte) (taken, valid bool) {
		if field != subnetworkEdgeNumbersField {
			return false, true
		}
		return true, s.appendLabels(packed, s.left)
	})
	if err != nil {
		return Subnetwork{}, err
	}
	m, err := unmarshal[pb.Subnetwork](s, rest)
	if err != nil {
		return Subnetwork{}, err
	}
	edges := make([][2]string, len(s.slab)/2)
	for i := range edges {
		edges[i] = [2]string(s.slab[2*i:])
	}
	return Subnetwork{
		Edges:          edges,
		Score:          m.GetScore(),
		Probability:    m.GetProbability(),
		Support:        int(m.GetSupport()),
		Networks:       m.GetNetworks(),
		Optimal:        m.GetOptimal(),
		Bound:          m.GetBound(),
		CompareSupport: int(m.GetCompareSupport()),
		Name:           m.GetName(),
	}, nil
}
