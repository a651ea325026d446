// Package admission shares a server among its calls: their places, their memory and their turns on
// the cores. It ends the calls that would hold those without using them.
package admission

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Limits bounds what calls may hold.
type Limits struct {
	// Running and Waiting count jobs.
	Running int
	Waiting int
	// Memory is for all calls together.
	Memory int64
	// Overhead is the part of Memory that the program itself takes.
	Overhead int64
	// Stall is how long a call may wait for its caller while others need what it holds.
	Stall time.Duration
}

// stallCheckInterval is how often a waiting job looks for a stalled one.
const stallCheckInterval = 200 * time.Millisecond

// Admission holds calls to their Limits. It is safe for concurrent use.
type Admission struct {
	limits Limits
	cores  *search.Cores
	// stopping ends when the server does, and every job with it.
	stopping context.Context
	running  chan struct{}
	waiting  atomic.Int64

	mu       sync.Mutex
	reserved int64
	// reservedByQueue is the part of reserved that belongs to calls that have yet to get a place.
	reservedByQueue int64
	// stalledSince has the tickets that wait for their callers.
	stalledSince map[*Ticket]time.Time
	// leaving counts the tickets that have been cut off, and have not yet given up what they hold.
	leaving int64
}

// New returns an Admission whose jobs end when stopping does.
func New(stopping context.Context, limits Limits, cores *search.Cores) *Admission {
	return &Admission{
		limits:       limits,
		cores:        cores,
		stopping:     stopping,
		running:      make(chan struct{}, limits.Running),
		stalledSince: map[*Ticket]time.Time{},
	}
}

// Running returns the number of jobs that run.
func (a *Admission) Running() int64 { return int64(len(a.running)) }

// Waiting returns the number of jobs that wait for their turn.
func (a *Admission) Waiting() int64 { return a.waiting.Load() }

// Reserved returns the bytes that calls hold.
func (a *Admission) Reserved() int64 {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.reserved
}

// takePlace waits until a job may run. It calls onWait first if that is not at once.
func (a *Admission) takePlace(ctx context.Context, onWait func()) error {
	select {
	case a.running <- struct{}{}:
		return nil
	default:
	}
	waiting := a.waiting.Add(1)
	defer a.waiting.Add(-1)
	if waiting > int64(a.limits.Waiting) {
		a.freePlace()
		return fmt.Errorf("%w: %d running and %d waiting; try again soon",
			fault.ErrBusy, a.limits.Running, a.limits.Waiting)
	}
	onWait()
	stallCheck := time.NewTicker(stallCheckInterval)
	defer stallCheck.Stop()
	for {
		select {
		case a.running <- struct{}{}:
			return nil
		case <-stallCheck.C:
			a.freePlace()
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-a.stopping.Done():
			return fault.ErrShuttingDown
		}
	}
}
