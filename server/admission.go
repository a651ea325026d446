package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

var errBusy = errors.New("the server is busy")

// admission bounds the jobs that run, those that wait, and the memory of those that run.
type admission struct {
	running             chan struct{}
	waiting, reserved   atomic.Int64
	maxWaiting, maxSize int64
}

func newAdmission(config Config) *admission {
	return &admission{
		running:    make(chan struct{}, cmp.Or(config.MaxJobs, 256)),
		maxWaiting: int64(cmp.Or(config.MaxWaitingJobs, 1024)), maxSize: cmp.Or(config.JobMemory, 16<<30),
	}
}

// ticket is a running job's share of the memory. Only the job's handler uses it.
type ticket struct {
	*admission
	held int64
}

type ticketKey struct{}

func ticketOf(ctx context.Context) *ticket { return ctx.Value(ticketKey{}).(*ticket) }

// admit waits for a job's turn. Its context holds its ticket, and ends at a shutdown too.
func (s *Server) admit(ctx context.Context) (_ context.Context, leave func(), _ error) {
	a, t := s.jobs, &ticket{admission: s.jobs}
	select {
	case a.running <- struct{}{}:
	default:
		defer a.waiting.Add(-1)
		if a.waiting.Add(1) > a.maxWaiting {
			return nil, nil, fmt.Errorf("%w: %d jobs are running and %d waiting; try again soon", errBusy, cap(a.running), a.maxWaiting)
		}
		select {
		case a.running <- struct{}{}:
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		case <-s.stopping.Done():
			return nil, nil, errShuttingDown
		}
	}
	ctx, cancel := context.WithCancelCause(context.WithValue(ctx, ticketKey{}, t))
	forget := context.AfterFunc(s.stopping, func() { cancel(errShuttingDown) })
	return ctx, func() {
		forget()
		cancel(nil)
		a.reserved.Add(-t.held)
		<-a.running
	}, nil
}

// reserve adds to the job's memory.
func (t *ticket) reserve(bytes int64) error {
	t.held += bytes
	switch total := t.reserved.Add(bytes); {
	case t.held > t.maxSize:
		return search.TooLargeError(fmt.Sprintf("the job needs over %d bytes of memory; a server can allow that with --max-job-memory", t.maxSize))
	case total > t.maxSize && bytes > 0:
		return fmt.Errorf("%w: other jobs hold its memory; try again soon", errBusy)
	}
	return nil
}

// grower returns a function that reserves a growing total.
func (t *ticket) grower() func(total int64) error {
	reserved := int64(0)
	return func(total int64) error {
		more := max(total-reserved, 0)
		reserved += more
		return t.reserve(more)
	}
}

// searchBytes estimates a search's memory: a few copies of the graph, and each thread's own state
// and batches.
func searchBytes(g graph.Graph, opts search.Options) int64 {
	bytes := 2*g.Bytes() + int64(opts.Threads)*(g.Bytes()+1<<20)
	if opts.Ordered {
		bytes += 48 << 20
	}
	return bytes
}
