package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"path/filepath"
	"runtime"
	"time"

	"go.uber.org/zap"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/anypb"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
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

func (c Config) clusterConfig() cluster.Config {
	config := cluster.Config{
		URL: c.Cluster.URL, CredentialsFile: c.Cluster.CredentialsFile, Token: c.Cluster.Token, TLS: c.Cluster.TLS, Listen: c.Cluster.Listen,
		AckWait: cmp.Or(c.Cluster.AckWait, 10*time.Second), Logger: cmp.Or(c.Logger, zap.NewNop()),
	}
	if config.Listen != "" {
		if config.TLS, config.Token = c.TLS, cmp.Or(c.Tokens...); c.DataDir != "" {
			config.Folder = filepath.Join(c.DataDir, "nats")
		}
	}
	return config
}

// Work searches shards for the servers of a cluster until ctx ends. Of the configuration it uses
// Cluster, Threads, GraphMemory and Logger.
func Work(ctx context.Context, config Config) error {
	return cluster.Work(ctx, config.clusterConfig(), cmp.Or(config.Threads, runtime.GOMAXPROCS(0)), cmp.Or(config.GraphMemory, defaultGraphMemory),
		func(request []byte, g graph.Graph) (relay.Search, error) {
			var packed anypb.Any
			if err := proto.Unmarshal(request, &packed); err != nil {
				return nil, err
			}
			req, err := packed.UnmarshalNew()
			if err != nil {
				return nil, err
			}
			produce, err := producerOf(req)
			return produce.on(g), err
		})
}

// spreads reports whether a job may use the cluster. The reference searches cannot pause within a
// root, and a count can keep to a limit only in one place.
func (s *Server) spreads(j *job) bool {
	query, hasAlgorithm := j.request.(bicliqueRequest)
	_, counts := j.request.(*pb.SummarizeBicliquesRequest)
	return s.cluster != nil && (!hasAlgorithm || query.GetAlgorithm() == pb.Algorithm_ALGORITHM_UNSPECIFIED) && (!counts || j.search.Limit == 0) &&
		proto.Size(queryOf(j.request)) < 256<<10
}

// produce runs a job's search, on the cluster if that helps.
func (s *Server) produce(j *job, local producer, send func(search.Batch) error) (search.Outcome, error) {
	if !s.spreads(j) {
		return local(j.ctx, j.source.graph, j.search, send)
	}
	query := queryOf(j.request).ProtoReflect()
	options := &pb.JobOptions{VertexNumbers: j.request.GetOptions().GetVertexNumbers()}
	query.Set(query.Descriptor().Fields().ByName("options"), protoreflect.ValueOfMessage(options.ProtoReflect()))
	packed, err := anypb.New(query.Interface())
	if err != nil {
		return search.Outcome{}, err
	}
	request, err := proto.Marshal(packed)
	if err != nil {
		return search.Outcome{}, err
	}
	return s.cluster.Run(j.ctx, cluster.Job{Graph: j.source.graph, GraphID: j.source.id, Request: request, Search: local.on(j.source.graph)}, j.search, send)
}
