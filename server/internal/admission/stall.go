package admission

import (
	"context"
	"errors"
	"time"
)

// Why a call that waited for its caller was cut off.
var (
	ErrStalled = errors.New("the caller stopped reading or sending while other jobs waited; " +
		"call again, with the last resume token if there is one")
	ErrOverTime = errors.New("the server's time limit for a job passed while the caller was not reading")
)

// readerGrace is how long a caller may take over one message after the job's deadline. Without it a
// job could not send what it had found by then.
const readerGrace = time.Second

// SetDeadline makes the call end at the given time if it is waiting for its caller.
func (t *Ticket) SetDeadline(deadline time.Time) { t.deadline.Store(&deadline) }

// Await waits for a send or a receive that runs on another goroutine, and returns its error. If the
// call ends first, finished is false and the error says why it ended. One Await may run at a time.
func (t *Ticket) Await(done <-chan error) (finished bool, _ error) {
	t.setStalled(true)
	defer t.setStalled(false)
	var overTime <-chan time.Time
	if deadline := t.deadline.Load(); deadline != nil {
		overTime = time.After(max(time.Until(*deadline), readerGrace))
	}
	select {
	case err := <-done:
		return true, err
	case <-overTime:
		t.cancel(ErrOverTime)
	case <-t.ctx.Done():
	}
	return false, context.Cause(t.ctx)
}

func (t *Ticket) setStalled(stalled bool) {
	a := t.admission
	a.mu.Lock()
	defer a.mu.Unlock()
	if stalled {
		a.stalledSince[t] = time.Now()
	} else {
		delete(a.stalledSince, t)
	}
}

// freePlace ends a stalled job, unless enough are leaving for those that wait.
func (a *Admission) freePlace() {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.leaving < a.waiting.Load() {
		a.cutOffLongestStalled(func(t *Ticket) bool { return t.hasPlace })
	}
}

// freeMemory ends a stalled call, so that one that was refused finds room when it tries again. It
// needs a.mu.
func (a *Admission) freeMemory() {
	a.cutOffLongestStalled(func(t *Ticket) bool { return t.held > 0 })
}

func (a *Admission) cutOffLongestStalled(holdsWhatIsNeeded func(*Ticket) bool) {
	var longest *Ticket
	earliest := time.Now().Add(-a.limits.Stall)
	for t, since := range a.stalledSince {
		if since.Before(earliest) && !t.isCutOff && holdsWhatIsNeeded(t) {
			longest = t
			earliest = since
		}
	}
	if longest != nil {
		longest.isCutOff = true
		a.leaving++
		longest.cancel(ErrStalled)
	}
}
