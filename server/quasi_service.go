package server

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/quasi"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/wire"
)

type quasiService struct {
	pb.UnimplementedQuasiBicliqueServiceServer
	*Server
}

const (
	defaultVertexBudget = 30 * time.Second
	maxMissing          = 1000
)

var quasiShape = shape{format.Network, func(s *source, ctx context.Context) error {
	switch g := s.graph.(type) {
	case *graph.Bipartite:
		return nil
	case *graph.Network:
		if loops := g.Loops(); loops > 0 {
			s.note("self-loops are ignored: %d", loops)
		}
		return s.dropDirections(ctx)
	}
	return s.unsuitable("a network or a bipartite graph")
}}

func quasiQuery(minSide uint32, each, total *uint32) (q quasi.Query, err error) {
	if q.MaxMissing = size(*cmp.Or(each, total, new(uint32))); total != nil {
		q.MaxMissingTotal = size(*total)
		q.MaxMissing = min(q.MaxMissing, q.MaxMissingTotal)
	}
	least := 2*q.MaxMissing + 1
	switch q.MinSide = cmp.Or(size(minSide), max(least, 4)); {
	case q.MaxMissing > maxMissing:
		return q, invalid("max_missing", "%d is above the most allowed, %d", q.MaxMissing, maxMissing)
	case q.MinSide < least:
		return q, invalid("min_side", "must be at least %d with max_missing %d, which keeps results connected", least, q.MaxMissing)
	}
	return q, nil
}

func appendQuasi(dst []byte, sides *wire.Sides, b quasi.Biclique) []byte {
	return wire.Number(sides.Pairs(sides.Append(dst, b.Left, b.Right), 5, b.Missing), 7, uint64(b.Edges()))
}

func quasiBicliques(req *pb.EnumerateQuasiBicliquesRequest) (producer, error) {
	q, err := quasiQuery(req.GetMinSide(), req.MaxMissing, req.MaxMissingTotal)
	return func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		sides := sidesOf(g, req)
		return quasi.Enumerate(ctx, g, q, opts, output(send, func(dst []byte, b quasi.Biclique) []byte { return appendQuasi(dst, sides, b) }))
	}, err
}

func (s quasiService) EnumerateQuasiBicliques(req *pb.EnumerateQuasiBicliquesRequest, call pb.QuasiBicliqueService_EnumerateQuasiBicliquesServer) error {
	produce, err := quasiBicliques(req)
	if err != nil {
		return err
	}
	return s.enumerate(call, req, quasiShape, produce)
}

func scopeOf(req *pb.FindQuasiBicliquesRequest, g graph.Graph) (quasi.Scope, error) {
	budget, err := duration("vertex_budget", req.GetVertexBudget())
	scope := quasi.Scope{Largest: req.GetLargest(), VertexBudget: cmp.Or(budget, defaultVertexBudget)}
	err = cmp.Or(err, chooseVertices(g, req.GetVertices(), &scope))
	return scope, err
}

// vertexOptima is the part of FindQuasiBicliques that a cluster can share.
func vertexOptima(req *pb.FindQuasiBicliquesRequest) (producer, error) {
	q, err := quasiQuery(req.GetMinSide(), req.MaxMissing, req.MaxMissingTotal)
	return func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		scope, err := scopeOf(req, g)
		if err != nil {
			return search.Outcome{}, err
		}
		return quasi.SolveEach(ctx, g, q, scope, opts, send)
	}, err
}

func (s quasiService) FindQuasiBicliques(req *pb.FindQuasiBicliquesRequest, call pb.QuasiBicliqueService_FindQuasiBicliquesServer) error {
	q, err := quasiQuery(req.GetMinSide(), req.MaxMissing, req.MaxMissingTotal)
	if err != nil {
		return err
	}
	return s.mine(call, req, quasiShape, func(j *job) (search.Outcome, error) {
		scope, err := scopeOf(req, j.source.graph)
		if err != nil {
			return search.Outcome{}, err
		}
		if s.spreads(j) && !j.search.Ordered {
			scope.Elsewhere = func(send func(search.Batch) error) (search.Outcome, error) {
				produce, _ := vertexOptima(req)
				// The limit is on results, and these are vertices.
				unlimited := *j
				unlimited.search.Limit = 0
				return s.produce(&unlimited, produce, send)
			}
		}
		sides, err := j.sides(j.source.graph)
		if err != nil {
			return search.Outcome{}, err
		}
		results := newList(j)
		findings, err := quasi.Find(j.ctx, j.source.graph, q, scope, j.search, func(best quasi.Best) error {
			results.add(func(dst []byte) []byte { return appendBest(dst, sides, best) })
			return results.flush()
		})
		if findings.Results == 0 && findings.Unproven == 0 && findings.Ending == search.Complete {
			j.summary.Note = fmt.Sprintf("none has both sides of at least %d", q.MinSide)
		}
		details := &pb.QuasiBicliqueSummary{CoveredVertices: uint64(findings.Covered), UnprovenVertices: uint64(findings.Unproven)}
		if j.summary.Details = (&pb.Summary_QuasiBicliques{QuasiBicliques: details}); findings.Largest != nil && err == nil {
			details.Largest = &pb.QuasiBiclique{Edges: uint64(findings.Largest.Edges())}
			if fields := appendBest(nil, &wire.Sides{Left: sides.Left, Right: sides.Right}, *findings.Largest); len(fields) < 512<<10 {
				err = proto.Unmarshal(fields, details.GetLargest())
			}
		}
		return findings.Outcome, err
	})
}

func appendBest(dst []byte, sides *wire.Sides, best quasi.Best) []byte {
	dst = wire.Flag(appendQuasi(dst, sides, best.Biclique), 8, best.Optimal)
	return wire.Labels(wire.Labels(dst, 9, sides.Left, best.ForLeft), 10, sides.Right, best.ForRight)
}

func chooseVertices(g graph.Graph, labels []string, scope *quasi.Scope) error {
	if len(labels) == 0 {
		return nil
	}
	var left, right map[string]int32
	if b, ok := g.(*graph.Bipartite); ok {
		left, right = b.Left.Labels.Numbers(), b.Right.Labels.Numbers()
	} else {
		left = g.(*graph.Network).Nodes.Numbers()
	}
	for _, label := range labels {
		l, isLeft := left[label]
		if isLeft {
			scope.Left = append(scope.Left, l)
		}
		if r, isRight := right[label]; isRight {
			scope.Right = append(scope.Right, r)
		} else if !isLeft {
			return invalid("vertices", "the graph has no vertex %.60q", label)
		}
	}
	return nil
}
