package mining

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
)

func summarizeBicliques(req *pb.SummarizeBicliquesRequest) (job.Descriptor, error) {
	// A count can keep to a limit only in one place.
	hasLimit := req.GetOptions().GetLimit() > 0
	run := func(j *job.Job) (search.Outcome, error) { return sendSizes(j, req.GetCountOnly()) }
	return job.Descriptor{
		Needs:   source.Bipartite,
		Spreads: spreads(req) && !hasLimit,
		Search:  countSizes(req),
		Run:     afterCheckOfQuery(req, run),
	}, checkBicliques(req)
}

// countSizes returns a search that ends by sending its histogram, as triples of left, right and count.
func countSizes(req *pb.SummarizeBicliquesRequest) job.Search {
	return func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		q, err := bicliqueQuery(ctx, req, g.(*graph.Bipartite))
		if err != nil {
			return search.Outcome{}, err
		}
		if req.GetCountOnly() {
			return biclique.Count(ctx, g.(*graph.Bipartite), q, opts)
		}
		counts, outcome, err := biclique.Histogram(ctx, g.(*graph.Bipartite), q, opts)
		if err != nil {
			return outcome, err
		}
		var b search.Batch
		for _, c := range counts {
			b.Data = triple{uint64(c.Left), uint64(c.Right), c.Count}.appendTo(b.Data)
			b.Ends = append(b.Ends, len(b.Data))
		}
		return outcome, send(b)
	}
}

// histogram adds up the counts of each size, of which every shard has its own.
type histogram struct {
	job    *job.Job
	counts map[sideSizes]uint64
	// room is the number of sizes that are reserved.
	room int
}

const (
	// sizeBytes covers a size in a histogram's map, and the message that it becomes.
	sizeBytes = 128
	// sizesPerStep is the number of sizes that are reserved at a time.
	sizesPerStep = 512
)

type sideSizes struct{ left, right uint32 }

func (h *histogram) add(b search.Batch) error {
	for t := range triples(b.Data) {
		if len(h.counts) == h.room {
			if err := h.job.Reserve(sizesPerStep * sizeBytes); err != nil {
				return err
			}
			h.room += sizesPerStep
		}
		h.counts[sideSizes{left: uint32(t[0]), right: uint32(t[1])}] += t[2]
	}
	return nil
}

func (h *histogram) sorted() (counts []*pb.SizeCount) {
	for size, count := range h.counts {
		counts = append(counts, &pb.SizeCount{Left: size.left, Right: size.right, Count: count})
	}
	slices.SortFunc(counts, func(a, b *pb.SizeCount) int {
		return cmp.Or(cmp.Compare(a.GetLeft(), b.GetLeft()), cmp.Compare(a.GetRight(), b.GetRight()))
	})
	return counts
}

func sendSizes(j *job.Job, countOnly bool) (search.Outcome, error) {
	opts := j.Options
	opts.Ordered = false
	counts := &histogram{job: j, counts: map[sideSizes]uint64{}}
	outcome, err := j.Search(opts, counts.add)
	if err != nil || countOnly {
		return outcome, err
	}
	sizes := counts.sorted()
	rows := j.NewList()
	for _, size := range sizes {
		rows.AddMessage(size)
	}
	j.Summary.Details = &pb.Summary_Bicliques{Bicliques: &pb.BicliqueSummary{
		VertexMaximum: largestSizes(sizes, func(left, right uint64) uint64 { return left + right }),
		EdgeMaximum:   largestSizes(sizes, func(left, right uint64) uint64 { return left * right }),
	}}
	return outcome, rows.Flush()
}

func largestSizes(sizes []*pb.SizeCount, measure func(left, right uint64) uint64) (largest []*pb.SizeCount) {
	most := uint64(0)
	for _, size := range sizes {
		value := measure(uint64(size.GetLeft()), uint64(size.GetRight()))
		if value > most {
			most = value
			largest = nil
		}
		if value == most {
			largest = append(largest, size)
		}
	}
	return largest
}
