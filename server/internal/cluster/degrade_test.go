package cluster_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/mining"
	"github.com/graphseam/graphseam/server/internal/store"
)

const (
	shardStream  = "GRAPHSEAM_SHARDS"
	resultStream = "GRAPHSEAM_RESULTS"
	graphStream  = "OBJ_GRAPHSEAM_GRAPHS"
)

type step = func(context.Context, search.Options) error

// searchingAfter returns a Worker.Build whose searches take a step first.
func searchingAfter(first step) func([]byte, graph.Graph) (relay.Search, error) {
	return func(request []byte, g graph.Graph) (relay.Search, error) {
		run := must(mining.WorkerSearch(request, g))
		return func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
			if err := first(ctx, opts); err != nil {
				return search.Outcome{}, err
			}
			return run(ctx, opts, send)
		}, nil
	}
}

func TestAWorkerTakesNoShardOfAGraphThatDoesNotFit(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	small := b.startWorker(cluster.Worker{GraphMemory: 1 << 10})
	b.startWorker(cluster.Worker{})
	const cause = "does not fit the worker's --max-graph-memory"
	s.wantSpread(t, trial{ready: func(hasWorkers bool) bool { return hasWorkers && s.logged(cause) > 0 }})
	s.wantOneLine(t, cause)
	small.wantOneLine(t, cause)
	if taken := small.Shards.Load() + small.Returned.Load(); taken > 0 {
		t.Errorf("the small worker took %d shards", taken)
	}
}

func TestAWorkerDeclinesAGraphThatItHasNoMemoryToRead(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	w := b.startWorker(cluster.Worker{JobMemory: 1 << 10})
	var wide graph.BipartiteBuilder
	for i := range 20_000 {
		wide.Edges.Add(wide.Left.Number([]byte("hub")), wide.Right.Number(fmt.Append(nil, i)))
	}
	g := must(wide.Build(t.Context()))
	job := crownJob()
	job.Graph = g
	job.GraphID = func() string { return store.ID(g) }
	const cause = "cannot read the graph from GRAPHSEAM_GRAPHS: the job needs more than the worker's --max-job-memory"
	must(s.run(t, job, trial{ready: func(bool) bool { return s.logged(cause) > 0 }}))
	await(t, "the worker's memory is free", func() bool { return w.Reserved.Load() == 0 })
}

func TestAThreadThatFailsAtAShardTakesNoOther(t *testing.T) {
	grow := func(_ context.Context, opts search.Options) error { return opts.Reserve(1 << 40) }
	crash := func(context.Context, search.Options) error { panic("a bug") }
	workers := map[string]cluster.Worker{
		"needs more than the worker's --max-job-memory": {Threads: 2, Build: searchingAfter(grow)},
		"panicked": {Threads: 2, Build: searchingAfter(crash)},
	}
	for cause, own := range workers {
		t.Run(cause, func(t *testing.T) {
			b := startBroker(t, natsserver.Options{})
			s := b.startServer()
			w := b.startWorker(own)
			s.wantExact(t, trial{})
			s.wantOneLine(t, cause)
			w.wantOneLine(t, cause)
			if returned := w.Returned.Load(); returned > 2 {
				t.Errorf("two threads took %d shards", returned)
			}
			await(t, "the worker's memory is free", func() bool { return w.Reserved.Load() == 0 })
		})
	}
}

