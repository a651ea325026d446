package client

import (
	"context"
	"iter"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// HierarchyNode is the message of that name.
type HierarchyNode struct {
	Biclique
	ID, Level int
	Children  []int
}

// BuildHierarchy yields the nodes of a hierarchy, parents first. The summary has its shape.
func (c *Client) BuildHierarchy(
	ctx context.Context, req *pb.BuildHierarchyRequest, opts ...Option,
) iter.Seq2[HierarchyNode, error] {
	return stream(ctx, c, req, opts, method[HierarchyNode]{
		name:      pb.BicliqueService_BuildHierarchy_FullMethodName,
		decode:    decodeHierarchyNode,
		newFilter: skipByPosition[HierarchyNode],
	})
}

func decodeHierarchyNode(s *call, fields []byte) (HierarchyNode, error) {
	sides, rest, err := s.decodeSides(fields)
	if err != nil {
		return HierarchyNode{}, err
	}
	m, err := unmarshal[pb.HierarchyNode](s, rest)
	if err != nil {
		return HierarchyNode{}, err
	}
	children := make([]int, len(m.GetChildren()))
	for i, child := range m.GetChildren() {
		children[i] = int(child)
	}
	return HierarchyNode{
		Biclique: sides,
		ID:       int(m.GetId()),
		Level:    int(m.GetLevel()),
		Children: children,
	}, nil
}

// ResampleHierarchy yields running estimates. The last of each statistic is the answer.
func (c *Client) ResampleHierarchy(
	ctx context.Context, req *pb.ResampleHierarchyRequest, opts ...Option,
) iter.Seq2[*pb.Significance, error] {
	return stream(ctx, c, req, opts, method[*pb.Significance]{
		name:      pb.BicliqueService_ResampleHierarchy_FullMethodName,
		decode:    unmarshal[pb.Significance],
		newFilter: skipOlderEstimates,
	})
}

// skipOlderEstimates lets an estimate through only if it rests on more resamples than the last one
// of its statistic.
func skipOlderEstimates() filter[*pb.Significance] {
	needed := map[pb.Statistic]uint64{}
	return func(_ *call, estimate *pb.Significance) bool {
		statistic := estimate.GetStatistic()
		if estimate.GetResamples() < needed[statistic] {
			return false
		}
		needed[statistic] = estimate.GetResamples() + 1
		return true
	}
}
