package pool

import (
	"context"
	"errors"
	"slices"

	"github.com/graphseam/graphseam/engine/search"
)

// restFunc is the Rest of a search.Batch.
type restFunc = func(pending int) []search.Span

// sendAll passes batches on until the search is over.
func (w *walk) sendAll(send func(search.Batch) error) error {
	for {
		b, rest := w.nextBatch()
		if b == nil {
			return nil
		}
		err := send(search.Batch{Data: b.data, Ends: b.ends, Rest: rest})
		if err != nil {
			return err
		}
		w.update(func() { w.recycle(b) })
	}
}

// nextBatch waits for a batch that may leave, and returns nil when there will be none.
func (w *walk) nextBatch() (*batch, restFunc) {
	w.mu.Lock()
	defer w.mu.Unlock()
	defer w.changed.Broadcast()
	for {
		w.dropFinished()
		if w.sendingIsOver() {
			return nil, nil
		}
		for i, t := range w.tasks {
			if len(t.queue) > 0 {
				return w.popWithRest(i)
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

func (w *walk) sendingIsOver() bool {
	if len(w.tasks) == 0 || w.limitReached() {
		return true
	}
	// What was found before the deadline still leaves; after any other stop nothing does.
	cause := context.Cause(w.ctx)
	return cause != nil && !errors.Is(cause, errOutOfTime)
}

func (w *walk) dropFinished() {
	before := len(w.tasks)
	w.tasks = slices.DeleteFunc(w.tasks, func(t *task) bool { return t.done && len(t.queue) == 0 })
	if len(w.tasks) < before {
		w.changed.Broadcast()
	}
}

// popWithRest takes the first batch of the i-th task, and notes what remains to be sent after it.
func (w *walk) popWithRest(i int) (*batch, restFunc) {
	t := w.tasks[i]
	before := t.unsent
	b := w.pop(t)
	rest := w.rest()
	return b, func(pending int) []search.Span {
		if pending == 0 {
			return rest
		}
		// No place is known inside a batch, so the span goes on from its start and skips what was sent.
		partial := slices.Clone(rest)
		partial[i] = before
		partial[i].Skip += uint64(len(b.ends) - pending)
		return partial
	}
}

// pop takes the first batch of t, cut to the result limit.
func (w *walk) pop(t *task) *batch {
	b := t.queue[0]
	t.queuedBytes -= b.size()
	w.queuedBytes -= b.size()
	allowed := w.opts.Limit - w.results
	if w.opts.Limit > 0 && uint64(len(b.ends)) > allowed {
		// The batch stays queued, which keeps the task from counting as finished.
		end := b.ends[allowed-1]
		b = &batch{data: b.data[:end], ends: b.ends[:allowed]}
		t.unsent.Skip += allowed
	} else {
		t.queue[0] = nil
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

// rest returns the spans that are not yet sent.
func (w *walk) rest() []search.Span {
	rest := make([]search.Span, len(w.tasks))
	for i, t := range w.tasks {
		rest[i] = t.unsent
	}
	return rest
}
