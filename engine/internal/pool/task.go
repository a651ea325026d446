package pool

import (
	"slices"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/search"
)

// task is a span and the state of its work. All fields but splitWanted belong to walk.mu.
type task struct {
	// unsent starts at the first result not yet sent, unsearched at the first not yet queued.
	unsent, unsearched search.Span
	queue              []*batch
	queuedBytes        int
	running, done      bool
	// hasTallied is true once the walk's count includes results of the span that are in no batch.
	hasTallied  bool
	splitWanted atomic.Bool
}

func newTask(span search.Span) *task { return &task{unsent: span, unsearched: span} }

// takeTask waits for a span to search, and returns a nil task when there will be none.
func (w *walk) takeTask() (*task, search.Span) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.hasWork() && !w.paused.Load() {
		if t := w.nextTask(); t != nil {
			t.running = true
			return t, t.unsearched
		}
		w.changed.Wait()
	}
	return nil, search.Span{}
}

// hasWork reports whether the walk has been neither stopped nor finished.
func (w *walk) hasWork() bool { return w.ctx.Err() == nil && len(w.tasks) > 0 }

// nextTask returns the first task that waits for a worker, or else asks running tasks to split.
func (w *walk) nextTask() *task {
	if !w.hasRoom() {
		return nil
	}
	for _, t := range w.tasks {
		if t.running || t.done {
			continue
		}
		if w.backlogged(t) {
			// Work beyond a full backlog would only wait longer still.
			w.askToSplit(t)
			return nil
		}
		return t
	}
	w.askToSplit(nil)
	return nil
}

// askToSplit asks the running tasks before the given one, or all if that is nil, to give work away.
func (w *walk) askToSplit(before *task) {
	if w.queuedBytes >= w.maxBacklog {
		return
	}
	for _, t := range w.tasks {
		if t == before {
			return
		}
		t.splitWanted.Store(t.running)
	}
}

// split is cut for a worker that was asked to split. One answer is enough, so it withdraws the
// request from the others.
func (w *walk) split(t *task, path []int32, share float64) {
	w.update(func() {
		w.cut(t, path, share)
		for _, other := range w.tasks {
			other.splitWanted.Store(false)
		}
	})
}

// cut hands the part of t from path onwards to a new task. The given share of all work lies before path.
func (w *walk) cut(t *task, path []int32, share float64) {
	tail := search.Span{
		From:  path,
		To:    t.unsent.To,
		Start: share,
		End:   t.unsent.End,
	}
	t.unsent.To = path
	t.unsent.End = share
	t.unsearched.To = path
	t.unsearched.End = share
	next := slices.Index(w.tasks, t) + 1
	w.tasks = slices.Insert(w.tasks, next, newTask(tail))
}

// continued returns span with its start moved to that of position.
func continued(span, position search.Span) search.Span {
	span.From = position.From
	span.Skip = position.Skip
	span.Start = position.Start
	return span
}
