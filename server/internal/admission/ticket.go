package admission

import (
	"context"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"

	"github.com/graphseam/graphseam/server/internal/fault"
)

// WaitingHeader is the response header of a call that had to wait for its turn. It is the only way
// to tell an upload or a unary call.
const WaitingHeader = "graphseam-waiting"

// Ticket is all that one call holds. Reserve and Await are safe for concurrent use; the other
// methods are for the call's handler.
type Ticket struct {
	admission *Admission
	ctx       context.Context
	cancel    context.CancelCauseFunc
	isWaiting atomic.Bool
	// deadline, if set, is when the job's time ends even if its caller is not reading.
	deadline atomic.Pointer[time.Time]
	turn     turn
	atLeave  []func()

	// These belong to admission.mu.
	held     int64
	hasPlace bool
	hasLeft  bool
	isCutOff bool
}

type ticketKey struct{}

// NewTicket returns a ticket that holds nothing yet, and the context to run its call in.
func (a *Admission) NewTicket(ctx context.Context) (context.Context, *Ticket) {
	t := &Ticket{admission: a, turn: turn{cores: a.cores}}
	t.ctx, t.cancel = context.WithCancelCause(context.WithValue(ctx, ticketKey{}, t))
	return t.ctx, t
}

// TicketOf returns the ticket of the call that ctx belongs to.
func TicketOf(ctx context.Context) *Ticket { return ctx.Value(ticketKey{}).(*Ticket) }

// Admit waits for a place. From then on a shutdown ends the call's context.
func (t *Ticket) Admit() error {
	a := t.admission
	err := a.takePlace(t.ctx, func() {
		t.isWaiting.Store(true)
		// A caller that cannot be told has gone, which ends the wait.
		_ = grpc.SendHeader(t.ctx, metadata.Pairs(WaitingHeader, "true"))
	})
	t.isWaiting.Store(false)
	if err != nil {
		return err
	}
	stopWatching := context.AfterFunc(a.stopping, func() { t.cancel(fault.ErrShuttingDown) })
	t.AtLeave(func() { stopWatching() })
	a.mu.Lock()
	defer a.mu.Unlock()
	t.hasPlace = true
	a.reservedByQueue -= t.held
	return nil
}

// IsWaiting reports whether the call waits in Admit. Any goroutine may ask.
func (t *Ticket) IsWaiting() bool { return t.isWaiting.Load() }

// AtLeave adds to what Leave does.
func (t *Ticket) AtLeave(release func()) { t.atLeave = append(t.atLeave, release) }

// Leave gives up all that the ticket holds, but for the bytes that the call needs until it ends.
// Admit must not follow it.
func (t *Ticket) Leave(keptBytes int64) {
	for _, release := range t.atLeave {
		release()
	}
	t.atLeave = nil
	a := t.admission
	a.mu.Lock()
	defer a.mu.Unlock()
	t.add(-t.held)
	if t.hasPlace {
		t.hasPlace = false
		<-a.running
	}
	t.hasLeft = true
	t.add(keptBytes)
	if t.isCutOff {
		t.isCutOff = false
		a.leaving--
	}
}

// Close ends the call.
func (t *Ticket) Close() {
	t.cancel(nil)
	t.Leave(0)
}
