package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/store"
)

const (
	// maxAttempts is how often a shard may fail, or its worker die, before its job fails.
	maxAttempts = 5
	// rememberedJobs bounds the prepared searches that a worker keeps for jobs whose end it missed.
	rememberedJobs = 64
)

// Builder makes the search that a Job.Request describes.
type Builder func(request []byte, g graph.Graph) (relay.Search, error)

type worker struct {
	*link
	ctx    context.Context
	build  Builder
	graphs *store.Store
	// fetching keeps two threads from fetching the same graph.
	fetching sync.Mutex

	mu   sync.Mutex
	jobs map[string]*jobState
}

type jobState struct {
	ctx      context.Context
	cancel   context.CancelFunc
	cache    search.Cache
	lastUsed time.Time
}

// Work takes shards on the given number of threads until ctx ends.
func Work(ctx context.Context, config Config, threads int, graphMemory int64, build Builder) error {
	graphs, err := store.Open(store.Config{MemoryBytes: graphMemory})
	if err != nil {
		return err
	}
	l, err := connect(config)
	if err != nil {
		return err
	}
	defer l.close()
	w := &worker{link: l, ctx: ctx, build: build, graphs: graphs, jobs: map[string]*jobState{}}
	open := func() (jetstream.Consumer, error) { return l.queue(ctx, false) }
	if _, err := open(); err != nil {
		return err
	}
	forgetEnded := func(message *nats.Msg) { w.forget(string(message.Data)) }
	if _, err := l.conn.Subscribe(endedSubject, forgetEnded); err != nil {
		return err
	}
	l.Logger.Info("working", zap.Int("threads", threads), zap.String("version", version))
	var pulling sync.WaitGroup
	for range threads {
		pulling.Go(func() { l.pull(ctx, 1, open, w.handle) })
	}
	pulling.Wait()
	return nil
}

func (w *worker) job(id string) *jobState {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.jobs[id] == nil {
		w.jobs[id] = &jobState{}
		w.jobs[id].ctx, w.jobs[id].cancel = context.WithCancel(w.ctx)
	}
	w.jobs[id].lastUsed = time.Now()
	for other, state := range w.jobs {
		// A shard that is still running keeps its state, and its context ends with the worker's.
		idle := time.Since(state.lastUsed)
		makesRoom := len(w.jobs) > rememberedJobs && idle > time.Second
		if idle > messageLife || makesRoom {
			delete(w.jobs, other)
		}
	}
	return w.jobs[id]
}

func (w *worker) forget(id string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if state := w.jobs[id]; state != nil {
		state.cancel()
		delete(w.jobs, id)
	}
}

// handle acknowledges a shard only once its answer is safe. If any of its calls to NATS fails, the
// shard is delivered again, which is all that a retry could achieve.
func (w *worker) handle(queue jetstream.Consumer, message jetstream.Msg) {
	var o order
	delivery, err := message.Metadata()
	if err != nil || json.Unmarshal(message.Data(), &o) != nil {
		_ = message.Term()
		return
	}
	stopKeepingAlive := w.keepAlive(message, o, queue.CachedInfo().Config.AckWait)
	defer stopKeepingAlive()
	state := w.job(o.Job)
	var a answer
	if delivery.NumDelivered > maxAttempts {
		err = fmt.Errorf("%d workers stopped or fell silent while they had it", maxAttempts)
	} else {
		a.Shard, err = w.search(state, o)
	}
	a.GraphGone = errors.Is(err, jetstream.ErrObjectNotFound)
	switch {
	case w.ctx.Err() != nil:
		_ = message.Nak()
		return
	case state.ctx.Err() != nil:
		_ = message.Ack()
		return
	case err != nil:
		w.Logger.Warn("shard failed", zap.Error(err), zap.Uint64("attempt", delivery.NumDelivered))
		if delivery.NumDelivered < maxAttempts && !a.GraphGone {
			_ = message.NakWithDelay(retryPause)
			return
		}
		a.Shard = relay.Shard{}
		a.Failure, _, _ = strings.Cut(err.Error(), "\n")
	}
	if w.publishAnswer(w.ctx, o, a) == nil {
		_ = message.Ack()
	}
}

// keepAlive tells JetStream, and the shard's server, that a long shard is still being worked on.
func (w *worker) keepAlive(message jetstream.Msg, o order, ackWait time.Duration) (stop func()) {
	ctx, stop := context.WithCancel(w.ctx)
	go func() {
		for pause(ctx, ackWait/3); ctx.Err() == nil; pause(ctx, ackWait/3) {
			_ = message.InProgress()
			_ = w.conn.Publish(busySubject(o.Server), []byte(o.ID))
		}
	}()
	return stop
}

func (w *worker) search(state *jobState, o order) (_ relay.Shard, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("worker panicked: %v", cause)
		}
	}()
	g, err := w.graph(state.ctx, o.Graph)
	if err != nil {
		return relay.Shard{}, err
	}
	run, err := w.build(o.Request, g)
	if err != nil {
		return relay.Shard{}, err
	}
	return relay.Slice(state.ctx, run, search.Options{Cache: &state.cache}, o.Span, o.Pieces)
}

func (w *worker) graph(ctx context.Context, id string) (graph.Graph, error) {
	if g := w.graphs.Cached(id); g != nil {
		return g, nil
	}
	w.fetching.Lock()
	defer w.fetching.Unlock()
	if g := w.graphs.Cached(id); g != nil {
		return g, nil
	}
	bucket, err := w.js.ObjectStore(ctx, graphBucket)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, messageLife)
	defer cancel()
	object, err := bucket.Get(ctx, id)
	if err != nil {
		return nil, err
	}
	defer func() { _ = object.Close() }()
	g, err := store.Decode(ctx, object, id, func(int64) error { return nil })
	if err == nil {
		_, err = w.graphs.Put(g, "", true)
	}
	return g, err
}
