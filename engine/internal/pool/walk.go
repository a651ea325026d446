package pool

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/search"
)

// walk is the state that the workers and the sender of one search share.
type walk struct {
	ctx  context.Context
	stop context.CancelCauseFunc
	opts search.Options
	// shareBefore estimates the share of all work before each child of the root. It may be nil.
	shareBefore []float64
	// memory holds the batches, and the accounts of the workers.
	memory *Account
	// reusesBatches is false if batches come ready made, from shards.
	reusesBatches bool
	// tallies counts the calls of Tally under a limit, which keeps that limit exact.
	tallies atomic.Uint64
	// paused is set once a worker has found opts.Slice to be over.
	paused atomic.Bool

	// mu guards the fields below it, and changed announces their changes.
	mu      sync.Mutex
	changed sync.Cond
	// tasks holds the spans that are not yet fully sent, in the order of the tree.
	tasks []*task
	// spare holds sent batches, whose memory is reused.
	spare       []*batch
	queuedBytes int
	maxBacklog  int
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
	shares := NewAccount(opts)
	defer shares.Close()
	if err := shares.Reserve(Bytes(tree.RootWork)); err != nil {
		return search.Outcome{Rest: Whole(opts)}, err
	}
	w := &walk{
		opts:          opts,
		shareBefore:   cumulativeShares(tree.RootWork),
		workers:       Threads(opts),
		reusesBatches: true,
	}
	return w.run(ctx, send, func() { w.work(tree, send != nil) })
}

// run starts w.workers workers, and sends what they find.
func (w *walk) run(ctx context.Context, send func(search.Batch) error, work func()) (search.Outcome, error) {
	w.changed.L = &w.mu
	w.maxBacklog = totalBacklog
	w.memory = NewAccount(w.opts)
	defer w.memory.Close()
	w.ctx, w.stop = jobContext(ctx, w.opts)
	for _, span := range Whole(w.opts) {
		w.tasks = append(w.tasks, newTask(span))
	}
	// A wait on a sync.Cond does not end with a context.
	cancelWake := context.AfterFunc(w.ctx, w.wakeAll)
	defer cancelWake()

	var workers sync.WaitGroup
	for range w.workers {
		workers.Go(work)
	}
	// The workers must end, before their memory is given back, even if send panics.
	defer workers.Wait()
	defer w.stop(errFinished)
	err := w.sendAll(send)
	w.stop(errFinished)
	workers.Wait()
	return w.outcome(err)
}

// work is the life of one worker: it searches span after span until there are none.
func (w *walk) work(tree Tree, emits bool) {
	defer w.update(func() { w.workers-- })
	account := &Account{}
	if w.opts.Reserve != nil {
		account.reserve = w.reserve
	}
	defer account.Close()
	c := &Cursor{
		Meter: newMeter(w.ctx, w.opts.Cores, account),
		walk:  w,
		batch: &batch{},
		// The first result leaves at once.
		batchLimit: 1,
	}
	c.onPoll = c.afterPoll
	var searchTree func()
	for {
		t, span := w.takeTask()
		if t == nil {
			return
		}
		c.begin(t, span)
		halted, err := c.run(func() {
			if searchTree == nil {
				if emits {
					c.Take(fillingBytes)
				}
				searchTree = tree.NewWorker(c)
			}
			searchTree()
		})
		if err == nil {
			err = w.charge(c.batch)
		}
		if err != nil {
			w.stop(err)
			return
		}
		w.update(func() {
			w.enqueue(c)
			t.running = false
			t.done = !halted
		})
	}
}

// outcome describes a walk whose workers have all ended.
func (w *walk) outcome(sendErr error) (search.Outcome, error) {
	outcome := search.Outcome{Results: w.results, Rest: w.rest()}
	if sendErr != nil || len(w.tasks) == 0 {
		return outcome, sendErr
	}
	cause := context.Cause(w.ctx)
	var err error
	switch {
	case errors.Is(cause, errLimit) || w.limitReached():
		outcome.Ending = search.LimitReached
	case w.paused.Load() && errors.Is(cause, errFinished):
		outcome.Ending = search.OutOfTime
	default:
		outcome.Ending, err = endingOf(w.ctx)
	}
	return outcome, err
}

// update makes a change under the lock, and announces it.
func (w *walk) update(change func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	change()
	w.changed.Broadcast()
}

func (w *walk) wakeAll() { w.update(func() {}) }

func (w *walk) publishProgress() {
	share := 1.0
	for _, t := range w.tasks {
		if !t.done {
			share -= t.unsearched.End - t.unsearched.Start
		}
	}
	w.opts.Progress.Set(w.results, share)
}

// cumulativeShares returns the share of the total that lies before each amount, and then 1.
func cumulativeShares(work []float64) []float64 {
	if len(work) == 0 {
		return nil
	}
	before := make([]float64, len(work)+1)
	for i, amount := range work {
		before[i+1] = before[i] + amount
	}
	total := before[len(work)]
	for i := range before {
		before[i] /= total
	}
	return before
}
