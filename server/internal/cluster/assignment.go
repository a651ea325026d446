package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"

	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// assignment is a worker's part in one job.
type assignment struct {
	*worker
	offer offer
	// ctx ends with the job, when its offers stop, or with the worker.
	ctx    context.Context
	end    context.CancelFunc
	expiry *time.Timer
	memory *account
	graph  graph.Graph
	cache  *search.Cache
	logged causes

	mu    sync.Mutex
	state report
	// offered is closed and replaced at each offer.
	offered chan struct{}
}

// lastingError is a failure that another try at the job would meet again.
type lastingError struct{ error }

func (e lastingError) Unwrap() error { return e.error }

func isLasting(err error) bool {
	_, ok := errors.AsType[lastingError](err)
	return ok
}

func (w *worker) newAssignment(o offer) *assignment {
	a := &assignment{
		worker:  w,
		offer:   o,
		memory:  w.memory.newAccount(),
		cache:   &search.Cache{},
		state:   report{Job: o.Job, Worker: w.id},
		offered: make(chan struct{}),
	}
	a.ctx, a.end = context.WithCancel(w.ctx)
	a.expiry = time.AfterFunc(o.Patience, a.end)
	return a
}

// run returns when the job ends. Even a job that it declines is remembered until then, so that the
// next offer does not start it again.
func (a *assignment) run() {
	defer a.expiry.Stop()
	a.work()
	<-a.ctx.Done()
}

// work holds memory for as long as any thread may still take a shard.
func (a *assignment) work() {
	defer a.memory.releaseAll()
	held := &graphHold{account: a.memory}
	defer held.leave()
	if !a.awaitGraph(held) {
		return
	}
	var threads sync.WaitGroup
	for range a.Threads {
		threads.Go(a.takeShards)
	}
	threads.Wait()
	a.graph = nil
	a.cache = nil
}

// renew answers an offer.
func (a *assignment) renew() {
	a.expiry.Reset(a.offer.Patience)
	a.update(func(*report) {
		close(a.offered)
		a.offered = make(chan struct{})
	})
}

// nextOffer returns a channel that the next offer closes. The server sends one as soon as it has
// supplied what was missing, so ask for the channel before looking.
func (a *assignment) nextOffer() <-chan struct{} {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.offered
}

// update changes the state and reports it. The lock keeps reports in order.
func (a *assignment) update(change func(*report)) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change(&a.state)
	// A report is plain data, and the next offer brings another.
	body, _ := json.Marshal(a.state)
	_ = a.conn().Publish(reportSubject(a.offer.Server), body)
}

// addBusy needs no report of its own: the server asks only whether a long shard is still held.
func (a *assignment) addBusy(change int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.state.Busy += change
}

// giveBack reports whether the server has taken over the shard.
func (a *assignment) giveBack(shard string) bool {
	a.Stats.Returned.Add(1)
	body, _ := json.Marshal(report{Job: a.offer.Job, Worker: a.id, Returned: shard})
	ctx, cancel := context.WithTimeout(a.ctx, callTimeout)
	defer cancel()
	_, err := a.conn().RequestWithContext(ctx, reportSubject(a.offer.Server), body)
	return err == nil
}

// noteProblem tells both logs why the worker does not take shards, once for each cause.
func (a *assignment) noteProblem(err error) {
	// The loss of the connection has a line of its own.
	if a.ctx.Err() != nil || !a.conn().IsConnected() {
		return
	}
	firstLine, _, _ := strings.Cut(err.Error(), "\n")
	problem := fault.Clip(firstLine)
	if a.logged.isNew(problem) {
		a.Logger.Warn("declining shards", zap.String("job", a.offer.Job), zap.Error(err))
		a.update(func(state *report) { state.Problem = problem })
	}
}
