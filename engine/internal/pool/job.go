package pool

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/search"
)

// The causes with which a job's context ends when nothing has gone wrong.
var (
	errOutOfTime = errors.New("out of time")
	errLimit     = errors.New("result limit reached")
	errFinished  = errors.New("finished")
)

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
	ctx, releaseTimer := context.WithDeadlineCause(ctx, opts.Deadline, errOutOfTime)
	return ctx, func(cause error) {
		cancel(cause)
		releaseTimer()
	}
}

// endingOf explains why the context of an unfinished job ended.
func endingOf(ctx context.Context) (search.Ending, error) {
	cause := context.Cause(ctx)
	if errors.Is(cause, errOutOfTime) {
		return search.OutOfTime, nil
	}
	return search.Complete, cause
}

// Do runs a sequential step of a search, and gives back the memory that it took.
func Do(ctx context.Context, opts search.Options, step func(*Meter)) (search.Ending, error) {
	account := NewAccount(opts)
	defer account.Close()
	return account.Do(ctx, opts, step)
}

// Do runs a sequential step whose memory stays in the account, such as a search's preparation.
func (a *Account) Do(ctx context.Context, opts search.Options, step func(*Meter)) (search.Ending, error) {
	ctx, stop := jobContext(ctx, opts)
	defer stop(nil)
	m := newMeter(ctx, opts.Cores, a)
	halted, err := m.run(func() { step(&m) })
	if halted {
		return endingOf(ctx)
	}
	return search.Complete, err
}

// Each does the tasks 0 to n-1, which start in that order. It suits a branch and bound, whose tree
// changes as its bound does. newWorker is called once on each thread, whose memory is given back at its end.
func Each(
	ctx context.Context, opts search.Options, n int, newWorker func(*Meter) func(task int),
) (search.Ending, error) {
	ctx, stop := jobContext(ctx, opts)
	defer stop(nil)
	var taken, finished atomic.Int64
	var workers sync.WaitGroup
	for range min(Threads(opts), n) {
		workers.Go(func() {
			m := newMeter(ctx, opts.Cores, NewAccount(opts))
			defer m.account.Close()
			_, err := m.run(func() {
				do := newWorker(&m)
				for {
					task := int(taken.Add(1)) - 1
					if task >= n {
						return
					}
					m.Spend(64)
					do(task)
					finished.Add(1)
				}
			})
			if err != nil {
				stop(err)
			}
		})
	}
	workers.Wait()
	if int(finished.Load()) == n {
		return search.Complete, nil
	}
	return endingOf(ctx)
}
