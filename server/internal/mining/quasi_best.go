package mining

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/quasi"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

const (
	defaultVertexBudget = 30 * time.Second
	// largestInSummary bounds the bytes of the result that the summary repeats, which cannot come in parts.
	largestInSummary = 512 << 10
)

func findQuasiBicliques(req *pb.FindQuasiBicliquesRequest) (job.Descriptor, error) {
	q, err := quasiQuery(req.GetMinSide(), req.MaxMissing, req.MaxMissingTotal) //nolint:protogetter // Unset is not 0.
	solveEach := func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		scope, err := scopeOf(req, g)
		if err != nil {
			return search.Outcome{}, err
		}
		return quasi.SolveEach(ctx, g, q, scope, opts, send)
	}
	return job.Descriptor{
		Needs:   source.BipartiteOrUndirected,
		Spreads: !req.GetOptions().GetOrdered(),
		Search:  solveEach,
		Run:     func(j *job.Job) (search.Outcome, error) { return sendBest(j, req, q) },
	}, err
}

func sendBest(j *job.Job, req *pb.FindQuasiBicliquesRequest, q quasi.Query) (search.Outcome, error) {
	if err := j.Reserve(labelEntryBytes * int64(len(req.GetVertices()))); err != nil {
		return search.Outcome{}, err
	}
	scope, err := scopeOf(req, j.Graph)
	if err != nil {
		return search.Outcome{}, err
	}
	if j.Spreads() {
		// The limit is on results, and this search gives vertices.
		unlimited := j.Options
		unlimited.Limit = 0
		scope.Elsewhere = func(send job.Send) (search.Outcome, error) { return j.Search(unlimited, send) }
	}
	sides, err := j.SendLabels(j.Graph)
	if err != nil {
		return search.Outcome{}, err
	}
	results := j.NewList()
	findings, err := quasi.Find(j.Context, j.Graph, q, scope, j.Options, func(best quasi.Best) error {
		results.Add(func(dst []byte) []byte { return appendBest(dst, sides, best) })
		return results.Flush()
	})
	if err != nil {
		return findings.Outcome, err
	}
	if provedNone(findings.Outcome) && findings.Unproven == 0 {
		j.Summary.Note = fmt.Sprintf("none has both sides of at least %d", q.MinSide)
	}
	details, err := quasiSummary(j.Graph, findings)
	j.Summary.Details = &pb.Summary_QuasiBicliques{QuasiBicliques: details}
	return findings.Outcome, err
}

func quasiSummary(g graph.Graph, findings quasi.Findings) (*pb.QuasiBicliqueSummary, error) {
	summary := &pb.QuasiBicliqueSummary{
		CoveredVertices:  uint64(findings.Covered),
		UnprovenVertices: uint64(findings.Unproven),
	}
	if findings.Largest == nil {
		return summary, nil
	}
	summary.Largest = &pb.QuasiBiclique{Edges: uint64(findings.Largest.Edges())}
	labelled := wire.SidesOf(g, &pb.JobOptions{VertexNumbers: false})
	fields := appendBest(nil, labelled, *findings.Largest)
	if len(fields) >= largestInSummary {
		return summary, nil
	}
	return summary, proto.Unmarshal(fields, summary.GetLargest())
}

func appendBest(dst []byte, sides *wire.Sides, best quasi.Best) []byte {
	dst = appendQuasi(dst, sides, best.Biclique)
	dst = wire.Flag(dst, wire.QuasiOptimal, best.Optimal)
	dst = wire.Labels(dst, wire.QuasiBestForLeft, sides.Left, best.ForLeft)
	return wire.Labels(dst, wire.QuasiBestForRight, sides.Right, best.ForRight)
}

func scopeOf(req *pb.FindQuasiBicliquesRequest, g graph.Graph) (quasi.Scope, error) {
	budget, err := job.Duration("vertex_budget", req.GetVertexBudget())
	if err != nil {
		return quasi.Scope{}, err
	}
	scope := quasi.Scope{Largest: req.GetLargest(), VertexBudget: cmp.Or(budget, defaultVertexBudget)}
	scope.Left, scope.Right, err = verticesNamed(g, req.GetVertices())
	return scope, err
}

// verticesNamed looks up labels on both sides. The nodes of a network count as left.
func verticesNamed(g graph.Graph, labels []string) (left, right []int32, _ error) {
	if len(labels) == 0 {
		return nil, nil, nil
	}
	// A map of the graph's labels would take more memory than the graph.
	found := make(map[string]bool, len(labels))
	for _, label := range labels {
		found[label] = false
	}
	switch g := g.(type) {
	case *graph.Bipartite:
		left = markFound(found, g.Left.Labels)
		right = markFound(found, g.Right.Labels)
	case *graph.Network:
		left = markFound(found, g.Nodes)
	}
	for _, label := range labels {
		if !found[label] {
			return nil, nil, fault.Invalid("vertices", "the graph has no vertex %.60q", label)
		}
	}
	return left, right, nil
}

// markFound returns the vertices whose labels are keys of found, and sets those keys.
func markFound(found map[string]bool, labels graph.Labels) (vertices []int32) {
	for v := range int32(labels.Len()) {
		if _, wanted := found[labels.At(v)]; wanted {
			found[labels.At(v)] = true
			vertices = append(vertices, v)
		}
	}
	return vertices
}
