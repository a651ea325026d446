package mining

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
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
)

const (
	defaultResamples = 1000
	estimateInterval = 250 * time.Millisecond
)

var nullModels = map[pb.NullModel]hierarchy.NullModel{
	pb.NullModel_NULL_MODEL_UNSPECIFIED: hierarchy.SameEdgeCount,
	pb.NullModel_NULL_MODEL_EDGES:       hierarchy.SameEdgeCount,
	pb.NullModel_NULL_MODEL_SET_SIZES:   hierarchy.SameLeftDegrees,
	pb.NullModel_NULL_MODEL_DEGREES:     hierarchy.SameDegrees,
}

func resampleHierarchy(req *pb.ResampleHierarchyRequest) (job.Descriptor, error) {
	model, known := nullModels[req.GetNullModel()]
	if !known {
		return job.Descriptor{}, fault.Invalid("null_model", "%d is not a null model", req.GetNullModel())
	}
	resampling := hierarchy.Resampling{
		Model:     model,
		Resamples: cmp.Or(source.Count(req.GetResamples()), defaultResamples),
		Seed:      req.GetSeed(),
	}
	return job.Descriptor{
		Needs:   source.Bipartite,
		Spreads: true,
		Search:  drawResamples(req, resampling),
		Run:     func(j *job.Job) (search.Outcome, error) { return sendEstimates(j, hierarchyQuery(req, j.Graph)) },
	}, checkHierarchy(req)
}

// statistics lists a shape's values in the order of the Statistic enum.
func statistics(shape hierarchy.Shape) triple {
	return triple{uint64(shape.Height), uint64(shape.Width), uint64(shape.Nodes)}
}

// drawResamples returns a search whose results are the statistics of random graphs.
func drawResamples(req hierarchyRequest, resampling hierarchy.Resampling) job.Search {
	return func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		output := search.Output[hierarchy.Shape]{
			Append: func(dst []byte, shape hierarchy.Shape) []byte { return statistics(shape).appendTo(dst) },
			Send:   send,
		}
		return hierarchy.Resample(ctx, g.(*graph.Bipartite), hierarchyQuery(req, g), resampling, opts, output)
	}
}

func sendEstimates(j *job.Job, q hierarchy.Query) (search.Outcome, error) {
	_, observed, ending, err := hierarchyOf(j, q)
	if err != nil || ending != search.Complete {
		return search.Outcome{Ending: ending}, err
	}
	e := &estimates{results: j.NewList(), observed: statistics(observed), null: [3]map[int]uint64{{}, {}, {}}}
	opts := j.Options
	// A limit must take the first draws, for a seed to give one answer.
	opts.Ordered = opts.Ordered || opts.Limit > 0
	outcome, err := j.Search(opts, e.add)
	lastIsReported := e.draws > 0 && e.reportedDraws == e.draws
	if err != nil || lastIsReported {
		return outcome, err
	}
	return outcome, e.report()
}

// estimates gathers the null distributions.
type estimates struct {
	results  *job.List
	observed triple
	// null counts, for each statistic, the draws with each value.
	null          [3]map[int]uint64
	draws         uint64
	reportedDraws uint64
	reportedAt    time.Time
}

func (e *estimates) add(b search.Batch) error {
	for values := range triples(b.Data) {
		for statistic, value := range values {
			e.null[statistic][int(value)]++
		}
	}
	e.draws += uint64(len(b.Ends))
	if time.Since(e.reportedAt) < estimateInterval {
		return nil
	}
	return e.report()
}

func (e *estimates) report() error {
	for i, null := range e.null {
		estimate := &pb.Significance{Statistic: pb.Statistic(i + 1), Observed: e.observed[i], Resamples: e.draws}
		estimate.PLow, estimate.PHigh = hierarchy.Tails(null, int(e.observed[i]))
		for _, value := range slices.Sorted(maps.Keys(null)) {
			estimate.NullValues = append(estimate.NullValues, uint64(value))
			estimate.NullCounts = append(estimate.NullCounts, null[value])
		}
		e.results.AddMessage(estimate)
	}
	e.reportedDraws = e.draws
	e.reportedAt = time.Now()
	return e.results.Flush()
}
