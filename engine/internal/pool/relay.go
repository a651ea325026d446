package pool

import (
	"context"
	"slices"
	"sync"

	"github.com/graphseam/graphseam/engine/search"
)

// Shard is what a slice of the search of one span has given.
type Shard struct {
	// Data and Ends are its results, as in a search.Batch. Tallied counts those that it only counted.
	Data    []byte
	Ends    []int
	Tallied uint64
	// Rest holds, in order, the spans that make up what is left.
	Rest []search.Span
}

// shardFunc searches the start of a span, and cuts what it leaves into about that many pieces.
type shardFunc = func(ctx context.Context, span search.Span, pieces int) (Shard, error)

// Relay is Walk for spans that are searched elsewhere, up to capacity at a time. run is told into
// how many pieces to cut what it leaves, so that there is always enough to hand out.
func Relay(
	ctx context.Context, opts search.Options, capacity func() int, run shardFunc, send func(search.Batch) error,
) (search.Outcome, error) {
	w := &walk{opts: opts, workers: 1}
	return w.run(ctx, send, func() { w.dispatch(capacity, run) })
}

// dispatch starts a shard for each waiting task until the walk ends. It counts as a worker itself,
// and so does each running shard.
func (w *walk) dispatch(capacity func() int, run shardFunc) {
	var shards sync.WaitGroup
	defer shards.Wait()
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.hasWork() {
		var t *task
		runningShards := w.workers - 1
		if runningShards < capacity() {
			t = w.nextTask()
		}
		if t == nil {
			w.changed.Wait()
			continue
		}
		t.running = true
		w.workers++
		span := t.unsearched
		pieces := w.piecesWanted(capacity())
		shards.Go(func() {
			shard, err := run(w.ctx, span, pieces)
			b := &batch{data: shard.Data, ends: shard.Ends}
			if err == nil && len(b.ends) > 0 {
				err = w.charge(b)
			}
			if err != nil {
				w.stop(err)
			}
			w.update(func() {
				w.workers--
				if err == nil {
					w.recordShard(t, shard, b)
				}
			})
		})
	}
	w.workers--
	w.changed.Broadcast()
}

// piecesWanted shares out the spans that are lacking for twice the capacity among those there are.
func (w *walk) piecesWanted(capacity int) int {
	if w.queuedBytes >= w.maxBacklog || len(w.tasks) > 8*capacity+64 {
		return 1
	}
	open := 0
	for _, t := range w.tasks {
		if t.done {
			continue
		}
		if t.running || !w.backlogged(t) {
			open++
		}
	}
	return max((2*capacity+open-1)/open, 1)
}

// recordShard queues b, a shard's results. The task keeps the first piece of what is left, and each
// other piece becomes a task.
func (w *walk) recordShard(t *task, shard Shard, b *batch) {
	position := t.unsearched
	t.running = false
	t.done = len(shard.Rest) == 0
	if !t.done {
		position = shard.Rest[0]
		for _, piece := range slices.Backward(shard.Rest[1:]) {
			w.cut(t, piece.From, piece.Start)
		}
	}
	w.record(t, b, shard.Tallied, position)
}
