package pool

import "slices"

// This file counts the memory of a walk. The backlog of an ordered walk only saves time, so it
// gives way when memory is short.

// reserve is the Reserve of the walk's workers and batches. It must be called without w.mu.
func (w *walk) reserve(bytes int64) error {
	if bytes < 0 {
		w.memory.Release(-bytes)
		return nil
	}
	err := w.memory.Reserve(bytes)
	for err != nil && w.shrinkBacklog() {
		err = w.memory.Reserve(bytes)
	}
	if err != nil && w.opts.Ordered {
		// Another worker may just have made room, and left this one nothing to drop.
		return w.memory.Reserve(bytes)
	}
	return err
}

// charge reserves what a batch has grown by, before it is queued.
func (w *walk) charge(b *batch) error {
	growth := int64(b.size()) - b.reserved
	if growth == 0 {
		return nil
	}
	if err := w.reserve(growth); err != nil {
		return err
	}
	b.reserved += growth
	return nil
}

// discard gives back the memory of batches, and clears the list.
func (w *walk) discard(batches []*batch) {
	for _, b := range batches {
		w.memory.Release(b.reserved)
	}
	clear(batches)
}

// shrinkBacklog halves the backlog for good. The results that would have left last are dropped, to
// be found again later. It reports whether there were any.
func (w *walk) shrinkBacklog() (dropped bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.opts.Ordered || len(w.tasks) == 0 {
		return false
	}
	w.maxBacklog = min(w.maxBacklog, w.queuedBytes/2)
	for _, t := range slices.Backward(w.tasks[1:]) {
		if t.canRewind() && w.queuedBytes > w.maxBacklog {
			w.rewind(t)
			dropped = true
		}
	}
	w.changed.Broadcast()
	return dropped
}

// canRewind reports whether t has results that can be dropped, and that no count includes yet.
func (t *task) canRewind() bool { return len(t.queue) > 0 && !t.running && !t.hasTallied }

// rewind drops a task's results, and leaves it to be searched from the first of them.
func (w *walk) rewind(t *task) {
	w.discard(t.queue)
	w.queuedBytes -= t.queuedBytes
	t.queue = nil
	t.queuedBytes = 0
	t.unsearched = t.unsent
	t.done = false
}
