// Package pool runs searches on several threads, and gives every miner the same cancellation,
// deadlines, limits, progress, batching, ordering and resuming.
//
// A worker that must stop is unwound by a panic that never leaves this package. That keeps error
// checks out of the miners' inner loops; in return a miner must not rely on its scratch state
// after an interrupted call.
package pool

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

const (
	// pulseWork is the work, in steps of about a nanosecond, between two looks at the clock.
	pulseWork = 1 << 16
	// turn is how long a worker keeps a core that another one waits for.
	turn = 2 * time.Millisecond
)

// halt unwinds a worker.
type halt struct{}

// failure unwinds a worker and fails its job.
type failure struct{ err error }

var errOutOfTime = errors.New("out of time")

// Meter is a worker's link to its job: the miner reports work to it, and it stops the worker or
// lends its core out as the job requires.
type Meter struct {
	credit    int
	ctx       context.Context
	cores     *search.Cores
	holding   bool
	heldSince time.Time
	// onPulse runs at each pulse; yielding tells it that the worker is about to lose its core.
	onPulse func(now time.Time, yielding bool)
}

// Spend reports work done, in steps of about a nanosecond. It does not return if the job has ended.
func (m *Meter) Spend(work int) {
	if m.credit -= work; m.credit < 0 {
		m.pulse()
	}
}

// Context returns a context that ends with the job.
func (m *Meter) Context() context.Context { return m.ctx }

// Check stops the worker if err, from a call that can fail only by the end of Context, is not nil.
func (m *Meter) Check(err error) {
	if err != nil {
		panic(halt{})
	}
}

// Fail stops the worker, and its job with the error.
func (m *Meter) Fail(err error) { panic(failure{err}) }

// Unheld runs a call that may block, such as a send, without holding a core. Its error fails the job.
func (m *Meter) Unheld(call func() error) {
	m.release()
	if err := call(); err != nil {
		m.Fail(err)
	}
	m.acquire()
}

func (m *Meter) pulse() {
	m.credit = pulseWork
	m.Check(m.ctx.Err())
	now := time.Now()
	yielding := now.Sub(m.heldSince) > turn && m.cores.Waiting() > 0
	if m.onPulse != nil {
		m.onPulse(now, yielding)
	}
	if yielding {
		m.release()
		m.acquire()
	}
}

func (m *Meter) acquire() {
	if m.holding {
		return
	}
	if !m.cores.Acquire(m.ctx) {
		panic(halt{})
	}
	m.holding, m.heldSince = true, time.Now()
}

func (m *Meter) release() {
	if m.holding {
		m.cores.Release()
		m.holding = false
	}
}

// run calls work on a core. A panic in it becomes an error, so that it fails only this job.
func (m *Meter) run(work func()) (halted bool, err error) {
	defer func() {
		m.release()
		switch cause := recover().(type) {
		case nil:
		case halt:
			halted = true
		case failure:
			err = cause.err
		default:
			err = fmt.Errorf("worker panicked: %v\n%s", cause, debug.Stack())
		}
	}()
	m.Check(m.ctx.Err())
	m.acquire()
	work()
	return false, nil
}

// Threads returns the number of workers that opts allows.
func Threads(opts search.Options) int {
	if opts.Threads > 0 {
		return opts.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// jobContext ends with ctx, at the deadline, or when stop is called.
func jobContext(ctx context.Context, opts search.Options) (_ context.Context, stop context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	if opts.Deadline.IsZero() {
		return ctx, cancel
	}
	ctx, release := context.WithDeadlineCause(ctx, opts.Deadline, errOutOfTime)
	return ctx, func(cause error) { cancel(cause); release() }
}

// ending explains why the context of an unfinished job ended.
func ending(ctx context.Context) (search.Ending, error) {
	if cause := context.Cause(ctx); !errors.Is(cause, errOutOfTime) {
		return search.Complete, cause
	}
	return search.OutOfTime, nil
}

// Do runs a sequential step of a search, such as its preparation.
func Do(ctx context.Context, opts search.Options, step func(*Meter)) (search.Ending, error) {
	ctx, stop := jobContext(ctx, opts)
	defer stop(nil)
	m := &Meter{ctx: ctx, cores: opts.Cores, credit: pulseWork}
	halted, err := m.run(func() { step(m) })
	if halted {
		return ending(ctx)
	}
	return search.Complete, err
}

// Each does the tasks 0 to n-1, which start in that order. It suits a branch and bound, whose tree
// changes as its bound does. newWorker is called once on each thread.
func Each(ctx context.Context, opts search.Options, n int, newWorker func(*Meter) func(task int)) (search.Ending, error) {
	ctx, stop := jobContext(ctx, opts)
	defer stop(nil)
	var next, finished atomic.Int64
	var workers sync.WaitGroup
	for range min(Threads(opts), n) {
		workers.Go(func() {
			m := &Meter{ctx: ctx, cores: opts.Cores, credit: pulseWork}
			if _, err := m.run(func() {
				do := newWorker(m)
				for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
					m.Spend(64)
					do(task)
					finished.Add(1)
				}
			}); err != nil {
				stop(err)
			}
		})
	}
	workers.Wait()
	if int(finished.Load()) == n {
		return search.Complete, nil
	}
	return ending(ctx)
}
