// Package cluster spreads a search over workers through NATS JetStream. A shard is one short slice
// of one span: its answer holds the results and the spans that are left. Any attempt at a shard is
// therefore a whole answer, and the server takes the first and drops the others.
//
// Each job has a queue of its own. Its server offers the job again and again, and each worker
// reports how many of its threads take from that queue, so one that cannot do the job is in nobody's
// way. Whatever the cluster does not do, the server does itself: no fault here fails a job.
package cluster

import (
	"context"
	"crypto/tls"
	"sync/atomic"
	"time"

	"go.uber.org/zap"
)

// Config says how to reach NATS, or with Listen how to embed it.
type Config struct {
	URL, CredentialsFile string
	// Credentials is asked at each connection. Whether it gives a token, or TLS, must not change.
	Credentials func() (token string, config *tls.Config)
	// CheckAddress, if set, may refuse an address before it is dialled.
	CheckAddress   func(address string) error
	Listen, Folder string
	AckWait        time.Duration
	Logger         *zap.Logger
	Stats          *Stats
}

// Stats is what a server or a worker tells its metrics.
type Stats struct {
	// Connected is 1 or 0.
	Connected   atomic.Int64
	Disconnects atomic.Uint64
	// Shards counts those that workers have answered.
	Shards atomic.Uint64
	// Returned counts the shards that a worker gave back, or that a server had to search itself.
	Returned atomic.Uint64
	// Reserved is the memory of a worker's jobs.
	Reserved atomic.Int64
}

const (
	pullWait    = time.Second
	callTimeout = 3 * time.Second
	retryPause  = 200 * time.Millisecond
	// offerInterval is how soon a new worker hears of a running job.
	offerInterval = 500 * time.Millisecond
)

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}

// signal leaves a signal in a channel of capacity 1, unless one waits there already.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// turns is a semaphore whose wait ends with a context.
type turns chan struct{}

func (t turns) take(ctx context.Context) error {
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t turns) release() { <-t }
