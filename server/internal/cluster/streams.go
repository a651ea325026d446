package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/graphseam/graphseam/server/internal/token"
)

// version is in the subject of every offer and shard, so a worker of another version never gets
// one. Its first part is that of the messages here, and its second that of the search trees.
var version = fmt.Sprintf("v2-%d", token.Version)

// docs/cluster.md tells operators these names and subjects.
const (
	shardStream  = "GRAPHSEAM_SHARDS"
	resultStream = "GRAPHSEAM_RESULTS"
	graphBucket  = "GRAPHSEAM_GRAPHS"
	graphStream  = "OBJ_" + graphBucket

	// What a dead server leaves expires. A live one does without whatever it misses.
	messageLife = 10 * time.Minute
	graphLife   = 6 * time.Hour
)

func shardSubject(job string) string     { return "graphseam.shards." + version + "." + job }
func resultSubject(server string) string { return "graphseam.results." + server }
func reportSubject(server string) string { return "graphseam.reports." + server }
func offerSubject() string               { return "graphseam.offers." + version }

const endedSubject = "graphseam.ended"

// declare creates whatever is missing, as it is after a first start or the loss of NATS's storage.
// It leaves alone what exists, so an operator may give the streams replicas or limits.
func (l *link) declare(ctx context.Context) error {
	streams := map[string]string{shardStream: "graphseam.shards.>", resultStream: resultSubject(">")}
	for name, subjects := range streams {
		_, err := l.js().Stream(ctx, name)
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			// At a limit the default silently drops old messages. Refusing new ones tells the sender.
			_, err = l.js().CreateStream(ctx, jetstream.StreamConfig{
				Name:      name,
				Subjects:  []string{subjects},
				Retention: jetstream.WorkQueuePolicy,
				Discard:   jetstream.DiscardNew,
				MaxAge:    messageLife,
			})
		}
		if err != nil {
			return fmt.Errorf("cannot set up the JetStream stream %s: %w", name, err)
		}
	}
	_, err := l.js().ObjectStore(ctx, graphBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		_, err = l.js().CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: graphBucket, TTL: graphLife})
	}
	if err != nil {
		return fmt.Errorf("cannot set up the JetStream object store %s: %w", graphBucket, err)
	}
	return nil
}

// createConsumer makes the consumer of one subject, and the streams if they are missing.
func (l *link) createConsumer(ctx context.Context, stream, name, subject string) (jetstream.Consumer, error) {
	if err := l.declare(ctx); err != nil {
		return nil, err
	}
	consumer, err := l.js().CreateOrUpdateConsumer(ctx, stream, jetstream.ConsumerConfig{
		Durable:           name,
		FilterSubject:     subject,
		AckWait:           l.AckWait,
		MaxAckPending:     1 << 16,
		MaxWaiting:        1 << 16,
		InactiveThreshold: messageLife,
	})
	if err != nil {
		return nil, fmt.Errorf("cannot create a consumer of %s: %w", stream, err)
	}
	return consumer, nil
}

// headerBytes is the room that a message leaves for its headers.
const headerBytes = 256

// payloadLimit returns the most data that a message in the stream can hold.
func (l *link) payloadLimit(ctx context.Context, name string) (int, error) {
	stream, err := l.js().Stream(ctx, name)
	if err != nil {
		return 0, fmt.Errorf("cannot look up %s: %w", name, err)
	}
	limit := int(l.conn().MaxPayload())
	if own := int(stream.CachedInfo().Config.MaxMsgSize); own > 0 {
		limit = min(limit, own)
	}
	if limit < 2*headerBytes {
		return 0, fmt.Errorf("%s limits a message to %d bytes, which is too little", name, limit)
	}
	return limit - headerBytes, nil
}

// pull handles a consumer's messages until something fails. It returns nil after a long silence,
// because pulls from a consumer that has vanished only time out.
func pull(ctx context.Context, consumer jetstream.Consumer, batch int, handle func(jetstream.Msg) error) error {
	const mostSilentPulls = 5
	for silentPulls := 0; silentPulls < mostSilentPulls; {
		silentPulls++
		err := pullOnce(ctx, consumer, batch, func(message jetstream.Msg) error {
			silentPulls = 0
			return handle(message)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func pullOnce(ctx context.Context, consumer jetstream.Consumer, batch int, handle func(jetstream.Msg) error) error {
	wait, cancel := context.WithTimeout(ctx, pullWait)
	defer cancel()
	messages, err := consumer.Fetch(batch, jetstream.FetchContext(wait))
	if err != nil {
		return err
	}
	for message := range messages.Messages() {
		if err := handle(message); err != nil {
			return err
		}
	}
	if wait.Err() != nil {
		return ctx.Err()
	}
	return messages.Error()
}