func TestTheErrorOfAJobKeepsItsType(t *testing.T) {
	const tooLarge = search.TooLargeError("too many results")
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	fail := func(context.Context, search.Options) error { return tooLarge }
	b.startWorker(cluster.Worker{Build: searchingAfter(fail)})
	job := crownJob()
	failInShards := func(_ context.Context, opts search.Options) error {
		if opts.Resume != nil {
			return tooLarge
		}
		return nil
	}
	job.Search = must(searchingAfter(failInShards)(job.Request, job.Graph))
	if _, err := s.run(t, job, trial{}); !errors.Is(err, tooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestAFullStoreLeavesTheJobToTheServer(t *testing.T) {
	causes := map[string]string{
		graphStream:  "cannot put the graph in GRAPHSEAM_GRAPHS",
		shardStream:  "cannot put a shard in GRAPHSEAM_SHARDS",
		resultStream: "cannot put an answer in GRAPHSEAM_RESULTS",
	}
	// The graph store has room for the description of a graph, but not for the graph.
	room := map[string]int64{graphStream: 1 << 10, shardStream: 1, resultStream: 1}
	for stream, cause := range causes {
		t.Run(stream, func(t *testing.T) {
			b := startBroker(t, natsserver.Options{})
			s := b.startServer()
			b.changeStream(stream, func(c *jetstream.StreamConfig) { c.MaxBytes = room[stream] })
			b.startWorker(cluster.Worker{})
			s.wantExact(t, trial{ready: func(hasWorkers bool) bool { return hasWorkers || s.logged(cause) > 0 }})
			s.wantOneLine(t, cause)
			s.wantOneLine(t, "maximum bytes exceeded")

			b.changeStream(stream, func(c *jetstream.StreamConfig) { c.MaxBytes = -1 })
			s.wantSpread(t, trial{})
		})
	}
}

func TestMessagesKeepToTheLimitOfTheirStream(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	b.changeStream(graphStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = 1 << 10 })
	b.changeStream(resultStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = 32 << 10 })
	s.wantSpread(t, trial{})

	b.changeStream(shardStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = 16 })
	s.wantExact(t, trial{})
	s.wantOneLine(t, "message size exceeds maximum")
}

func TestAnswersCountAgainstTheMemoryOfTheirJob(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	// No other amount that the job reserves has this size.
	const partBytes = 32_003
	b.changeStream(resultStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = partBytes + cluster.HeaderBytes })
	var held, parts atomic.Int64
	var isFull atomic.Bool
	reserve := func(bytes int64) error {
		if bytes == partBytes && isFull.Load() {
			return errors.New("it is full")
		}
		if bytes == partBytes {
			parts.Add(1)
		}
		held.Add(bytes)
		return nil
	}
	s.wantSpread(t, trial{reserve: reserve})
	// The job's cached preparation stays reserved until its call ends.
	if parts.Load() == 0 || held.Load() >= parts.Load()*partBytes/2 {
		t.Errorf("%d parts were reserved, and %d bytes still are", parts.Load(), held.Load())
	}

	isFull.Store(true)
	s.wantExact(t, trial{reserve: reserve})
	s.wantOneLine(t, "no memory for a worker's answer: it is full")
}

func TestShardsOrAnswersThatNATSDropsAreSearchedByTheServer(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	b.config.AckWait = time.Second
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	// Such a stream confirms a message, and drops it at once.
	b.changeStream(shardStream, func(c *jetstream.StreamConfig) {
		c.Discard = jetstream.DiscardOld
		c.MaxBytes = 1
	})
	s.wantExact(t, trial{})
	s.awaitLog(t, "in place of workers")
}

func TestAWorkerThatStopsLeavesItsShardAtOnce(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	hasShard := make(chan struct{})
	neverEnd := func(ctx context.Context, _ search.Options) error {
		close(hasShard)
		<-ctx.Done()
		return ctx.Err()
	}
	w := b.startWorker(cluster.Worker{Build: searchingAfter(neverEnd)})
	go func() {
		<-hasShard
		w.stop()
	}()
	s.wantExact(t, trial{})
}

func TestAnEndedJobLeavesNothingInTheQueue(t *testing.T) {
	b := startBroker(t, natsserver.Options{})
	s := b.startServer()
	b.startWorker(cluster.Worker{})
	s.wantSpread(t, trial{})
	stream := must(b.admin().Stream(t.Context(), shardStream))
	await(t, "the queue is gone", func() bool {
		state := must(stream.Info(t.Context())).State
		return state.Consumers == 0 && state.Msgs == 0
	})
}
