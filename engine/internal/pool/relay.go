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

// Relay is Walk for spans that are searched elsewhere, up to capacity at a time. run is told into
// how many pieces to cut what it leaves, so that there is always enough to hand out.
func Relay(ctx context.Context, opts search.Options, capacity func() int,
	run func(ctx context.Context, span search.Span, pieces int) (Shard, error), send func(search.Batch) error,
) (search.Outcome, error) {
	w := &walk{opts: opts, workers: 1}
	return w.run(ctx, send, func() {
		var shards sync.WaitGroup
		defer shards.Wait()
		w.mu.Lock()
		defer w.mu.Unlock()
		for w.ctx.Err() == nil && len(w.tasks) > 0 {
			var t *task
			if w.workers <= capacity() {
				t = w.nextTask()
			}
			if t == nil {
				w.changed.Wait()
				continue
			}
			t.running = true
			w.workers++
			span, pieces := t.unsearched, w.piecesWanted(capacity())
			shards.Go(func() {
				shard, err := run(w.ctx, span, pieces)
				if err != nil {
					w.stop(err)
				}
				w.update(func() {
					if w.workers--; err == nil {
						w.complete(t, shard)
					}
				})
			})
		}
		w.workers--
		w.changed.Broadcast()
	})
}

// piecesWanted shares out the spans that are lacking for twice the capacity among those there are.
func (w *walk) piecesWanted(capacity int) int {
	open := 0
	for _, t := range w.tasks {
		if !t.done && (t.running || !w.backlogged(t)) {
			open++
		}
	}
	if w.queuedBytes >= totalBacklog || len(w.tasks) > 8*capacity+64 {
		return 1
	}
	return max((2*capacity+open-1)/open, 1)
}

func (w *walk) complete(t *task, shard Shard) {
	position := t.unsearched
	t.running, t.done = false, len(shard.Rest) == 0
	if !t.done {
		position = shard.Rest[0]
		for _, piece := range slices.Backward(shard.Rest[1:]) {
			w.cut(t, piece.From, piece.Start)
		}
	}
	w.record(t, &batch{data: shard.Data, ends: shard.Ends}, shard.Tallied, position)
}
