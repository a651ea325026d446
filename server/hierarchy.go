package server

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/hierarchy"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultMaxNodes  = 1_000_000
	highestMaxNodes  = 10_000_000
	estimateInterval = 250 * time.Millisecond
)

type hierarchyRequest interface {
	GetMinLeft() uint32
	GetMinRight() uint32
	GetMaxNodes() uint32
}

func hierarchyQuery(req hierarchyRequest) (hierarchy.Query, error) {
	q := hierarchy.Query{MinLeft: size(req.GetMinLeft()), MinRight: size(req.GetMinRight()), MaxNodes: cmp.Or(size(req.GetMaxNodes()), defaultMaxNodes)}
	if q.MaxNodes > highestMaxNodes {
		return q, invalid("max_nodes", "%d is above the most allowed, %d", q.MaxNodes, highestMaxNodes)
	}
	return q, nil
}

// buildHierarchy builds the hierarchy of the job's graph, and puts its shape in the summary.
func (j *job) buildHierarchy(q hierarchy.Query) ([]hierarchy.Node, hierarchy.Shape, search.Ending, error) {
	nodes, shape, ending, err := hierarchy.Build(j.ctx, j.source.graph.(*graph.Bipartite), q, j.search)
	if ending != search.Complete {
		j.summary.Note = "the time ran out before the hierarchy was built"
		return nil, shape, ending, err
	}
	j.summary.Details = &pb.Summary_Hierarchy{Hierarchy: &pb.HierarchySummary{
		Nodes: uint64(shape.Nodes), Arcs: uint64(shape.Arcs), Roots: uint64(shape.Roots),
		Leaves: uint64(shape.Leaves), Height: uint64(shape.Height), Width: uint64(shape.Width),
	}}
	return nodes, shape, ending, err
}

func (s bicliqueService) BuildHierarchy(req *pb.BuildHierarchyRequest, call pb.BicliqueService_BuildHierarchyServer) error {
	q, err := hierarchyQuery(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, bipartiteShape, func(j *job) (search.Outcome, error) {
		nodes, _, ending, err := j.buildHierarchy(q)
		if err != nil || ending != search.Complete {
			return search.Outcome{Ending: ending}, err
		}
		sides, err := j.sides(j.source.graph)
		if err != nil {
			return search.Outcome{}, err
		}
		results := newList(j)
		for id := 0; id < len(nodes) && results.open(); id++ {
			results.add(func(dst []byte) []byte {
				n := &nodes[id]
				return wire.Numbers(wire.Number(wire.Number(sides.Append(dst, n.Left, n.Right), 5, uint64(id)), 6, uint64(n.Level)), 7, n.Children)
			})
		}
		return results.close()
	})
}

var nullModels = map[pb.NullModel]hierarchy.NullModel{
	pb.NullModel_NULL_MODEL_UNSPECIFIED: hierarchy.SameEdgeCount,
	pb.NullModel_NULL_MODEL_EDGES:       hierarchy.SameEdgeCount,
	pb.NullModel_NULL_MODEL_SET_SIZES:   hierarchy.SameLeftDegrees,
	pb.NullModel_NULL_MODEL_DEGREES:     hierarchy.SameDegrees,
}

// statistics lists a shape's values in the order of the Statistic enum.
func statistics(s hierarchy.Shape) [3]int { return [3]int{s.Height, s.Width, s.Nodes} }

// resamples is the search behind ResampleHierarchy. A result is its statistics, as varints.
func resamples(req *pb.ResampleHierarchyRequest) (producer, error) {
	q, err := hierarchyQuery(req)
	model, known := nullModels[req.GetNullModel()]
	if !known {
		err = invalid("null_model", "%d is not a null model", req.GetNullModel())
	}
	r := hierarchy.Resampling{Model: model, Resamples: cmp.Or(size(req.GetResamples()), 1000), Seed: req.GetSeed()}
	return func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		return hierarchy.Resample(ctx, g.(*graph.Bipartite), q, r, opts, search.Output[hierarchy.Shape]{
			Append: func(dst []byte, shape hierarchy.Shape) []byte {
				values := statistics(shape)
				return appendVarints(dst, uint64(values[0]), uint64(values[1]), uint64(values[2]))
			},
			Send: send,
		})
	}, err
}

func (s bicliqueService) ResampleHierarchy(req *pb.ResampleHierarchyRequest, call pb.BicliqueService_ResampleHierarchyServer) error {
	q, _ := hierarchyQuery(req)
	produce, err := resamples(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, bipartiteShape, func(j *job) (search.Outcome, error) {
		_, observed, ending, err := j.buildHierarchy(q)
		if err != nil || ending != search.Complete {
			return search.Outcome{Ending: ending}, err
		}
		e := &estimates{results: newList(j), observed: statistics(observed), null: [3]map[int]uint64{{}, {}, {}}}
		// A limit must take the first draws, for a seed to give one answer.
		j.search.Ordered = j.search.Ordered || j.search.Limit > 0
		outcome, err := s.produce(j, produce, e.add)
		if err == nil && (e.reported < e.draws || e.draws == 0) {
			err = e.report()
		}
		return outcome, err
	})
}

// estimates gathers the null distributions.
type estimates struct {
	results         *list
	observed        [3]int
	null            [3]map[int]uint64
	draws, reported uint64
	reportedAt      time.Time
}

func (e *estimates) add(b search.Batch) error {
	for values := range triples(b.Data) {
		for i, value := range values {
			e.null[i][int(value)]++
		}
	}
	if e.draws += uint64(len(b.Ends)); time.Since(e.reportedAt) < estimateInterval {
		return nil
	}
	return e.report()
}

func (e *estimates) report() error {
	for i, null := range e.null {
		estimate := &pb.Significance{Statistic: pb.Statistic(i + 1), Observed: uint64(e.observed[i]), Resamples: e.draws}
		estimate.PLow, estimate.PHigh = hierarchy.Tails(null, e.observed[i])
		for _, value := range slices.Sorted(maps.Keys(null)) {
			estimate.NullValues, estimate.NullCounts = append(estimate.NullValues, uint64(value)), append(estimate.NullCounts, null[value])
		}
		e.results.addMessage(estimate)
	}
	e.reported, e.reportedAt = e.draws, time.Now()
	return e.results.flush()
}
