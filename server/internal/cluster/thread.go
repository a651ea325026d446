package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
)

// maxAttempts is how often a shard's worker may die or fall silent before its server takes it back.
const maxAttempts = 5

// thread takes one job's shards, one at a time. The threads of all jobs take turns on the cores.
type thread struct {
	*assignment
	queue     jetstream.Consumer
	partBytes int
	// isCounted is true while reports include the thread.
	isCounted bool
	// hasFailed is true once it has given a shard back.
	hasFailed bool
}

// takeShards runs a thread until the job ends. A thread that fails at a shard stays away, for good
// or for ever longer, so a job that is too large for all threads goes on with fewer.
func (a *assignment) takeShards() {
	var retries backoff
	for a.ctx.Err() == nil {
		offered := a.nextOffer()
		t := &thread{assignment: a}
		err := t.run()
		t.setCounted(false)
		switch {
		case isLasting(err):
			return
		case t.hasFailed:
			retries.extend()
			pause(a.ctx, time.Until(retries.until))
		default:
			awaitSignal(a.ctx, offered)
		}
	}
}

func (t *thread) run() error {
	for {
		if err := t.open(); err != nil {
			return err
		}
		t.setCounted(true)
		if err := pull(t.ctx, t.queue, 1, t.handle); err != nil {
			return err
		}
	}
}

func (t *thread) open() (err error) {
	t.queue, err = t.js().Consumer(t.ctx, shardStream, t.offer.Job)
	// The server creates the queue when it hears of a worker.
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		return err
	}
	if err == nil {
		t.partBytes, err = t.payloadLimit(t.ctx, resultStream)
	}
	if err != nil {
		t.noteProblem(err)
	}
	return err
}

func (t *thread) setCounted(isCounted bool) {
	if t.isCounted == isCounted {
		return
	}
	t.isCounted = isCounted
	t.update(func(state *report) {
		if isCounted {
			state.Threads++
		} else {
			state.Threads--
		}
	})
}

// handle acknowledges a shard only once its answer is safe, or its server has it back. If an
// acknowledgement is lost, the shard is delivered again, which is all that a retry could achieve.
func (t *thread) handle(message jetstream.Msg) error {
	var o order
	delivery, err := message.Metadata()
	if err != nil || json.Unmarshal(message.Data(), &o) != nil {
		_ = message.Term()
		return nil
	}
	if delivery.NumDelivered > maxAttempts {
		t.noteProblem(fmt.Errorf("%d workers stopped or fell silent while they had a shard", maxAttempts))
		t.refuse(message, o)
		return nil
	}
	stopHolding := t.hold(message)
	err = t.answer(o)
	stopHolding()
	switch {
	case err == nil:
		_ = message.Ack()
	case t.ctx.Err() != nil:
		_ = message.Nak()
	default:
		t.hasFailed = true
		t.noteProblem(err)
		t.refuse(message, o)
	}
	return err
}

// refuse gives a shard to its server, or else to the other workers.
func (t *thread) refuse(message jetstream.Msg, o order) {
	if t.giveBack(o.ID) {
		_ = message.Ack()
	} else {
		_ = message.Nak()
	}
}

// hold tells JetStream, and the shard's server, that a long shard is still being worked on.
func (t *thread) hold(message jetstream.Msg) (stop func()) {
	t.addBusy(1)
	interval := t.queue.CachedInfo().Config.AckWait / 3
	ctx, cancel := context.WithCancel(t.ctx)
	go func() {
		for pause(ctx, interval); ctx.Err() == nil; pause(ctx, interval) {
			_ = message.InProgress()
		}
	}()
	return func() {
		cancel()
		t.addBusy(-1)
	}
}

func (t *thread) answer(o order) error {
	shard, err := t.search(o)
	if errors.Is(err, errMemoryTaken) {
		return err
	}
	if err != nil {
		return lastingError{err}
	}
	// The shard and its encoding are both in memory until NATS has the answer.
	memory := &account{from: t.memory.Reserve}
	defer memory.releaseAll()
	if err := memory.Reserve(2 * bytesOf(shard)); err != nil {
		return err
	}
	data, err := answer{Shard: shard}.encode()
	if err != nil {
		return lastingError{err}
	}
	if err := t.publishAnswer(t.ctx, t.offer, o.ID, data, t.partBytes); err != nil {
		return err
	}
	t.Stats.Shards.Add(1)
	return nil
}

func (t *thread) search(o order) (_ relay.Shard, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("worker panicked: %v", cause)
		}
	}()
	run, err := t.Build(o.Request, t.graph)
	if err != nil {
		return relay.Shard{}, err
	}
	opts := search.Options{Cores: t.cores, Cache: t.cache, Reserve: t.memory.Reserve}
	return relay.Slice(t.ctx, run, opts, o.Span, o.Pieces)
}
