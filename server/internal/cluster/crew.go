package cluster

import (
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

var (
	errWorkersSilent = errors.New("the job's workers have fallen silent")
	errShardsLost    = errors.New("no worker has the job's shards, and no answer comes; NATS may have dropped them")
)

// crew is what a server knows of one job's workers and of the shards that are out with them. It is
// safe for concurrent use.
type crew struct {
	// patience is how long a worker may be silent.
	patience time.Duration
	// threads is the number that take shards. It is 0 during a rest.
	threads atomic.Int64

	mu      sync.Mutex
	workers map[string]member
	out     map[string]*pendingShard
	// moved is when a shard was last known to be in a worker's hands.
	moved time.Time
	// rest keeps the job on its server for a while after trouble with NATS.
	rest backoff
}

type member struct {
	report
	heard time.Time
}

type pendingShard struct {
	assembly
	// done is closed when the shard is no longer out. If parts is nil then, the server must search it.
	done  chan struct{}
	parts [][]byte
	err   error
}

func newCrew(patience time.Duration) *crew {
	return &crew{patience: patience, workers: map[string]member{}, out: map[string]*pendingShard{}}
}

// expect returns nil if no worker would take the shard.
func (c *crew) expect(shard string, memory *account) *pendingShard {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.threads.Load() == 0 {
		return nil
	}
	if len(c.out) == 0 {
		c.moved = time.Now()
	}
	parts := assembly{attempts: map[string]map[int][]byte{}, memory: memory}
	c.out[shard] = &pendingShard{assembly: parts, done: make(chan struct{})}
	return c.out[shard]
}

// recall stops waiting for a shard.
func (c *crew) recall(shard string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.settle(shard)
}

// settle needs c.mu.
func (c *crew) settle(shard string) {
	if p := c.out[shard]; p != nil {
		delete(c.out, shard)
		close(p.done)
	}
}

// addPart drops every answer but the first to each shard. JetStream's own check for duplicates
// would not do: it forgets after two minutes, and two attempts may stop at different places.
func (c *crew) addPart(message jetstream.Msg) {
	c.mu.Lock()
	defer c.mu.Unlock()
	shard := message.Headers().Get(shardHeader)
	p := c.out[shard]
	if p == nil {
		return
	}
	c.moved = time.Now()
	p.parts, p.err = p.add(message)
	switch {
	case p.err != nil:
		// The other answers would take the memory that the server now needs for searching.
		c.recallAll()
	case p.parts != nil:
		c.settle(shard)
	}
}

// note records a report, and tells whether it is the first of its worker.
func (c *crew) note(news report) (isFirst bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, isKnown := c.workers[news.Worker]
	c.workers[news.Worker] = member{report: news, heard: time.Now()}
	if news.Busy > 0 {
		c.moved = time.Now()
	}
	c.recount()
	return !isKnown
}

// recount recalls all shards if no thread is left to take them. It needs c.mu.
func (c *crew) recount() {
	threads := 0
	for _, worker := range c.workers {
		threads += worker.Threads
	}
	if threads == 0 {
		c.recallAll()
	}
	if !c.rest.isOver() {
		threads = 0
	}
	c.threads.Store(int64(threads))
}

// recallAll needs c.mu.
func (c *crew) recallAll() {
	for shard := range c.out {
		c.settle(shard)
	}
}

// startRest sends out no more shards for a while. Those that are out may still be answered.
func (c *crew) startRest() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.rest.extend()
	c.recount()
}

// check forgets silent workers, and recalls the shards if nobody is left or nothing moves. Its
// error says why it has recalled any.
func (c *crew) check() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	for id, worker := range c.workers {
		if time.Since(worker.heard) > c.patience {
			delete(c.workers, id)
		}
	}
	wereOut := len(c.out) > 0
	c.recount()
	if wereOut && len(c.out) == 0 {
		return errWorkersSilent
	}
	// JetStream itself needs one such wait to take a shard from a dead worker.
	if wereOut && time.Since(c.moved) > 2*c.patience {
		c.recallAll()
		c.rest.extend()
		c.recount()
		return errShardsLost
	}
	return nil
}

// hasMembers reports whether any worker answers the job's offers, even if it takes no shards yet.
func (c *crew) hasMembers() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.workers) > 0
}
