package pool

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/search"
)

// In an ordered walk only the first span's results can leave. A later one is set aside once it
// holds taskBacklog bytes, and none but the first runs while all hold totalBacklog.
const (
	taskBacklog  = 1 << 20
	totalBacklog = 48 << 20
)

var (
	errLimit    = errors.New("result limit reached")
	errFinished = errors.New("finished")
)

// task is a span and the state of its work. All fields but splitWanted belong to walk.mu.
type task struct {
	// unsent starts at the first result not yet sent, unsearched at the first not yet queued.
	unsent, unsearched search.Span
	queue              []*batch
	queuedBytes        int
	running, done      bool
	splitWanted        atomic.Bool
}

type batch struct {
	data []byte
	ends []int
	// after is where the span continues.
	after search.Span
}

// walk is the state that the workers and the sender of one search share.
type walk struct {
	ctx         context.Context
	stop        context.CancelCauseFunc
	opts        search.Options
	shareBefore []float64
	reserved    atomic.Uint64
	paused      atomic.Bool

	mu          sync.Mutex
	changed     sync.Cond
	tasks       []*task
	spare       []*batch
	queuedBytes int
	workers     int
	results     uint64
}

// Whole returns the spans that opts asks to search.
func Whole(opts search.Options) []search.Span {
	if len(opts.Resume) > 0 {
		return opts.Resume
	}
	return []search.Span{{End: 1}}
}

// Walk searches a tree on several threads, which split their spans whenever one is idle. It calls
// send on the caller's goroutine; a search that only tallies may pass nil.
func Walk(ctx context.Context, opts search.Options, tree Tree, send func(search.Batch) error) (search.Outcome, error) {
	w := &walk{opts: opts, shareBefore: cumulativeShares(tree.RootWork), workers: Threads(opts)}
	return w.run(ctx, send, func() { w.work(tree) })
}

// run starts w.workers workers, and sends what they find.
func (w *walk) run(ctx context.Context, send func(search.Batch) error, work func()) (search.Outcome, error) {
	w.changed.L = &w.mu
	w.ctx, w.stop = jobContext(ctx, w.opts)
	for _, span := range Whole(w.opts) {
		w.tasks = append(w.tasks, &task{unsent: span, unsearched: span})
	}
	defer context.AfterFunc(w.ctx, func() { w.update(func() {}) })()
	var workers sync.WaitGroup
	for range w.workers {
		workers.Go(work)
	}
	// The workers must end even if send panics.
	defer w.stop(errFinished)
	err := w.sendAll(send)
	w.stop(errFinished)
	workers.Wait()
	return w.outcome(err)
}

func cumulativeShares(work []float64) []float64 {
	if len(work) == 0 {
		return nil
	}
	before := make([]float64, len(work)+1)
	for i, amount := range work {
		before[i+1] = before[i] + amount
	}
	for i := range before {
		before[i] /= before[len(work)]
	}
	return before
}

func (w *walk) outcome(sendErr error) (search.Outcome, error) {
	outcome := search.Outcome{Results: w.results, Rest: w.rest()}
	switch {
	case sendErr != nil || len(w.tasks) == 0:
		return outcome, sendErr
	case errors.Is(context.Cause(w.ctx), errLimit) || w.limitReached():
		outcome.Ending = search.LimitReached
		return outcome, nil
	case w.paused.Load() && errors.Is(context.Cause(w.ctx), errFinished):
		outcome.Ending = search.OutOfTime
		return outcome, nil
	}
	var err error
	outcome.Ending, err = ending(w.ctx)
	return outcome, err
}

func (w *walk) update(change func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	change()
	w.changed.Broadcast()
}

func (w *walk) work(tree Tree) {
	defer w.update(func() { w.workers-- })
	c := &Cursor{walk: w, batch: &batch{}, room: 1}
	c.Meter = Meter{ctx: w.ctx, cores: w.opts.Cores, credit: pulseWork, onPulse: c.onPulse}
	var searchTree func()
	for {
		t, span := w.take()
		if t == nil {
			return
		}
		c.begin(t, span)
		halted, err := c.run(func() {
			if searchTree == nil {
				searchTree = tree.NewWorker(c)
			}
			searchTree()
		})
		if err != nil {
			w.stop(err)
			return
		}
		w.update(func() {
			w.enqueue(c)
			t.running, t.done = false, !halted
		})
	}
}

