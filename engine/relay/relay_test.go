package relay

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func counter(g *graph.Bipartite) Search {
	return func(ctx context.Context, opts search.Options, _ func(search.Batch) error) (search.Outcome, error) {
		return biclique.Count(ctx, g, biclique.Query{}, opts)
	}
}

func TestSlicesAddUpToTheWholeSearch(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 90, 70, 0.35)
	var want, got []string
	describe := func(b biclique.Biclique) string { return fmt.Sprint(b) }
	lister := func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		return biclique.Enumerate(ctx, g, biclique.Query{}, opts, search.Output[biclique.Biclique]{Append: testgraph.Collect(nil, describe).Append, Send: send})
	}
	if _, err := lister(t.Context(), search.Options{Threads: 1}, testgraph.Collect(&want, describe).Send); err != nil {
		t.Fatal(err)
	}
	for _, whole := range []Search{lister, counter(g)} {
		// Every slice pauses at the first place that it can.
		hasty := func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
			opts.Slice.Over = func() bool { return true }
			return whole(ctx, opts, send)
		}
		outcome, err := Run(t.Context(), search.Options{Ordered: true}, func() int { return 5 }, func(ctx context.Context, span search.Span, pieces int) (Shard, error) {
			return Slice(ctx, hasty, search.Options{}, span, pieces)
		}, testgraph.Collect(&got, describe).Send)
		if err != nil || outcome.Ending != search.Complete || int(outcome.Results) != len(want) || !slices.Equal(got, want) {
			t.Errorf("%+v, %v; %d results in all, want %d", outcome, err, len(got), len(want))
		}
	}
}

// measured is a shard's time, and the shards that it left.
type measured struct {
	took time.Duration
	left []*measured
}

// BenchmarkSimulatedCluster times each shard of a real count, cut as for 256 workers, and then
// schedules those times on simulated workers, with a millisecond's trip for each shard.
func BenchmarkSimulatedCluster(b *testing.B) {
	g, _ := generate.Uniform(b.Context(), 300, 300, 0.36, 1)
	for b.Loop() {
		var mu sync.Mutex
		root, cache, turns := &measured{}, &search.Cache{}, make(chan struct{}, 2)
		key := func(span search.Span) string { return fmt.Sprint(span.From, span.Skip) }
		shards, total := map[string]*measured{key(search.Span{}): root}, time.Duration(0)
		outcome, err := Run(b.Context(), search.Options{}, func() int { return 512 }, func(ctx context.Context, span search.Span, pieces int) (Shard, error) {
			turns <- struct{}{}
			defer func() { <-turns }()
			start := time.Now()
			shard, err := Slice(ctx, counter(g), search.Options{Cache: cache}, span, pieces)
			took := time.Since(start)
			mu.Lock()
			defer mu.Unlock()
			m := shards[key(span)]
			m.took, total = took, total+took
			for _, rest := range shard.Rest {
				shards[key(rest)] = &measured{}
				m.left = append(m.left, shards[key(rest)])
			}
			return shard, err
		}, nil)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(outcome.Results), "bicliques")
		b.ReportMetric(float64(len(shards)), "shards")
		b.ReportMetric(total.Seconds(), "shard-s")
		for _, workers := range []int{16, 64, 256} {
			b.ReportMetric(float64(total)/float64(makespan(root, workers)), fmt.Sprintf("×%d", workers))
		}
	}
}

func makespan(root *measured, workers int) time.Duration {
	// A job stays on its server this long. No work is credited for that time.
	const localTurn, trip = 100 * time.Millisecond, time.Millisecond
	type ready struct {
		*measured
		at time.Duration
	}
	free, queue := make([]time.Duration, workers), []ready{{root, localTurn}}
	for len(queue) > 0 {
		slices.SortStableFunc(queue, func(a, b ready) int { return int(a.at - b.at) })
		next, worker := queue[0], slices.Index(free, slices.Min(free))
		free[worker], queue = max(free[worker], next.at)+trip+next.took, queue[1:]
		for _, m := range next.left {
			queue = append(queue, ready{m, free[worker]})
		}
	}
	return slices.Max(free)
}
