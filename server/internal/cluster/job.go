package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
)

// Job is a search that can be shared.
type Job struct {
	Graph   graph.Graph
	GraphID func() string
	// Request is what a worker makes Search from.
	Request []byte
	Search  relay.Search
}

// localTurn is how long a job runs here before the server looks for workers. Small jobs end sooner.
const localTurn = 100 * time.Millisecond

// running is a job on a server that has a cluster.
type running struct {
	*Dispatcher
	Job
	id    string
	opts  search.Options
	offer offer
	crew  *crew
	// queueWanted and graphWanted wake the goroutines that supply the workers.
	queueWanted, graphWanted chan struct{}
	// localThreads keeps the shards that are searched here within the job's threads.
	localThreads turns
	// shards counts those that workers have answered.
	shards atomic.Int64
	logged causes
}

// Run is job.Search, with the help of any workers.
func (d *Dispatcher) Run(
	ctx context.Context, job Job, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	opts.Cache = &search.Cache{}
	r := &running{
		Dispatcher:   d,
		Job:          job,
		id:           rand.Text(),
		opts:         opts,
		crew:         newCrew(max(d.AckWait, 4*offerInterval)),
		queueWanted:  make(chan struct{}, 1),
		graphWanted:  make(chan struct{}, 1),
		localThreads: make(turns, max(opts.Threads, 1)),
	}
	forget := d.register(r)
	defer forget()
	var recruiting sync.WaitGroup
	defer recruiting.Wait()
	untilEnd, end := context.WithCancel(ctx)
	defer end()
	recruiting.Go(func() { r.recruit(untilEnd) })
	return r.run(ctx, send)
}

// run searches here until there are workers, and from then on in shards.
func (r *running) run(ctx context.Context, send func(search.Batch) error) (search.Outcome, error) {
	// Each phase counts from 0, and the job's progress goes on from the phase before.
	phase := r.opts
	earlier := uint64(0)
	for remote := false; ; remote = r.hasWorkers() {
		phase.Progress = r.opts.Progress.After(earlier)
		run := r.searchHere
		if remote {
			run = r.spread
		}
		outcome, err := run(ctx, phase, send)
		outcome.Results += earlier
		pastDeadline := !r.opts.Deadline.IsZero() && !time.Now().Before(r.opts.Deadline)
		pausedForWorkers := !remote && outcome.Ending == search.OutOfTime && !pastDeadline
		if err != nil || !pausedForWorkers {
			return outcome, err
		}
		earlier = outcome.Results
		phase.Resume = outcome.Rest
		if r.opts.Limit > 0 {
			phase.Limit = r.opts.Limit - earlier
		}
	}
}

func (r *running) hasWorkers() bool { return r.crew.threads.Load() > 0 }

func (r *running) searchHere(
	ctx context.Context, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	// The number of workers is not known yet. Their first shards cut the rest as finely as it needs.
	const pieces = 4
	opts.Slice = &search.Slice{Pieces: pieces, Over: r.hasWorkers}
	return r.Search(ctx, opts, send)
}

func (r *running) spread(
	ctx context.Context, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	outcome, err := relay.Run(ctx, opts, r.capacity, r.shard, send)
	logging.AddFields(ctx, logging.Fields{"job", r.id, "shards", r.shards.Load()})
	return outcome, err
}

// capacity keeps a shard queued behind each busy thread. It is also all that the broker ever holds
// of a job, however slow its reader.
func (r *running) capacity() int {
	if threads := r.crew.threads.Load(); threads > 0 {
		return 2 * int(threads)
	}
	return cap(r.localThreads)
}

// shard gets one shard done: by a worker if it can, and otherwise here. Only a search here can
// fail the job, so an error has the reason that it would have without a cluster.
func (r *running) shard(ctx context.Context, span search.Span, pieces int) (relay.Shard, error) {
	shard, err := r.askWorkers(ctx, order{ID: rand.Text(), Request: r.Request, Span: span, Pieces: pieces})
	if ctx.Err() != nil {
		return relay.Shard{}, ctx.Err()
	}
	if shard != nil {
		r.shards.Add(1)
		r.Stats.Shards.Add(1)
		return *shard, nil
	}
	if err != nil {
		r.warn(err)
		r.crew.startRest()
	}
	r.Stats.Returned.Add(1)
	if err := r.localThreads.take(ctx); err != nil {
		return relay.Shard{}, err
	}
	defer r.localThreads.release()
	return relay.Slice(ctx, r.Search, r.opts, span, pieces)
}

// askWorkers returns nil if no worker answers. Its error is trouble that other shards would meet too.
func (r *running) askWorkers(ctx context.Context, o order) (*relay.Shard, error) {
	// Once the answer is handed on, the relay's queue pays for it.
	memory := &account{from: r.opts.Reserve}
	defer memory.releaseAll()
	p := r.crew.expect(o.ID, memory)
	if p == nil {
		return nil, nil
	}
	defer r.crew.recall(o.ID)
	body, err := json.Marshal(o)
	if err != nil {
		return nil, err
	}
	if _, err := r.js().Publish(ctx, shardSubject(r.id), body); err != nil {
		return nil, fmt.Errorf("cannot put a shard in %s: %w", shardStream, err)
	}
	if !awaitSignal(ctx, p.done) {
		return nil, ctx.Err()
	}
	if p.parts == nil {
		return nil, p.err
	}
	data, err := join(p.parts, memory)
	if err != nil {
		return nil, err
	}
	a, err := decodeAnswer(data, memory)
	if err != nil {
		return nil, err
	}
	return &a.Shard, nil
}

// warn logs why the job does without workers, once for each cause. It ignores nil.
func (r *running) warn(err error) {
	if err != nil && r.isUp() && r.logged.isNew(err.Error()) {
		r.Logger.Warn("the server searches in place of workers", zap.String("job", r.id), zap.Error(err))
	}
}
