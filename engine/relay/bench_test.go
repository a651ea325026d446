package relay

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/search"
)

// timedShard is a shard's time, and the shards that it left.
type timedShard struct {
	took time.Duration
	left []*timedShard
}

// shardTimer runs the shards of one search, and records their tree.
type shardTimer struct {
	run   Search
	cache search.Cache
	// running lets few shards run at once, so that none is timed while it waits for a core.
	running chan struct{}
	root    timedShard

	mu     sync.Mutex
	shards map[string]*timedShard
	total  time.Duration
}

func spanKey(span search.Span) string { return fmt.Sprint(span.From, span.Skip) }

func newShardTimer(run Search) *shardTimer {
	t := &shardTimer{run: run, running: make(chan struct{}, 2)}
	t.shards = map[string]*timedShard{spanKey(search.Span{}): &t.root}
	return t
}

func (t *shardTimer) runShard(ctx context.Context, span search.Span, pieces int) (Shard, error) {
	t.running <- struct{}{}
	defer func() { <-t.running }()
	start := time.Now()
	shard, err := Slice(ctx, t.run, search.Options{Cache: &t.cache}, span, pieces)
	took := time.Since(start)

	t.mu.Lock()
	defer t.mu.Unlock()
	t.total += took
	timed := t.shards[spanKey(span)]
	timed.took = took
	for _, rest := range shard.Rest {
		next := &timedShard{}
		t.shards[spanKey(rest)] = next
		timed.left = append(timed.left, next)
	}
	return shard, err
}

// BenchmarkSimulatedCluster times each shard of a real count, cut as for 256 workers, and then
// schedules those times on simulated workers, with a millisecond's trip for each shard.
func BenchmarkSimulatedCluster(b *testing.B) {
	g, err := generate.Uniform(b.Context(), 300, 300, 0.36, 1)
	if err != nil {
		b.Fatal(err)
	}
	capacity := func() int { return 512 }
	for b.Loop() {
		timer := newShardTimer(counter(g))
		outcome, err := Run(b.Context(), search.Options{}, capacity, timer.runShard, nil)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(outcome.Results), "bicliques")
		b.ReportMetric(float64(len(timer.shards)), "shards")
		b.ReportMetric(timer.total.Seconds(), "shard-s")
		for _, workers := range []int{16, 64, 256} {
			speedup := float64(timer.total) / float64(makespan(&timer.root, workers))
			b.ReportMetric(speedup, fmt.Sprintf("×%d", workers))
		}
	}
}

// makespan returns when the last shard ends, if each goes to the first worker that is free.
func makespan(root *timedShard, workers int) time.Duration {
	const (
		// A job stays on its server this long. No work is credited for that time.
		localTime = 100 * time.Millisecond
		trip      = time.Millisecond
	)
	type waitingShard struct {
		*timedShard
		readyAt time.Duration
	}
	freeAt := make([]time.Duration, workers)
	queue := []waitingShard{{timedShard: root, readyAt: localTime}}
	for len(queue) > 0 {
		slices.SortStableFunc(queue, func(a, b waitingShard) int { return int(a.readyAt - b.readyAt) })
		next := queue[0]
		queue = queue[1:]
		worker := slices.Index(freeAt, slices.Min(freeAt))
		start := max(freeAt[worker], next.readyAt)
		freeAt[worker] = start + trip + next.took
		for _, shard := range next.left {
			queue = append(queue, waitingShard{timedShard: shard, readyAt: freeAt[worker]})
		}
	}
	return slices.Max(freeAt)
}
