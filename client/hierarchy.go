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
func (c *Client) BuildHierarchy(ctx context.Context, req *pb.BuildHierarchyRequest, opts ...Option) iter.Seq2[HierarchyNode, error] {
	return stream(ctx, c, pb.BicliqueService_BuildHierarchy_FullMethodName, req, opts, inSameOrder, func(s *call, fields []byte) (HierarchyNode, error) {
		sides, m, err := sidesAndRest[pb.HierarchyNode](s, fields)
		node := HierarchyNode{sides, int(m.GetId()), int(m.GetLevel()), make([]int, len(m.GetChildren()))}
		for i, child := range m.GetChildren() {
			node.Children[i] = int(child)
		}
		return node, err
	})
}

// ResampleHierarchy yields running estimates. The last of each statistic is the answer.
func (c *Client) ResampleHierarchy(ctx context.Context, req *pb.ResampleHierarchyRequest, opts ...Option) iter.Seq2[*pb.Significance, error] {
	newFilter := func() filter[*pb.Significance] {
		next := map[pb.Statistic]uint64{}
		return func(_ *call, e *pb.Significance) bool {
			isNew := e.GetResamples() >= next[e.GetStatistic()]
			next[e.GetStatistic()] = max(next[e.GetStatistic()], e.GetResamples()+1)
			return isNew
		}
	}
	return stream(ctx, c, pb.BicliqueService_ResampleHierarchy_FullMethodName, req, opts, newFilter, unmarshal[pb.Significance])
}
