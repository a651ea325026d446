// Package cluster spreads a search over workers through NATS JetStream. A shard is one short slice
// of one span: its answer holds the results and the spans that are left. Any attempt at a shard is
// therefore a whole answer, and the server takes the first and drops the others.
package cluster

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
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

func connect(config Config) (_ *link, err error) {
	l := &link{Config: config}
	options := []nats.Option{nats.Name("graphseam"), nats.MaxReconnects(-1), nats.ReconnectWait(retryPause), nats.ReconnectJitter(retryPause, retryPause)}
	if config.Token != "" {
		options = append(options, nats.Token(config.Token))
	}
	if config.CredentialsFile != "" {
		options = append(options, nats.UserCredentials(config.CredentialsFile))
	}
	if config.Listen != "" {
		embedded, err := l.embed()
		if err != nil {
			return nil, err
		}
		options = append(options, nats.InProcessServer(embedded))
	} else if config.TLS != nil {
		options = append(options, nats.Secure(config.TLS))
	}
	if l.conn, err = nats.Connect(config.URL, options...); err == nil {
		l.js, err = jetstream.New(l.conn, jetstream.WithDefaultTimeout(callTimeout))
	}
	if err != nil {
		l.close()
		return nil, fmt.Errorf("cannot connect to NATS: %w", err)
	}
	return l, nil
}

func (l *link) embed() (*natsserver.Server, error) {
	host, portText, err := net.SplitHostPort(l.Listen)
	port, portErr := strconv.Atoi(portText)
	if err != nil || portErr != nil {
		return nil, fmt.Errorf("cannot embed NATS: %q is not a host and a port", l.Listen)
	}
	if port == 0 {
		port = natsserver.RANDOM_PORT
	}
	folder := l.Folder
	if folder == "" {
		if folder, err = os.MkdirTemp("", "graphseam-nats"); err != nil {
			return nil, err
		}
	}
	embedded, err := natsserver.NewServer(&natsserver.Options{
		Host: host, Port: port, JetStream: true, StoreDir: folder, NoSigs: true, Authorization: l.Token,
		TLSConfig: l.TLS, TLS: l.TLS != nil, TLSVerify: l.TLS != nil && l.TLS.ClientCAs != nil,
	})
	if err != nil {
		return nil, err
	}
	l.stopEmbedded = func() {
		embedded.Shutdown()
		embedded.WaitForShutdown()
		if l.Folder == "" {
			_ = os.RemoveAll(folder)
		}
	}
	if embedded.Start(); !embedded.ReadyForConnections(5 * time.Second) {
		l.stopEmbedded()
		return nil, fmt.Errorf("cannot embed NATS on %s; is that address in use?", l.Listen)
	}
	l.Logger.Info("embedded NATS", zap.Stringer("nats", embedded.Addr()))
	return embedded, nil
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
	for name, subjects := range map[string]string{shardStream: "graphseam.shards.>", resultStream: resultSubject(">")} {
		_, err := l.js.Stream(ctx, name)
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			// At a limit the default silently drops old messages. Refusing new ones tells the sender.
			_, err = l.js.CreateStream(ctx, jetstream.StreamConfig{
				Name: name, Subjects: []string{subjects}, Retention: jetstream.WorkQueuePolicy, Discard: jetstream.DiscardNew, MaxAge: messageLife,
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
		Durable: name, FilterSubject: shardSubject("*"), AckWait: l.AckWait, MaxAckPending: 1 << 16, MaxWaiting: 1 << 16,
	})
}

// pull handles a consumer's messages until ctx ends, and opens it again after any trouble.
func (l *link) pull(ctx context.Context, batch int, open func() (jetstream.Consumer, error), handle func(jetstream.Consumer, jetstream.Msg)) {
	for ctx.Err() == nil {
		consumer, err := open()
		// Pulls from a consumer that has vanished only time out, so a long silence is trouble too.
		for silent := 0; err == nil && silent < 10 && ctx.Err() == nil; silent++ {
			var messages jetstream.MessageBatch
			if messages, err = consumer.Fetch(batch, jetstream.FetchMaxWait(pullWait)); err == nil {
				for message := range messages.Messages() {
					handle(consumer, message)
					silent = -1
				}
				err = messages.Error()
			}
		}
		if err != nil {
			l.Logger.Debug("cannot pull from NATS", zap.Error(err))
			pause(ctx, retryPause)
		}
	}
}

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}
