package pool

import (
	"context"
	"errors"
	"slices"

	"github.com/graphseam/graphseam/engine/search"
)

// sendAll passes batches on until the search is over.
func (w *walk) sendAll(send func(search.Batch) error) error {
	for {
		b, rest := w.nextBatch()
		if b == nil {
			return nil
		}
		if err := send(search.Batch{Data: b.data, Ends: b.ends, Rest: rest}); err != nil {
			return err
		}
		w.update(func() { w.spare = append(w.spare[:min(len(w.spare), w.workers+2)], b) })
	}
}

// nextBatch waits for a batch that may leave, and returns nil when there will be none.
func (w *walk) nextBatch() (*batch, func(pending int) []search.Span) {
	w.mu.Lock()
	defer w.mu.Unlock()
	defer w.changed.Broadcast()
	for {
		w.dropFinished()
		// What was found before the deadline still leaves; after any other stop nothing does.
		cause := context.Cause(w.ctx)
		if len(w.tasks) == 0 || w.limitReached() || cause != nil && !errors.Is(cause, errOutOfTime) {
			return nil, nil
		}
		for i, t := range w.tasks {
			if len(t.queue) > 0 {
				before := t.unsent
				b, rest := w.pop(t), w.rest()
				return b, func(pending int) []search.Span {
					if pending == 0 {
						return rest
					}
					partial := slices.Clone(rest)
					partial[i] = before
					partial[i].Skip += uint64(len(b.ends) - pending)
					return partial
				}
			}
			if w.opts.Ordered {
				break
			}
		}
		if w.workers == 0 {
			return nil, nil
		}
		w.changed.Wait()
	}
}

func (w *walk) dropFinished() {
	before := len(w.tasks)
	w.tasks = slices.DeleteFunc(w.tasks, func(t *task) bool { return t.done && len(t.queue) == 0 })
	if len(w.tasks) < before {
		w.changed.Broadcast()
	}
}

// pop takes the first batch of t, cut to the result limit.
func (w *walk) pop(t *task) *batch {
	b := t.queue[0]
	t.queuedBytes -= b.size()
	w.queuedBytes -= b.size()
	if allowed := w.opts.Limit - w.results; w.opts.Limit > 0 && uint64(len(b.ends)) > allowed {
		// The batch stays queued, which keeps the task from counting as finished.
		b = &batch{data: b.data[:b.ends[allowed-1]], ends: b.ends[:allowed]}
		t.unsent.Skip += allowed
	} else {
		t.queue = t.queue[1:]
		t.unsent = continued(t.unsent, b.after)
	}
	w.results += uint64(len(b.ends))
	w.publishProgress()
	if w.limitReached() {
		w.stop(errLimit)
	}
	return b
}

func (w *walk) limitReached() bool { return w.opts.Limit > 0 && w.results >= w.opts.Limit }

func (w *walk) rest() []search.Span {
	rest := make([]search.Span, len(w.tasks))
	for i, t := range w.tasks {
		rest[i] = t.unsent
	}
	return rest
}
