package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"net/http"
	"path/filepath"
	"time"

	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/mining"
)

// Cluster says how to reach NATS JetStream, which takes shards to workers and their results back.
type Cluster struct {
	// URL names existing NATS servers. It may hold a user and password, or a token.
	URL string
	// CredentialsFile, Token and TLS are for connecting to them.
	CredentialsFile, Token string
	TLS                    *tls.Config
	// Credentials, if set, stands in for Token and TLS, and is asked at each connection. Its token,
	// certificate and authorities may change, but not come or go.
	Credentials func() (token string, config *tls.Config)
	// CheckAddress, if set, may refuse a HOST:PORT before it is dialled, whether URL names it or NATS
	// announces it for reconnecting.
	CheckAddress func(address string) error
	// Listen, in place of URL, embeds a NATS server at that address. It has the Config's TLS, and
	// asks for the first of its Tokens.
	Listen string
	// AckWait is how long a worker may be silent before its shard goes to another; 0 means 10 s.
	AckWait time.Duration
	// OnWorkerMetrics, if set, is given the handler of a worker's Prometheus metrics before Work
	// connects. A server's are in its MetricsHandler.
	OnWorkerMetrics func(http.Handler)
}

const defaultAckWait = 10 * time.Second

func (c Config) clusterConfig() cluster.Config {
	config := cluster.Config{
		URL:             c.Cluster.URL,
		CredentialsFile: c.Cluster.CredentialsFile,
		Credentials:     c.natsCredentials,
		CheckAddress:    c.Cluster.CheckAddress,
		Listen:          c.Cluster.Listen,
		AckWait:         cmp.Or(c.Cluster.AckWait, defaultAckWait),
		Logger:          c.Logger,
		Stats:           &cluster.Stats{},
	}
	if config.Listen != "" && c.DataDir != "" {
		config.Folder = filepath.Join(c.DataDir, "nats")
	}
	return config
}

func (c Config) natsCredentials() (token string, config *tls.Config) {
	switch {
	case c.Cluster.Listen != "":
		return cmp.Or(c.Tokens...), c.TLS
	case c.Cluster.Credentials != nil:
		return c.Cluster.Credentials()
	}
	return c.Cluster.Token, c.Cluster.TLS
}

// Work searches shards for the servers of a cluster until ctx ends. Of the configuration it uses
// Cluster, which it needs, and Threads, GraphMemory, JobMemory, SetMemoryLimit and Logger.
func Work(ctx context.Context, config Config) error {
	if config.Cluster == nil {
		return errors.New("a worker needs Config.Cluster, which says how to reach NATS")
	}
	config = config.withDefaults()
	link := config.clusterConfig()
	if config.Cluster.OnWorkerMetrics != nil {
		config.Cluster.OnWorkerMetrics(workerMetrics(link.Stats))
	}
	return cluster.Work(ctx, link, cluster.Worker{
		Threads:     config.Threads,
		GraphMemory: config.GraphMemory,
		JobMemory:   config.JobMemory,
		OnResize:    config.softLimiter(),
		Build:       mining.WorkerSearch,
	})
}
