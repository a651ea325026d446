package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/zap"
)

// recruit offers the job to the workers, and gives them what they need, until ctx ends. The job
// runs on its server in the meantime.
func (r *running) recruit(ctx context.Context) {
	pause(ctx, localTurn)
	if ctx.Err() != nil {
		return
	}
	r.offer = offer{
		Job:        r.id,
		Server:     r.Dispatcher.id,
		Graph:      r.GraphID(),
		GraphBytes: r.Graph.Bytes(),
		Patience:   2 * r.crew.patience,
	}
	// Offers are the job's sign of life, so they must not wait for JetStream.
	r.tasks.Go(func() { r.supplyQueue(ctx) })
	r.tasks.Go(func() { r.supplyGraph(ctx) })
	for ; ctx.Err() == nil; pause(ctx, offerInterval) {
		r.publishOffer()
		r.warn(r.crew.check())
		if r.crew.hasMembers() {
			signal(r.queueWanted)
		}
	}
}

func (r *running) publishOffer() {
	// An offer is plain data, and the next one makes up for one that is lost.
	body, _ := json.Marshal(r.offer)
	_ = r.conn().Publish(offerSubject(), body)
}

func (r *running) noteReport(news report) {
	if news.Returned != "" {
		r.crew.recall(news.Returned)
		return
	}
	if news.Problem != "" && r.logged.isNew(news.Problem) {
		r.Logger.Warn("a worker declines shards", zap.String("job", r.id), zap.String("worker", news.Worker),
			zap.String("cause", news.Problem))
	}
	if r.crew.note(news) {
		signal(r.queueWanted)
	}
	if news.NeedsGraph {
		signal(r.graphWanted)
	}
}

// supplyQueue creates the job's queue once there are workers, and again if NATS loses it.
func (r *running) supplyQueue(ctx context.Context) {
	isWanted := false
	defer func() { r.cleanUp(isWanted) }()
	for awaitSignal(ctx, r.queueWanted) {
		isWanted = true
		_, err := r.js().Consumer(ctx, shardStream, r.id)
		if errors.Is(err, jetstream.ErrConsumerNotFound) || errors.Is(err, jetstream.ErrStreamNotFound) {
			// A call that ended with the job could create the queue after cleanUp.
			_, err = r.createConsumer(r.ctx, shardStream, r.id, shardSubject(r.id))
			if err == nil && ctx.Err() == nil {
				r.publishOffer()
			}
		}
		if ctx.Err() == nil {
			r.warn(err)
		}
	}
}

// supplyGraph puts the graph in NATS whenever a worker misses it there.
func (r *running) supplyGraph(ctx context.Context) {
	var retries backoff
	for awaitSignal(ctx, r.graphWanted) {
		if r.putting.take(ctx) != nil {
			return
		}
		err := r.putGraph(r.ctx, ctx, r.offer.Graph, r.Graph)
		r.putting.release()
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			r.publishOffer()
			// A store that takes the graph and drops it must not keep both ends busy.
			pause(ctx, offerInterval)
			continue
		}
		r.warn(fmt.Errorf("cannot put the graph in %s: %w", graphBucket, err))
		retries.extend()
		pause(ctx, time.Until(retries.until))
	}
}

// awaitSignal reports false if ctx ends first.
func awaitSignal(ctx context.Context, c <-chan struct{}) bool {
	select {
	case <-c:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}

// cleanUp stops the job's shards and drops those that wait. What it misses expires.
func (r *running) cleanUp(hasQueue bool) {
	_ = r.conn().Publish(endedSubject, []byte(r.id))
	if !hasQueue {
		return
	}
	// This is worth a moment even of a server that is stopping.
	ctx, cancel := context.WithTimeout(context.Background(), pullWait)
	defer cancel()
	if stream, err := r.js().Stream(ctx, shardStream); err == nil {
		_ = stream.Purge(ctx, jetstream.WithPurgeSubject(shardSubject(r.id)))
		_ = stream.DeleteConsumer(ctx, r.id)
	}
}
