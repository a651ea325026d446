package mining

import (
	"cmp"
	"context"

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
	defaultMinSide = 4
	maxMissing     = 1000
)

// quasiQuery takes the edges that each vertex may miss, and that all may. Either may be nil.
func quasiQuery(minSide uint32, each, total *uint32) (quasi.Query, error) {
	var q quasi.Query
	if given := cmp.Or(each, total); given != nil {
		q.MaxMissing = source.Count(*given)
	}
	if total != nil {
		q.MaxMissingTotal = source.Count(*total)
		q.MaxMissing = min(q.MaxMissing, q.MaxMissingTotal)
	}
	leastSide := 2*q.MaxMissing + 1
	q.MinSide = cmp.Or(source.Count(minSide), max(leastSide, defaultMinSide))
	switch {
	case q.MaxMissing > maxMissing:
		return q, fault.Invalid("max_missing", "%d is above the most allowed, %d", q.MaxMissing, maxMissing)
	case q.MinSide < leastSide:
		return q, fault.Invalid("min_side",
			"must be at least %d with {max_missing} %d, which keeps results connected", leastSide, q.MaxMissing)
	}
	return q, nil
}

func enumerateQuasiBicliques(req *pb.EnumerateQuasiBicliquesRequest) (job.Descriptor, error) {
	q, err := quasiQuery(req.GetMinSide(), req.MaxMissing, req.MaxMissingTotal)
	enumerate := func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		sides := wire.SidesOf(g, req.GetOptions())
		output := wire.Output(send, func(dst []byte, b quasi.Biclique) []byte { return appendQuasi(dst, sides, b) })
		return quasi.Enumerate(ctx, g, q, opts, output)
	}
	return job.Descriptor{
		Needs:   source.BipartiteOrUndirected,
		Resumes: true,
		Spreads: true,
		Search:  enumerate,
		Run:     job.Enumerate,
	}, err
}

func appendQuasi(dst []byte, sides *wire.Sides, b quasi.Biclique) []byte {
	dst = sides.Append(dst, b.Left, b.Right)
	dst = sides.Pairs(dst, wire.QuasiMissing, wire.QuasiMissingNumbers, b.Missing)
	return wire.Number(dst, wire.QuasiEdges, uint64(b.Edges()))
}