// take waits for a span to search, and returns a nil task when there will be none.
func (w *walk) take() (*task, search.Span) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.ctx.Err() == nil && len(w.tasks) > 0 && !w.paused.Load() {
		if t := w.nextTask(); t != nil {
			t.running = true
			return t, t.unsearched
		}
		w.changed.Wait()
	}
	return nil, search.Span{}
}

// nextTask returns the first task that waits for a worker, or else asks running tasks to split.
func (w *walk) nextTask() *task {
	if !w.hasRoom() {
		return nil
	}
	for _, t := range w.tasks {
		switch {
		case t.running || t.done:
		case w.backlogged(t):
			// Work beyond a full backlog would only wait longer still.
			w.askToSplit(t)
			return nil
		default:
			return t
		}
	}
	w.askToSplit(nil)
	return nil
}

func (w *walk) askToSplit(before *task) {
	if w.queuedBytes >= totalBacklog {
		return
	}
	for _, t := range w.tasks {
		if t == before {
			return
		}
		t.splitWanted.Store(t.running)
	}
}

// split hands the part of t from path onwards to a new task.
func (w *walk) split(t *task, path []int32, share float64) {
	w.update(func() {
		w.cut(t, path, share)
		for _, other := range w.tasks {
			other.splitWanted.Store(false)
		}
	})
}

func (w *walk) cut(t *task, path []int32, share float64) {
	tail := search.Span{From: path, To: t.unsent.To, Start: share, End: t.unsent.End}
	t.unsent.To, t.unsent.End = path, share
	t.unsearched.To, t.unsearched.End = path, share
	w.tasks = slices.Insert(w.tasks, slices.Index(w.tasks, t)+1, &task{unsent: tail, unsearched: tail})
}

func (w *walk) backlogged(t *task) bool {
	return w.opts.Ordered && t != w.tasks[0] && (t.queuedBytes >= taskBacklog || w.queuedBytes >= totalBacklog)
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
		c.release()
		w.changed.Wait()
	}
	return false
}

func (w *walk) enqueue(c *Cursor) {
	if w.record(c.task, c.batch, c.Found, c.position()) {
		queued := uint64(len(c.batch.ends))
		if c.batch, c.room = w.emptyBatch(), math.MaxUint64; w.opts.Limit > 0 {
			c.room = w.opts.Limit - min(w.opts.Limit, w.results+queued)
		}
	}
	c.Found = 0
}

// record notes that a task has got to a position, and reports whether it queued the batch.
func (w *walk) record(t *task, b *batch, tallied uint64, position search.Span) (queued bool) {
	t.unsearched = continued(t.unsearched, position)
	w.results += tallied
	switch {
	case len(b.ends) > 0:
		b.after = t.unsearched
		t.queue = append(t.queue, b)
		t.queuedBytes += b.size()
		w.queuedBytes += b.size()
	case len(t.queue) > 0:
		t.queue[len(t.queue)-1].after = t.unsearched
	default:
		t.unsent = t.unsearched
	}
	w.publishProgress()
	return len(b.ends) > 0
}

// continued returns span with its start moved to that of position.
func continued(span, position search.Span) search.Span {
	span.From, span.Skip, span.Start = position.From, position.Skip, position.Start
	return span
}

// size counts the memory held, so that many small batches in large buffers are bounded too.
func (b *batch) size() int { return cap(b.data) + 8*cap(b.ends) }

func (w *walk) emptyBatch() *batch {
	if len(w.spare) == 0 {
		return &batch{}
	}
	b := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	b.data, b.ends = b.data[:0], b.ends[:0]
	return b
}

func (w *walk) publishProgress() {
	share := 1.0
	for _, t := range w.tasks {
		if !t.done {
			share -= t.unsearched.End - t.unsearched.Start
		}
	}
	w.opts.Progress.Set(w.results, share)
}
