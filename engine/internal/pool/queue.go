package pool

import (
	"math"

	"github.com/graphseam/graphseam/engine/search"
)

// In an ordered walk only the first span's results can leave. A later one is set aside once it
// holds taskBacklog bytes, and none but the first runs while all hold totalBacklog, or less
// if memory is short.
const (
	taskBacklog  = 1 << 20
	totalBacklog = 48 << 20
)

// batch is a run of encoded results on its way from a worker to the sender.
type batch struct {
	data []byte
	ends []int
	// after is where the span continues.
	after search.Span
	// reserved is the part of its size that the walk's account holds.
	reserved int64
}

// size counts the memory held, so that many small batches in large buffers are bounded too.
func (b *batch) size() int { return cap(b.data) + 8*cap(b.ends) }

// backlogged reports whether t must wait for the results of earlier tasks to leave.
func (w *walk) backlogged(t *task) bool {
	if !w.opts.Ordered || t == w.tasks[0] {
		return false
	}
	return t.queuedBytes >= taskBacklog || w.queuedBytes >= w.maxBacklog
}

// hasRoom reports whether the sender keeps up.
func (w *walk) hasRoom() bool {
	if w.opts.Ordered {
		return w.tasks[0].queuedBytes < taskBacklog
	}
	return w.queuedBytes < (w.workers+2)*batchBytes
}

// deliver queues the cursor's batch and waits, without a core, until the sender has room. It
// reports false if the worker must leave its span.
func (w *walk) deliver(c *Cursor) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.enqueue(c)
	w.changed.Broadcast()
	for w.ctx.Err() == nil && !w.backlogged(c.task) {
		if w.hasRoom() {
			return true
		}
		c.releaseCore()
		w.changed.Wait()
	}
	return false
}

// enqueue takes over what the cursor has found, and leaves it with an empty batch.
func (w *walk) enqueue(c *Cursor) {
	queued := w.record(c.task, c.batch, c.Found, c.position())
	c.Found = 0
	if !queued {
		return
	}
	c.batchLimit = math.MaxUint64
	if limit := w.opts.Limit; limit > 0 {
		found := w.results + uint64(len(c.batch.ends))
		c.batchLimit = limit - min(limit, found)
	}
	c.batch = w.emptyBatch()
}

// record notes that a task has got to a position, and reports whether it queued the batch.
func (w *walk) record(t *task, b *batch, tallied uint64, position search.Span) (queued bool) {
	t.unsearched = continued(t.unsearched, position)
	w.results += tallied
	t.hasTallied = t.hasTallied || tallied > 0
	switch {
	case len(b.ends) > 0:
		b.after = t.unsearched
		t.queue = append(t.queue, b)
		t.queuedBytes += b.size()
		w.queuedBytes += b.size()
	case len(t.queue) > 0:
		// Nothing was found since the last batch, so the span goes on from here once that is sent.
		t.queue[len(t.queue)-1].after = t.unsearched
	default:
		t.unsent = t.unsearched
	}
	w.publishProgress()
	return len(b.ends) > 0
}

func (w *walk) emptyBatch() *batch {
	if len(w.spare) == 0 {
		return &batch{}
	}
	last := len(w.spare) - 1
	b := w.spare[last]
	w.spare[last] = nil
	w.spare = w.spare[:last]
	b.data = b.data[:0]
	b.ends = b.ends[:0]
	return b
}

// recycle keeps a sent batch for reuse, with no more others than the workers can fill.
func (w *walk) recycle(b *batch) {
	if !w.reusesBatches {
		w.memory.Release(b.reserved)
		return
	}
	kept := min(len(w.spare), w.workers+2)
	w.discard(w.spare[kept:])
	w.spare = append(w.spare[:kept], b)
}
