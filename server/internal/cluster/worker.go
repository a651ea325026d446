package cluster

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"sync"

	"github.com/nats-io/nats.go"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/store"
)

// Worker says what a worker has, and how it searches.
type Worker struct {
	Threads                int
	GraphMemory, JobMemory int64
	// OnResize, if set, is told the bytes of the graphs in memory whenever they change.
	OnResize func(bytes int64)
	// Build makes the search that a Job.Request describes.
	Build func(request []byte, g graph.Graph) (relay.Search, error)
}

type worker struct {
	*link
	Worker
	id     string
	ctx    context.Context
	cores  *search.Cores
	memory budget
	graphs *store.Store
	// fetching keeps two jobs from fetching the same graph.
	fetching turns
	working  sync.WaitGroup

	mu   sync.Mutex
	jobs map[string]*assignment
}

// Work takes shards until ctx ends.
func Work(ctx context.Context, config Config, own Worker) error {
	graphs, err := store.Open(store.Config{MemoryBytes: own.GraphMemory, OnResize: own.OnResize})
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	w := &worker{
		link:     newLink(config),
		Worker:   own,
		id:       rand.Text(),
		ctx:      ctx,
		cores:    search.NewCores(own.Threads),
		memory:   budget{limit: own.JobMemory, reserved: &config.Stats.Reserved},
		graphs:   graphs,
		fetching: make(turns, 1),
		jobs:     map[string]*assignment{},
	}
	if err := w.connect(map[string]nats.MsgHandler{offerSubject(): w.noteOffer, endedSubject: w.noteEnd}); err != nil {
		return err
	}
	defer w.close()
	err = w.declare(ctx)
	if err == nil {
		w.Logger.Info("working",
			zap.String("worker", w.id), zap.Int("threads", own.Threads), zap.String("version", version))
		<-ctx.Done()
	}
	// Under the lock, no job can start once the wait has.
	w.mu.Lock()
	stop()
	w.mu.Unlock()
	w.working.Wait()
	return err
}

func (w *worker) noteOffer(message *nats.Msg) {
	var o offer
	if json.Unmarshal(message.Data, &o) != nil {
		return
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.ctx.Err() != nil {
		return
	}
	a := w.jobs[o.Job]
	if a == nil {
		a = w.newAssignment(o)
		w.jobs[o.Job] = a
		w.working.Go(func() {
			a.run()
			w.mu.Lock()
			defer w.mu.Unlock()
			delete(w.jobs, o.Job)
		})
	}
	a.renew()
}

func (w *worker) noteEnd(message *nats.Msg) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if a := w.jobs[string(message.Data)]; a != nil {
		a.end()
	}
}
