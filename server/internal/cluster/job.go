package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/store"
)

// ErrShardFailed reports a shard that the workers could not do.
var ErrShardFailed = errors.New("a part of the job keeps failing on the workers")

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

// Run is job.Search, with the help of any workers.
func (d *Dispatcher) Run(
	ctx context.Context, job Job, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	opts.Cache = &search.Cache{}
	// Each phase counts from 0, and the job's progress goes on from the phase before.
	phase := opts
	earlier := uint64(0)
	for remote := false; ; remote = d.hasWorkers() {
		phase.Progress = opts.Progress.After(earlier)
		run := d.searchHere
		if remote {
			run = d.spread
		}
		outcome, err := run(ctx, job, phase, send)
		outcome.Results += earlier
		pastDeadline := !opts.Deadline.IsZero() && !time.Now().Before(opts.Deadline)
		pausedForWorkers := !remote && outcome.Ending == search.OutOfTime && !pastDeadline
		if err != nil || !pausedForWorkers {
			return outcome, err
		}
		earlier = outcome.Results
		phase.Resume = outcome.Rest
		if opts.Limit > 0 {
			phase.Limit = opts.Limit - earlier
		}
	}
}

// searchHere searches for localTurn, and after that until there are workers.
func (d *Dispatcher) searchHere(
	ctx context.Context, job Job, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	end := time.Now().Add(localTurn)
	opts.Slice = &search.Slice{
		Pieces: 2 * int(d.threads.Load()),
		Over:   func() bool { return time.Now().After(end) && d.hasWorkers() },
	}
	return job.Search(ctx, opts, send)
}

// running is a job that is out on the cluster.
type running struct {
	*Dispatcher
	Job
	id, graphID string
	opts        search.Options
	shards      atomic.Int64
}

func (d *Dispatcher) spread(
	ctx context.Context, job Job, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	r := &running{Dispatcher: d, Job: job, id: rand.Text(), graphID: job.GraphID(), opts: opts}
	defer func() {
		logging.AddFields(ctx, logging.Fields{"shards", r.shards.Load()})
		d.stopped.Go(r.cleanUp)
	}()
	// If this fails, the first worker to miss the graph says so.
	_ = r.putGraph(ctx)
	return relay.Run(ctx, opts, r.capacity, r.shard, send)
}

// capacity keeps a shard queued behind each busy thread. It is also all that the broker ever holds
// of a job, however slow its reader.
func (r *running) capacity() int {
	if !r.hasWorkers() {
		return r.opts.Threads
	}
	return 2 * int(max(r.threads.Load(), 1))
}

// cleanUp stops the job's shards and drops those that wait. What it misses expires.
func (r *running) cleanUp() {
	_ = r.conn.Publish(endedSubject, []byte(r.id))
	if stream, err := r.js.Stream(context.Background(), shardStream); err == nil {
		_ = stream.Purge(context.Background(), jetstream.WithPurgeSubject(shardSubject(r.id)))
	}
}

// putGraph sends the graph unless the object store has it already.
func (r *running) putGraph(ctx context.Context) error {
	r.putting.Lock()
	defer r.putting.Unlock()
	bucket, err := r.js.ObjectStore(ctx, graphBucket)
	if err != nil {
		return err
	}
	if info, err := bucket.GetInfo(ctx, r.graphID); err == nil && time.Since(info.ModTime) < graphLife/2 {
		return nil
	}
	// Without a deadline of its own the call would get the short one of all others.
	ctx, cancel := context.WithTimeout(ctx, time.Hour)
	defer cancel()
	reader, writer := io.Pipe()
	defer func() { _ = reader.Close() }()
	go func() { writer.CloseWithError(store.Encode(writer, r.Graph)) }()
	_, err = bucket.Put(ctx, jetstream.ObjectMeta{Name: r.graphID}, reader)
	return err
}

// shard gets one shard done: by a worker while there are any, and otherwise here.
func (r *running) shard(ctx context.Context, span search.Span, pieces int) (relay.Shard, error) {
	o := order{
		ID:      rand.Text(),
		Job:     r.id,
		Server:  r.Dispatcher.id,
		Graph:   r.graphID,
		Request: r.Request,
		Span:    span,
		Pieces:  pieces,
	}
	p, forget := r.expect(o.ID)
	defer forget()
	for gone := 0; r.hasWorkers(); {
		data, err := r.attempt(ctx, o, p)
		if err != nil {
			return relay.Shard{}, err
		}
		if data == nil {
			continue
		}
		a, err := decodeAnswer(data)
		switch {
		case err != nil:
			return relay.Shard{}, err
		case a.GraphGone && gone < maxAttempts:
			gone++
			if err := r.putGraph(ctx); err != nil {
				r.Logger.Warn("cannot put a graph in NATS", zap.Error(err))
			}
		case a.Failure != "":
			return relay.Shard{}, fmt.Errorf("%w: %s", ErrShardFailed, a.Failure)
		default:
			r.shards.Add(1)
			return a.Shard, nil
		}
	}
	return relay.Slice(ctx, r.Search, r.opts, span, pieces)
}

// attempt publishes an order and waits for its answer. It returns nothing if the order should go
// out again, because NATS may have lost it or the workers have gone.
func (r *running) attempt(ctx context.Context, o order, p *pendingShard) ([]byte, error) {
	body, err := json.Marshal(o)
	if err != nil {
		return nil, err
	}
	if _, err := r.js.Publish(ctx, shardSubject(r.id), body); err != nil {
		var refusal *jetstream.APIError
		if errors.As(err, &refusal) || errors.Is(err, nats.ErrMaxPayload) {
			return nil, fmt.Errorf("%w: NATS refuses it: %w", ErrShardFailed, err)
		}
		pause(ctx, retryPause)
		return nil, ctx.Err()
	}
	for silent := 0; silent < 2*maxAttempts && r.hasWorkers(); silent++ {
		select {
		case data := <-p.answer:
			return data, nil
		case <-p.busy:
			silent = 0
		case <-time.After(r.AckWait):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	return nil, nil
}
