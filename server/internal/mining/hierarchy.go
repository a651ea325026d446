package mining

import (
	"cmp"
	"unsafe"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/hierarchy"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultMaxNodes = 1_000_000
	highestMaxNodes = 10_000_000
	// highestHierarchyTop is low because all pairs of those nodes are compared.
	highestHierarchyTop = 10_000
)

type hierarchyRequest interface {
	minimumsRequest
	GetMaxNodes() uint32
}

func checkHierarchy(req hierarchyRequest) error {
	if req.GetMaxNodes() > highestMaxNodes {
		return fault.Invalid("max_nodes", "%d is above the most allowed, %d", req.GetMaxNodes(), highestMaxNodes)
	}
	return checkShares(req)
}

func hierarchyQuery(req hierarchyRequest, g graph.Graph) hierarchy.Query {
	left, right := minimumsOf(req, g)
	return hierarchy.Query{
		MinLeft:  source.Count(uint32(left)),
		MinRight: source.Count(uint32(right)),
		MaxNodes: cmp.Or(int(req.GetMaxNodes()), defaultMaxNodes),
	}
}

func buildHierarchy(req *pb.BuildHierarchyRequest) (job.Descriptor, error) {
	if top := req.GetTop(); top > highestHierarchyTop {
		return job.Descriptor{}, fault.Invalid("top", "%d is above the most allowed, %d", top, highestHierarchyTop)
	}
	run := func(j *job.Job) (_ search.Outcome, err error) {
		q := hierarchyQuery(req, j.Graph)
		if req.GetTop() > 0 {
			q.Top = int(req.GetTop())
			q.MinLeft, q.MinRight = rankedMinimumsOf(req, j.Graph)
		}
		q.Containing, err = findVertices(j.Context, j.Graph.(*graph.Bipartite), "containing", req.GetContaining())
		if err != nil {
			return search.Outcome{}, err
		}
		return sendHierarchy(j, q)
	}
	return job.Descriptor{Needs: source.Bipartite, Run: run}, checkHierarchy(req)
}

// hierarchyOf builds the hierarchy of the job's graph, and puts its shape in the summary.
func hierarchyOf(j *job.Job, q hierarchy.Query) ([]hierarchy.Node, hierarchy.Shape, search.Ending, error) {
	nodes, shape, ending, err := hierarchy.Build(j.Context, j.Graph.(*graph.Bipartite), q, j.Options)
	if ending != search.Complete {
		j.Summary.Note = "the time ran out before the hierarchy was built"
		return nil, shape, ending, err
	}
	j.Summary.Details = &pb.Summary_Hierarchy{Hierarchy: &pb.HierarchySummary{
		Nodes:  uint64(shape.Nodes),
		Arcs:   uint64(shape.Arcs),
		Roots:  uint64(shape.Roots),
		Leaves: uint64(shape.Leaves),
		Height: uint64(shape.Height),
		Width:  uint64(shape.Width),
	}}
	return nodes, shape, ending, err
}

func sendHierarchy(j *job.Job, q hierarchy.Query) (search.Outcome, error) {
	nodes, _, ending, err := hierarchyOf(j, q)
	if err != nil || ending != search.Complete {
		return search.Outcome{Ending: ending}, err
	}
	if err := j.Reserve(nodeBytes(nodes)); err != nil {
		return search.Outcome{}, err
	}
	sides, err := j.SendLabels(j.Graph)
	if err != nil {
		return search.Outcome{}, err
	}
	results := j.NewList()
	for id := 0; id < len(nodes) && results.HasRoom(); id++ {
		node := &nodes[id]
		results.Add(func(dst []byte) []byte {
			dst = sides.Append(dst, node.Left, node.Right)
			dst = wire.Number(dst, wire.HierarchyID, uint64(id))
			dst = wire.Number(dst, wire.HierarchyLevel, uint64(node.Level))
			return wire.Numbers(dst, wire.HierarchyChildren, node.Children)
		})
	}
	return results.Close()
}

// nodeBytes is the memory of a hierarchy, which the job holds for as long as its caller takes to read it.
func nodeBytes(nodes []hierarchy.Node) int64 {
	numbers := 0
	for _, n := range nodes {
		numbers += len(n.Left) + len(n.Right) + len(n.Children)
	}
	return int64(len(nodes))*int64(unsafe.Sizeof(hierarchy.Node{})) + 4*int64(numbers)
}
