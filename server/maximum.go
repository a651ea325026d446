package server

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/maximum"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// methods gives the API's name of each of the engine's methods.
var methods = []pb.Method{
	maximum.Auto: pb.Method_METHOD_UNSPECIFIED, maximum.Search: pb.Method_METHOD_SEARCH, maximum.Matching: pb.Method_METHOD_MATCHING,
	maximum.Convex: pb.Method_METHOD_CONVEX, maximum.Biconvex: pb.Method_METHOD_BICONVEX, maximum.Permutation: pb.Method_METHOD_PERMUTATION,
}

var classes = []pb.GraphClass{
	maximum.Search: pb.GraphClass_GRAPH_CLASS_GENERAL, maximum.Convex: pb.GraphClass_GRAPH_CLASS_CONVEX,
	maximum.Biconvex: pb.GraphClass_GRAPH_CLASS_BICONVEX, maximum.Permutation: pb.GraphClass_GRAPH_CLASS_PERMUTATION,
}

var maximumShape = shape{convert: func(s *source, ctx context.Context) error {
	if _, ok := s.graph.(*graph.Intervals); ok {
		return nil
	}
	return s.toBipartite(ctx)
}}

func maximumQuery(req *pb.FindMaximumBicliqueRequest) (maximum.Query, error) {
	q := maximum.Query{
		Vertices: req.GetBy() == pb.Measure_MEASURE_VERTICES, MinLeft: int(req.GetMinLeft()), MinRight: int(req.GetMinRight()),
		Method: maximum.Method(slices.Index(methods, req.GetMethod())),
	}
	switch {
	case pb.Measure_name[int32(req.GetBy())] == "":
		return q, invalid("by", "%d is not a measure", req.GetBy())
	case q.Method < 0:
		return q, invalid("method", "%d is not a method", req.GetMethod())
	case q.Vertices && q.Method > maximum.Convex:
		return q, invalid("method", "finds the most edges only; for vertices use matching, convex or search")
	case !q.Vertices && q.Method == maximum.Matching:
		return q, invalid("method", "matching finds the most vertices only")
	}
	return q, nil
}

func (s bicliqueService) FindMaximumBiclique(req *pb.FindMaximumBicliqueRequest, call pb.BicliqueService_FindMaximumBicliqueServer) error {
	q, err := maximumQuery(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, maximumShape, func(j *job) (outcome search.Outcome, err error) {
		intervals, _ := j.source.graph.(*graph.Intervals)
		g, _ := j.source.graph.(*graph.Bipartite)
		sides, err := j.sides(j.source.graph)
		if err != nil {
			return outcome, err
		}
		results := newList(j)
		outcome, err = maximum.Find(j.ctx, j.source.graph, q, j.search, func(b maximum.Biclique) error {
			results.add(func(dst []byte) []byte { return appendMaximum(dst, sides, intervals, b) })
			return results.flush()
		})
		if unsuitable, ok := errors.AsType[maximum.UnsuitableError](err); ok {
			return outcome, &fieldError{"method", unsuitable.Error(), pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH}
		}
		if outcome.Results == 0 && outcome.Ending == search.Complete {
			if j.summary.Note = "the graph has no edges"; g != nil && g.Edges() > 0 || intervals != nil && len(intervals.Items) > 0 {
				j.summary.Note = fmt.Sprintf("no biclique has %d left and %d right vertices", max(q.MinLeft, 1), max(q.MinRight, 1))
			}
		}
		return outcome, err
	})
}

func appendMaximum(dst []byte, sides *wire.Sides, intervals *graph.Intervals, b maximum.Biclique) []byte {
	dst, right := sides.Append(dst, b.Left, b.Right), uint64(len(b.Right))
	if intervals != nil {
		fields, start := wire.Open(dst, 5)
		fields = wire.Number(wire.Number(fields, 1, uint64(b.First)), 2, uint64(b.Last))
		dst, right = wire.Close(wire.Text(fields, 3, intervals.Groups.At(b.Group)), start), uint64(b.Last-b.First+1)
	}
	overflow, edges := bits.Mul64(uint64(len(b.Left)), right)
	if overflow > 0 {
		edges = math.MaxUint64
	}
	return wire.Number(wire.Number(wire.Flag(wire.Number(dst, 6, edges), 7, b.Optimal), 8, uint64(methods[b.Method])), 9, b.Bound)
}
