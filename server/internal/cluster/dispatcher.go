package cluster

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"encoding/json"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/zap"
)

// Dispatcher is a server's end of the cluster.
type Dispatcher struct {
	*link
	id    string
	ctx   context.Context
	stop  context.CancelFunc
	tasks sync.WaitGroup
	// putting keeps two jobs from sending the same graph at once.
	putting turns

	mu   sync.Mutex
	jobs map[string]*running
}

// resultBatch is small, because a message counts against its job's memory only once it is collected.
const resultBatch = 16

// NewDispatcher connects to NATS, or embeds it.
func NewDispatcher(config Config) (*Dispatcher, error) {
	d := &Dispatcher{link: newLink(config), id: rand.Text(), putting: make(turns, 1), jobs: map[string]*running{}}
	if err := d.connect(map[string]nats.MsgHandler{reportSubject(d.id): d.noteReport}); err != nil {
		return nil, err
	}
	d.ctx, d.stop = context.WithCancel(context.Background())
	if err := d.declare(d.ctx); err != nil {
		d.Close()
		return nil, err
	}
	d.tasks.Go(d.collectAnswers)
	return d, nil
}

// Close disconnects. It does nothing on nil.
func (d *Dispatcher) Close() {
	if d != nil {
		d.stop()
		d.tasks.Wait()
		d.close()
	}
}

// SetCredentials replaces the token and the TLS of the embedded NATS server, if there is one.
func (d *Dispatcher) SetCredentials(token string, config *tls.Config) error {
	if d == nil || d.embedded == nil {
		return nil
	}
	return d.embedded.setCredentials(token, config)
}

// collectAnswers reads the answers that are meant for this server, until Close.
func (d *Dispatcher) collectAnswers() {
	var logged causes
	for d.ctx.Err() == nil {
		consumer, err := d.createConsumer(d.ctx, resultStream, d.id, resultSubject(d.id))
		if err == nil {
			logged.forget()
			err = pull(d.ctx, consumer, resultBatch, d.collect)
		} else if d.isUp() && logged.isNew(err.Error()) {
			d.Logger.Warn("cannot read the answers of workers", zap.Error(err))
		}
		if err != nil {
			pause(d.ctx, retryPause)
		}
	}
}

// isUp is false while errors only repeat that the connection is lost or closing.
func (d *Dispatcher) isUp() bool { return d.ctx.Err() == nil && d.conn().IsConnected() }

func (d *Dispatcher) collect(message jetstream.Msg) error {
	// A lost acknowledgement only brings a repeat.
	_ = message.Ack()
	if r := d.job(message.Headers().Get(jobHeader)); r != nil {
		r.crew.addPart(message)
	}
	return nil
}

func (d *Dispatcher) noteReport(message *nats.Msg) {
	var news report
	if json.Unmarshal(message.Data, &news) != nil {
		return
	}
	if r := d.job(news.Job); r != nil {
		r.noteReport(news)
	}
	if news.Returned != "" {
		// Without this the worker leaves the shard to the others.
		_ = message.Respond(nil)
	}
}

// job returns nil for one that has ended.
func (d *Dispatcher) job(id string) *running {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.jobs[id]
}

func (d *Dispatcher) register(r *running) (forget func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.jobs[r.id] = r
	return func() {
		d.mu.Lock()
		defer d.mu.Unlock()
		delete(d.jobs, r.id)
	}
}
