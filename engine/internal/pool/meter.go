// Package pool runs searches on several threads, and gives every miner the same cancellation,
// deadlines, limits, memory accounts, progress, batching, ordering and resuming.
//
// A worker that must stop is unwound by a panic that never leaves this package. That keeps error
// checks out of the miners' inner loops; in return a miner must not rely on its scratch state
// after an interrupted call.
package pool

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

const (
	// pollInterval is the work, in steps of about a nanosecond, between two looks at the clock.
	pollInterval = 1 << 16
	// maxCoreHold is how long a worker keeps a core that another one waits for.
	maxCoreHold = 2 * time.Millisecond
)

// halt unwinds a worker.
type halt struct{}

// failure unwinds a worker and fails its job.
type failure struct{ err error }

// Meter is a worker's link to its job: the miner reports work to it, and it stops the worker or
// lends its core out as the job requires.
type Meter struct {
	workUntilPoll int
	ctx           context.Context
	cores         *search.Cores
	account       *Account
	holdsCore     bool
	heldSince     time.Time
	// onPoll runs at each poll; yielding tells it that the worker is about to lose its core.
	onPoll func(now time.Time, yielding bool)
}

func newMeter(ctx context.Context, cores *search.Cores, account *Account) Meter {
	return Meter{ctx: ctx, cores: cores, account: account, workUntilPoll: pollInterval}
}

// Spend reports work done, in steps of about a nanosecond. It does not return if the job has ended.
func (m *Meter) Spend(work int) {
	// Inner loops call this, so it must stay small enough to inline.
	m.workUntilPoll -= work
	if m.workUntilPoll < 0 {
		m.poll()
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

// Must is Fail for an error that may be nil.
func (m *Meter) Must(err error) {
	if err != nil {
		m.Fail(err)
	}
}

// Unheld runs a call that may block, such as a send, without holding a core. Its error fails the job.
func (m *Meter) Unheld(call func() error) {
	m.releaseCore()
	m.Must(call())
	m.acquireCore()
}

// poll stops the worker if its job has ended, and lets a waiting worker have the core.
func (m *Meter) poll() {
	m.workUntilPoll = pollInterval
	m.Check(m.ctx.Err())
	now := time.Now()
	yielding := now.Sub(m.heldSince) > maxCoreHold && m.cores.Waiting() > 0
	if m.onPoll != nil {
		m.onPoll(now, yielding)
	}
	if yielding {
		m.releaseCore()
		m.acquireCore()
	}
}

func (m *Meter) acquireCore() {
	if m.holdsCore {
		return
	}
	if !m.cores.Acquire(m.ctx) {
		panic(halt{})
	}
	m.holdsCore = true
	m.heldSince = time.Now()
}

func (m *Meter) releaseCore() {
	if m.holdsCore {
		m.cores.Release()
		m.holdsCore = false
	}
}

// run calls work on a core. A panic in it becomes an error, so that it fails only this job.
func (m *Meter) run(work func()) (halted bool, err error) {
	defer func() {
		m.releaseCore()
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
	m.acquireCore()
	work()
	return false, nil
}
