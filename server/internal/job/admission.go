package job

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Limits bounds the jobs that run, those that wait, and the bytes of those that run.
type Limits struct {
	Running int
	Waiting int
	Memory  int64
}

// Admission holds jobs to their Limits. It is safe for concurrent use.
type Admission struct {
	limits Limits
	// stopping ends when the server does, and every job with it.
	stopping context.Context
	running  chan struct{}
	waiting  atomic.Int64
	reserved atomic.Int64
}

// NewAdmission returns an Admission whose jobs end when stopping does.
func NewAdmission(stopping context.Context, limits Limits) *Admission {
	return &Admission{limits: limits, stopping: stopping, running: make(chan struct{}, limits.Running)}
}

// Running returns the number of jobs that run.
func (a *Admission) Running() int64 { return int64(len(a.running)) }

// Waiting returns the number of jobs that wait for their turn.
func (a *Admission) Waiting() int64 { return a.waiting.Load() }

// Reserved returns the bytes that running jobs hold.
func (a *Admission) Reserved() int64 { return a.reserved.Load() }

// Ticket is a running job's place, and its share of the memory. Only the job's handler uses it.
type Ticket struct {
	admission *Admission
	held      int64
	cancel    func()
}

// Admit waits for a job's turn. The context that it returns ends at a shutdown too.
func (a *Admission) Admit(ctx context.Context) (context.Context, *Ticket, error) {
	if err := a.waitForPlace(ctx); err != nil {
		return nil, nil, err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	stopWatching := context.AfterFunc(a.stopping, func() { cancel(fault.ErrShuttingDown) })
	ticket := &Ticket{admission: a, cancel: func() {
		stopWatching()
		cancel(nil)
	}}
	return ctx, ticket, nil
}

func (a *Admission) waitForPlace(ctx context.Context) error {
	select {
	case a.running <- struct{}{}:
		return nil
	default:
	}
	waiting := a.waiting.Add(1)
	defer a.waiting.Add(-1)
	if waiting > int64(a.limits.Waiting) {
		return fmt.Errorf("%w: %d jobs are running and %d waiting; try again soon",
			fault.ErrBusy, a.limits.Running, a.limits.Waiting)
	}
	select {
	case a.running <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	case <-a.stopping.Done():
		return fault.ErrShuttingDown
	}
}

// Leave ends the job, and gives up its place and its memory.
func (t *Ticket) Leave() {
	t.cancel()
	t.admission.reserved.Add(-t.held)
	<-t.admission.running
}

// Reserve adds to the job's memory.
func (t *Ticket) Reserve(bytes int64) error {
	limit := t.admission.limits.Memory
	t.held += bytes
	total := t.admission.reserved.Add(bytes)
	if t.held > limit {
		return search.TooLargeError(option.Textf(
			"the job needs over %d bytes of memory; a server can allow that with {limits.max_job_memory}", limit))
	}
	if total > limit && bytes > 0 {
		return fmt.Errorf("%w: other jobs hold its memory; try again soon", fault.ErrBusy)
	}
	return nil
}
