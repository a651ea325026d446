// Package cluster spreads a search over workers through NATS JetStream. A shard is one short slice
// of one span: its answer holds the results and the spans that are left. Any attempt at a shard is
// therefore a whole answer, and the server takes the first and drops the others.
package cluster

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/server/internal/token"
)

// Config says how to reach NATS, or with Listen how to embed it.
type Config struct {
	URL, CredentialsFile, Token string
	TLS                         *tls.Config
	Listen, Folder              string
	AckWait                     time.Duration
	Logger                      *zap.Logger
}

// version is in the subject of every shard, so a worker of another version never gets one. Its
// first part is that of the messages here, and its second that of the search trees.
var version = fmt.Sprintf("v1-%d", token.Version)

const (
	shardStream  = "GRAPHSEAM_SHARDS"
	resultStream = "GRAPHSEAM_RESULTS"
	graphBucket  = "GRAPHSEAM_GRAPHS"

	// What a dead server leaves expires. A live one sends again whatever it misses.
	messageLife = 10 * time.Minute
	graphLife   = 6 * time.Hour

	pullWait    = time.Second
	callTimeout = 3 * time.Second
	retryPause  = 200 * time.Millisecond
)

func shardSubject(job string) string     { return "graphseam.shards." + version + "." + job }
func resultSubject(server string) string { return "graphseam.results." + server }
func busySubject(server string) string   { return "graphseam.busy." + server }

const endedSubject = "graphseam.ended"

// link is a connection to JetStream.
type link struct {
	Config
	conn *nats.Conn
	js   jetstream.JetStream
	// stopEmbedded is nil unless this process runs the NATS server.
	stopEmbedded func()
}

func connect(config Config) (*link, error) {
	l := &link{Config: config}
	options := []nats.Option{
		nats.Name("graphseam"),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(retryPause),
		nats.ReconnectJitter(retryPause, retryPause),
	}
	if config.Token != "" {
		options = append(options, nats.Token(config.Token))
	}
	if config.CredentialsFile != "" {
		options = append(options, nats.UserCredentials(config.CredentialsFile))
	}
	if config.Listen != "" {
		embedded, stop, err := embed(config)
		if err != nil {
			return nil, err
		}
		l.stopEmbedded = stop
		options = append(options, nats.InProcessServer(embedded))
	} else if config.TLS != nil {
		options = append(options, nats.Secure(config.TLS))
	}
	if err := l.dial(options); err != nil {
		l.close()
		return nil, fmt.Errorf("cannot connect to NATS: %w", err)
	}
	return l, nil
}

func (l *link) dial(options []nats.Option) (err error) {
	l.conn, err = nats.Connect(l.URL, options...)
	if err != nil {
		return err
	}
	l.js, err = jetstream.New(l.conn, jetstream.WithDefaultTimeout(callTimeout))
	return err
}

func (l *link) close() {
	l.conn.Close()
	if l.stopEmbedded != nil {
		l.stopEmbedded()
	}
}

// declare creates whatever is missing, as it is after a first start or the loss of NATS's storage.
// It leaves alone what exists, so an operator may give the streams replicas or limits.
func (l *link) declare(ctx context.Context) error {
	streams := map[string]string{shardStream: "graphseam.shards.>", resultStream: resultSubject(">")}
	for name, subjects := range streams {
		_, err := l.js.Stream(ctx, name)
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			// At a limit the default silently drops old messages. Refusing new ones tells the sender.
			_, err = l.js.CreateStream(ctx, jetstream.StreamConfig{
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
	_, err := l.js.ObjectStore(ctx, graphBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		_, err = l.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: graphBucket, TTL: graphLife})
	}
	return err
}

// queue returns the consumer that all workers of this version share. A server also sets its wait.
func (l *link) queue(ctx context.Context, isServer bool) (jetstream.Consumer, error) {
	if err := l.declare(ctx); err != nil {
		return nil, err
	}
	name := "workers-" + version
	if consumer, err := l.js.Consumer(ctx, shardStream, name); err == nil && !isServer {
		return consumer, nil
	}
	return l.js.CreateOrUpdateConsumer(ctx, shardStream, jetstream.ConsumerConfig{
		Durable:       name,
		FilterSubject: shardSubject("*"),
		AckWait:       l.AckWait,
		MaxAckPending: 1 << 16,
		MaxWaiting:    1 << 16,
	})
}

type handler func(jetstream.Consumer, jetstream.Msg)

// pull handles a consumer's messages until ctx ends, and opens it again after any trouble.
func (l *link) pull(ctx context.Context, batch int, open func() (jetstream.Consumer, error), handle handler) {
	for ctx.Err() == nil {
		consumer, err := open()
		if err == nil {
			err = pullUntilSilent(ctx, consumer, batch, handle)
		}
		if err != nil {
			l.Logger.Debug("cannot pull from NATS", zap.Error(err))
			pause(ctx, retryPause)
		}
	}
}

// pullUntilSilent returns after a long silence, because pulls from a consumer that has vanished
// only time out.
func pullUntilSilent(ctx context.Context, consumer jetstream.Consumer, batch int, handle handler) error {
	const mostSilentPulls = 10
	for silentPulls := 0; silentPulls < mostSilentPulls && ctx.Err() == nil; {
		messages, err := consumer.Fetch(batch, jetstream.FetchMaxWait(pullWait))
		if err != nil {
			return err
		}
		silentPulls++
		for message := range messages.Messages() {
			handle(consumer, message)
			silentPulls = 0
		}
		if err := messages.Error(); err != nil {
			return err
		}
	}
	return nil
}

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
