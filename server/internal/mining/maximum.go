package mining

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/maximum"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// methods gives the API's name of each of the engine's methods.
var methods = []pb.Method{
	maximum.Auto:        pb.Method_METHOD_UNSPECIFIED,
	maximum.Search:      pb.Method_METHOD_SEARCH,
	maximum.Matching:    pb.Method_METHOD_MATCHING,
	maximum.Convex:      pb.Method_METHOD_CONVEX,
	maximum.Biconvex:    pb.Method_METHOD_BICONVEX,
	maximum.Permutation: pb.Method_METHOD_PERMUTATION,
}

func findMaximumBiclique(req *pb.FindMaximumBicliqueRequest) (job.Descriptor, error) {
	q, err := maximumQuery(req)
	return job.Descriptor{
		Needs: source.BipartiteOrIntervals,
		Run:   func(j *job.Job) (search.Outcome, error) { return sendMaximum(j, req, q) },
	}, err
}

func maximumQuery(req *pb.FindMaximumBicliqueRequest) (maximum.Query, error) {
	q := maximum.Query{
		Vertices: req.GetBy() == pb.Measure_MEASURE_VERTICES,
		Method:   maximum.Method(slices.Index(methods, req.GetMethod())),
	}
	findsOnlyEdges := q.Method == maximum.Biconvex || q.Method == maximum.Permutation
	switch {
	case pb.Measure_name[int32(req.GetBy())] == "":
		return q, fault.Invalid("by", "%d is not a measure", req.GetBy())
	case q.Method < 0:
		return q, fault.Invalid("method", "%d is not a method", req.GetMethod())
	case q.Vertices && findsOnlyEdges:
		return q, fault.Invalid("method", "finds the most edges only; for vertices use matching, convex or search")
	case !q.Vertices && q.Method == maximum.Matching:
		return q, fault.Invalid("method", "matching finds the most vertices only")
	}
	return q, checkShares(req)
}

// fitMaximumQuery adds what depends on the graph.
func fitMaximumQuery(j *job.Job, req *pb.FindMaximumBicliqueRequest, q maximum.Query) (_ maximum.Query, err error) {
	q.MinLeft, q.MinRight = minimumsOf(req, j.Graph)
	g, hasEdges := j.Graph.(*graph.Bipartite)
	switch {
	case hasEdges:
		q.Containing, err = findVertices(j.Context, g, "containing", req.GetContaining())
	case req.GetMinRightShare() > 0:
		err = fault.Invalid("min_right_share", "cannot be a share for intervals; give a count")
	case len(req.GetContaining()) > 0:
		err = fault.Invalid("containing", "needs a graph with edges, and this one is intervals")
	}
	return q, err
}

func sendMaximum(j *job.Job, req *pb.FindMaximumBicliqueRequest, q maximum.Query) (search.Outcome, error) {
	q, err := fitMaximumQuery(j, req, q)
	if err != nil {
		return search.Outcome{}, err
	}
	sides, err := j.SendLabels(j.Graph)
	if err != nil {
		return search.Outcome{}, err
	}
	results := j.NewList()
	outcome, err := maximum.Find(j.Context, j.Graph, q, j.Options, func(b maximum.Biclique) error {
		results.Add(func(dst []byte) []byte { return appendMaximum(dst, sides, j.Graph, b) })
		return results.Flush()
	})
	if unsuitable, ok := errors.AsType[maximum.UnsuitableError](err); ok {
		const reason = pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH
		return outcome, fault.Blame(reason, "method", "%s", fault.TextOf(unsuitable))
	}
	if provedNone(outcome) {
		j.Summary.Note = whyNoMaximum(j.Graph, q)
	}
	return outcome, err
}

func whyNoMaximum(g graph.Graph, q maximum.Query) string {
	hasEdges := false
	switch g := g.(type) {
	case *graph.Bipartite:
		hasEdges = g.Edges() > 0
	case *graph.Intervals:
		hasEdges = len(g.Items) > 0
	}
	if !hasEdges {
		return "the graph has no edges"
	}
	return whyNoBiclique(q.MinLeft, q.MinRight, q.Containing)
}

func whyNoBiclique(minLeft, minRight int, containing *graph.Vertices) string {
	sizes := fmt.Sprintf("%d left and %d right vertices", max(minLeft, 1), max(minRight, 1))
	switch {
	case containing == nil:
		return "no biclique has " + sizes
	case minLeft <= 1 && minRight <= 1:
		return "no biclique has all the given vertices"
	default:
		return "no biclique with the given vertices has " + sizes
	}
}

func appendMaximum(dst []byte, sides *wire.Sides, g graph.Graph, b maximum.Biclique) []byte {
	dst = sides.Append(dst, b.Left, b.Right)
	rightSize := uint64(len(b.Right))
	if intervals, ok := g.(*graph.Intervals); ok {
		dst = appendRange(dst, intervals, b)
		rightSize = uint64(b.Last - b.First + 1)
	}
	overflow, edges := bits.Mul64(uint64(len(b.Left)), rightSize)
	if overflow > 0 {
		edges = math.MaxUint64
	}
	dst = wire.Number(dst, wire.MaximumEdges, edges)
	dst = wire.Flag(dst, wire.MaximumOptimal, b.Optimal)
	dst = wire.Number(dst, wire.MaximumMethod, uint64(methods[b.Method]))
	return wire.Number(dst, wire.MaximumBound, b.Bound)
}

func appendRange(dst []byte, intervals *graph.Intervals, b maximum.Biclique) []byte {
	dst, start := wire.Open(dst, wire.MaximumRange)
	dst = wire.Number(dst, wire.RangeFirst, uint64(b.First))
	dst = wire.Number(dst, wire.RangeLast, uint64(b.Last))
	dst = wire.Text(dst, wire.RangeChromosome, intervals.Groups.At(b.Group))
	return wire.Close(dst, start)
}
