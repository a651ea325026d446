package admission

import (
	"fmt"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Reserve asks for more memory, or with a negative amount gives some back. An amount that is
// refused is not held.
func (t *Ticket) Reserve(bytes int64) error {
	a := t.admission
	a.mu.Lock()
	defer a.mu.Unlock()
	if bytes > 0 {
		if err := t.checkRoom(bytes); err != nil {
			return err
		}
	}
	t.add(max(bytes, -t.held))
	return nil
}

// Release gives memory back.
func (t *Ticket) Release(bytes int64) {
	// Only asking for more can fail.
	_ = t.Reserve(-max(bytes, 0))
}

func (t *Ticket) checkRoom(bytes int64) error {
	a := t.admission
	limit := a.limits.Memory - a.limits.Overhead
	if bytes > limit-t.held {
		return search.TooLargeError(option.Textf(
			"the job needs over %d bytes of memory; a server can allow that with {limits.max_job_memory}",
			a.limits.Memory))
	}
	if a.reserved+bytes > limit {
		a.freeMemory()
		return fmt.Errorf("%w: other jobs hold its memory; try again soon", fault.ErrBusy)
	}
	// Requests that wait must leave running jobs the room to finish. One alone may take more.
	othersWait := t.isQueued() && a.reservedByQueue > t.held
	if othersWait && a.reservedByQueue+bytes > limit/2 && bytes > smallRequestBytes {
		a.freeMemory()
		return fmt.Errorf("%w: waiting requests hold its memory; try again soon", fault.ErrBusy)
	}
	return nil
}

// smallRequestBytes is what a request may take even if large ones have filled the queue's share.
const smallRequestBytes = 64 << 10

// add needs admission.mu.
func (t *Ticket) add(bytes int64) {
	t.held += bytes
	t.admission.reserved += bytes
	if t.isQueued() {
		t.admission.reservedByQueue += bytes
	}
}

// isQueued reports whether the call has yet to get a place. It needs admission.mu.
func (t *Ticket) isQueued() bool { return !t.hasPlace && !t.hasLeft }
