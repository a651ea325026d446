package cluster_test

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"hash/crc32"
	"strings"
	"sync"
	"testing"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/goleak"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/anypb"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/mining"
	"github.com/graphseam/graphseam/server/internal/store"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// await waits for a condition. Its limit is only there to end a test that has failed.
func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for start := time.Now(); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

// broker is a NATS server on loopback.
type broker struct {
	*natsserver.Server
	t       *testing.T
	options natsserver.Options
	// config is what the next server or worker starts from.
	config cluster.Config
}

func startBroker(t *testing.T, options natsserver.Options) *broker {
	options.Host = "127.0.0.1"
	options.Port = natsserver.RANDOM_PORT
	options.JetStream = true
	options.StoreDir = t.TempDir()
	options.NoSigs = true
	b := &broker{t: t, options: options}
	b.start()
	t.Cleanup(b.stop)
	b.config = cluster.Config{
		URL:         b.ClientURL(),
		Credentials: func() (string, *tls.Config) { return options.Authorization, nil },
		// No test but those of silence may depend on this wait.
		AckWait: time.Hour,
	}
	return b
}

func (b *broker) start() {
	options := b.options
	b.Server = must(natsserver.NewServer(&options))
	b.Start()
	await(b.t, "NATS is ready", func() bool { return b.ReadyForConnections(time.Second) })
}

func (b *broker) stop() {
	b.Shutdown()
	b.WaitForShutdown()
}

// admin returns an operator's connection.
func (b *broker) admin() jetstream.JetStream {
	conn := must(nats.Connect(b.ClientURL(), nats.NoReconnect()))
	b.t.Cleanup(conn.Close)
	return must(jetstream.New(conn))
}

func (b *broker) changeStream(name string, change func(*jetstream.StreamConfig)) {
	js := b.admin()
	config := must(js.Stream(b.t.Context(), name)).CachedInfo().Config
	change(&config)
	must(js.UpdateStream(b.t.Context(), config))
}

// node is what a test sees of a server or a worker.
type node struct {
	*cluster.Stats
	logs *observer.ObservedLogs
	stop func()
}

func (b *broker) newNode() (node, cluster.Config) {
	core, logs := observer.New(zap.InfoLevel)
	config := b.config
	config.Logger = zap.New(core)
	config.Stats = &cluster.Stats{}
	return node{Stats: config.Stats, logs: logs}, config
}

// logged returns the number of lines that hold the text.
func (n node) logged(text string) (lines int) {
	for _, entry := range n.logs.All() {
		line := fmt.Sprint(entry.Message, ": ", entry.ContextMap())
		if strings.Contains(strings.ToLower(line), strings.ToLower(text)) {
			lines++
		}
	}
	return lines
}

func (n node) awaitLog(t *testing.T, text string) {
	t.Helper()
	await(t, "the log has "+text, func() bool { return n.logged(text) > 0 })
}

func (n node) wantOneLine(t *testing.T, text string) {
	t.Helper()
	n.awaitLog(t, text)
	if lines := n.logged(text); lines != 1 {
		t.Errorf("%d lines hold %q: %v", lines, text, n.logs.All())
	}
}

func (b *broker) startWorker(own cluster.Worker) node {
	const plenty = 1 << 30
	own.Threads = cmp.Or(own.Threads, 1)
	own.GraphMemory = cmp.Or(own.GraphMemory, plenty)
	own.JobMemory = cmp.Or(own.JobMemory, plenty)
	if own.Build == nil {
		own.Build = mining.WorkerSearch
	}
	n, config := b.newNode()
	ctx, cancel := context.WithCancel(context.Background())
	var working sync.WaitGroup
	working.Go(func() {
		if err := cluster.Work(ctx, config, own); err != nil {
			b.t.Error(err)
		}
	})
	n.stop = func() {
		cancel()
		working.Wait()
	}
	b.t.Cleanup(n.stop)
	n.awaitLog(b.t, "working")
	return n
}

type testServer struct {
	node
	dispatcher *cluster.Dispatcher
}

func (b *broker) startServer() testServer {
	n, config := b.newNode()
	dispatcher := must(cluster.NewDispatcher(config))
	b.t.Cleanup(dispatcher.Close)
	return testServer{node: n, dispatcher: dispatcher}
}

// crownJob enumerates the 2^n - 2 maximal bicliques of a crown graph. Its long labels make a graph of
// several KiB, and answers of the largest size.
func crownJob() cluster.Job {
	const n = 14
	var b graph.BipartiteBuilder
	for i := range n * n {
		if i/n != i%n {
			left := b.Left.Number(fmt.Appendf(nil, "l%063d", i/n))
			right := b.Right.Number(fmt.Appendf(nil, "r%063d", i%n))
			b.Edges.Add(left, right)
		}
	}
	g := must(b.Build(context.Background()))
	request := must(proto.Marshal(must(anypb.New(&pb.EnumerateBicliquesRequest{}))))
	return cluster.Job{
		Graph:   g,
		GraphID: func() string { return store.ID(g) },
		Request: request,
		Search:  must(mining.WorkerSearch(request, g)),
	}
}

// digest stands for a set of results, in any order.
type digest struct{ results, sum uint64 }

func (d *digest) add(b search.Batch) error {
	start := 0
	for _, end := range b.Ends {
		d.results++
		d.sum += uint64(crc32.ChecksumIEEE(b.Data[start:end]))
		start = end
	}
	return nil
}

// trial is one run of a job, which stays at its start until it is ready.
type trial struct {
	// ready defaults to the job having workers.
	ready   func(hasWorkers bool) bool
	reserve func(int64) error
}

func (s testServer) run(t *testing.T, job cluster.Job, how trial) (got digest, _ error) {
	if how.ready == nil {
		how.ready = func(hasWorkers bool) bool { return hasWorkers }
	}
	var first sync.Once
	run := job.Search
	job.Search = func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		first.Do(func() {
			await(t, "the job is ready", func() bool { return how.ready(opts.Slice.Over()) })
		})
		return run(ctx, opts, send)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	_, err := s.dispatcher.Run(ctx, job, search.Options{Threads: 1, Reserve: how.reserve}, got.add)
	return got, err
}

func (s testServer) wantExact(t *testing.T, how trial) {
	t.Helper()
	job := crownJob()
	var want digest
	must(job.Search(t.Context(), search.Options{}, want.add))
	got, err := s.run(t, job, how)
	if err != nil || got != want {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

// wantSpread is wantExact for a job whose every shard must be answered by a worker.
func (s testServer) wantSpread(t *testing.T, how trial) {
	t.Helper()
	shards := s.Shards.Load()
	returned := s.Returned.Load()
	s.wantExact(t, how)
	if s.Shards.Load() == shards || s.Returned.Load() != returned {
		t.Errorf("workers had %d shards and the server %d: %v",
			s.Shards.Load()-shards, s.Returned.Load()-returned, s.logs.All())
	}
}
