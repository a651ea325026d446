package cluster

import (
	"context"
	"crypto/rand"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Dispatcher is a server's end of the cluster.
type Dispatcher struct {
	*link
	id      string
	stop    context.CancelFunc
	stopped sync.WaitGroup

	// threads is the number of worker threads that JetStream last saw asking for work or holding some.
	threads atomic.Int64
	// heard is when a worker last gave a sign of life, in Unix nanoseconds.
	heard atomic.Int64

	mu      sync.Mutex
	pending map[string]*pendingShard
	// putting keeps two jobs from sending the same graph at once.
	putting sync.Mutex
}

type pendingShard struct {
	parts  assembly
	answer chan []byte
	// busy gets a signal when a worker reports that it is still on the shard.
	busy chan struct{}
}

const (
	countInterval = 200 * time.Millisecond
	resultBatch   = 256
)

// NewDispatcher connects to NATS, or embeds it.
func NewDispatcher(config Config) (*Dispatcher, error) {
	l, err := connect(config)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	d := &Dispatcher{link: l, id: rand.Text(), stop: stop, pending: map[string]*pendingShard{}}
	queue, err := l.queue(ctx, true)
	if err == nil {
		_, err = l.conn.Subscribe(busySubject(d.id), d.noteBusy)
	}
	if err != nil {
		d.Close()
		return nil, err
	}
	d.stopped.Go(func() { d.countWorkers(ctx, queue) })
	openResults := func() (jetstream.Consumer, error) { return d.results(ctx) }
	d.stopped.Go(func() { l.pull(ctx, resultBatch, openResults, d.collect) })
	return d, nil
}

// results returns the consumer of the answers that are meant for this server.
func (d *Dispatcher) results(ctx context.Context) (jetstream.Consumer, error) {
	if err := d.declare(ctx); err != nil {
		return nil, err
	}
	return d.js.CreateOrUpdateConsumer(ctx, resultStream, jetstream.ConsumerConfig{
		Durable:           d.id,
		FilterSubject:     resultSubject(d.id),
		AckWait:           d.AckWait,
		InactiveThreshold: messageLife,
	})
}

// Close disconnects. It does nothing on nil.
func (d *Dispatcher) Close() {
	if d != nil {
		d.stop()
		d.close()
		d.stopped.Wait()
	}
}

// countWorkers reads the number of workers off their consumer, so that no list of them is needed.
func (d *Dispatcher) countWorkers(ctx context.Context, queue jetstream.Consumer) {
	for ; ctx.Err() == nil; pause(ctx, countInterval) {
		info, err := queue.Info(ctx)
		if err != nil {
			if again, err := d.queue(ctx, true); err == nil {
				queue = again
			}
			continue
		}
		if info.NumWaiting > 0 {
			d.noteWorker()
		}
		d.threads.Store(int64(info.NumWaiting + info.NumAckPending))
	}
}

func (d *Dispatcher) noteWorker() { d.heard.Store(time.Now().UnixNano()) }

// hasWorkers does not count on a held shard alone, which may be a dead worker's.
func (d *Dispatcher) hasWorkers() bool {
	return time.Since(time.Unix(0, d.heard.Load())) < max(d.AckWait, 2*pullWait)
}

func (d *Dispatcher) noteBusy(message *nats.Msg) {
	d.noteWorker()
	d.mu.Lock()
	defer d.mu.Unlock()
	if p := d.pending[string(message.Data)]; p != nil {
		select {
		case p.busy <- struct{}{}:
		default:
		}
	}
}

// collect drops every answer but the first to each shard. JetStream's own check for duplicates
// would not do: it forgets after two minutes, and two attempts may stop at different places.
func (d *Dispatcher) collect(_ jetstream.Consumer, message jetstream.Msg) {
	d.noteWorker()
	// A lost acknowledgement only brings a repeat.
	_ = message.Ack()
	d.mu.Lock()
	defer d.mu.Unlock()
	if p := d.pending[message.Headers().Get(shardHeader)]; p != nil {
		if data := p.parts.add(message); data != nil {
			select {
			case p.answer <- data:
			default:
			}
		}
	}
}

func (d *Dispatcher) expect(shard string) (_ *pendingShard, forget func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	p := &pendingShard{parts: assembly{}, answer: make(chan []byte, 1), busy: make(chan struct{}, 1)}
	d.pending[shard] = p
	return p, func() {
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.pending, shard)
	}
}
