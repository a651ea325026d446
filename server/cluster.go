package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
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
	// Listen, in place of URL, embeds a NATS server at that address. It has the Config's TLS, and
	// asks for the first of its Tokens.
	Listen string
	// AckWait is how long a worker may be silent before its shard goes to another; 0 means 10 s.
	AckWait time.Duration
}

const defaultAckWait = 10 * time.Second

func (c Config) clusterConfig() cluster.Config {
	config := cluster.Config{
		URL:             c.Cluster.URL,
		CredentialsFile: c.Cluster.CredentialsFile,
		Token:           c.Cluster.Token,
		TLS:             c.Cluster.TLS,
		Listen:          c.Cluster.Listen,
		AckWait:         cmp.Or(c.Cluster.AckWait, defaultAckWait),
		Logger:          c.Logger,
	}
	if config.Listen == "" {
		return config
	}
	config.TLS = c.TLS
	config.Token = cmp.Or(c.Tokens...)
	if c.DataDir != "" {
		config.Folder = filepath.Join(c.DataDir, "nats")
	}
	return config
}

// Work searches shards for the servers of a cluster until ctx ends. Of the configuration it uses
// Cluster, which it needs, and Threads, GraphMemory and Logger.
func Work(ctx context.Context, config Config) error {
	if config.Cluster == nil {
		return errors.New("a worker needs Config.Cluster, which says how to reach NATS")
	}
	config = config.withDefaults()
	return cluster.Work(ctx, config.clusterConfig(), config.Threads, config.GraphMemory, mining.WorkerSearch)
}
