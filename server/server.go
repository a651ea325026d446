// Package server serves the graphseam.v1 API over gRPC, with reflection and health checks.
package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"fmt"
	"net"
	"runtime"
	"sync/atomic"
	"time"

	"go.uber.org/zap"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	_ "google.golang.org/grpc/encoding/gzip" // A caller that compresses gets compressed answers.
	"google.golang.org/grpc/health"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/reflection"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/store"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// Config configures a Server. The zero value is a working configuration.
type Config struct {
	// Logger gets one line for each call; nil discards them.
	Logger *zap.Logger
	// Threads is the budget that all jobs share; 0 means one for each core.
	Threads int
	// Limits bounds the files that callers send. A label cannot be allowed more than its default.
	Limits format.Limits
	// DataDir, if set, is a folder that keeps uploaded graphs across restarts.
	DataDir string
	// GraphMemory bounds the bytes of uploaded graphs in memory; 0 means 8 GiB.
	GraphMemory int64
	// StoredBytes bounds the bytes in DataDir; 0 means 256 GiB.
	StoredBytes int64
	// MaxJobs bounds the jobs, uploads and exports that run at once; 0 means 256.
	MaxJobs int
	// MaxWaitingJobs bounds those that wait for their turn; 0 means 1,024.
	MaxWaitingJobs int
	// JobMemory bounds the estimated bytes of all running jobs; 0 means 16 GiB.
	JobMemory int64
	// MaxJobTime, if set, caps the time budget of every search.
	MaxJobTime time.Duration
	// TLS, if set, secures connections. Its ClientAuth can ask for mutual TLS.
	TLS *tls.Config
	// Tokens, if there are any, are the bearer tokens of which every call but a health check needs one.
	Tokens []string
	// Metrics makes MetricsHandler work.
	Metrics bool
	// Cluster, if set, spreads large jobs over workers.
	Cluster *Cluster
}

// Server is a graphseam server.
type Server struct {
	// cluster is nil unless the configuration has one.
	cluster *cluster.Dispatcher
	config  Config
	grpc    *grpc.Server
	health  *health.Server
	graphs  *store.Store
	cores   *search.Cores
	jobs    *admission
	metrics *metrics
	results atomic.Uint64
	// stopping ends when Shutdown is called, and every job with it.
	stopping context.Context
	stop     context.CancelFunc
}

const defaultGraphMemory = 8 << 30

// maxRequestBytes bounds a graph that is sent inline. Larger ones go through UploadGraph.
const maxRequestBytes = 64 << 20

// New returns a server that is ready to Serve.
func New(config Config) (*Server, error) {
	config.Logger = cmp.Or(config.Logger, zap.NewNop())
	config.Threads = cmp.Or(config.Threads, runtime.GOMAXPROCS(0))
	config.GraphMemory = cmp.Or(config.GraphMemory, defaultGraphMemory)
	if config.Limits = config.Limits.OrDefaults(); config.Limits.LabelBytes > wire.MaxLabelBytes {
		return nil, fmt.Errorf("a label cannot be allowed more than %d bytes, because it must fit a message", wire.MaxLabelBytes)
	}
	graphs, err := store.Open(store.Config{Folder: config.DataDir, MemoryBytes: config.GraphMemory, DiskBytes: cmp.Or(config.StoredBytes, 256<<30)})
	if err != nil {
		return nil, err
	}
	s := &Server{config: config, health: health.NewServer(), graphs: graphs, cores: search.NewCores(config.Threads)}
	s.stopping, s.stop = context.WithCancel(context.Background())
	s.jobs = newAdmission(config)
	if config.Cluster != nil {
		if s.cluster, err = cluster.NewDispatcher(config.clusterConfig()); err != nil {
			return nil, err
		}
	}
	if config.Metrics {
		s.metrics = newMetrics(s)
	}
	transport := insecure.NewCredentials()
	if config.TLS != nil {
		transport = credentials.NewTLS(config.TLS)
	}
	s.grpc = grpc.NewServer(append(s.interceptors(),
		grpc.Creds(transport),
		// A dead peer's jobs end within a minute. Clients may ping too, even between calls.
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: 30 * time.Second, Timeout: 20 * time.Second}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: 5 * time.Second, PermitWithoutStream: true}),
		grpc.MaxConcurrentStreams(2048),
		grpc.MaxRecvMsgSize(maxRequestBytes),
		grpc.WaitForHandlers(true),
		grpc.WriteBufferSize(256<<10),
	)...)
	pb.RegisterGraphServiceServer(s.grpc, graphService{Server: s})
	pb.RegisterBicliqueServiceServer(s.grpc, bicliqueService{Server: s})
	pb.RegisterSubnetworkServiceServer(s.grpc, subnetworkService{Server: s})
	pb.RegisterQuasiBicliqueServiceServer(s.grpc, quasiService{Server: s})
	for name := range s.grpc.GetServiceInfo() {
		s.health.SetServingStatus(name, healthpb.HealthCheckResponse_SERVING)
	}
	healthpb.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	return s, nil
}

// Serve answers calls on the listener until Shutdown, and then returns nil.
func (s *Server) Serve(listener net.Listener) error { return s.grpc.Serve(listener) }

// Shutdown fails the health check, ends running jobs with UNAVAILABLE, and waits for their callers
// to take what was already sent. When ctx ends it closes the connections that remain.
func (s *Server) Shutdown(ctx context.Context) {
	s.health.Shutdown()
	s.stop()
	defer context.AfterFunc(ctx, s.grpc.Stop)()
	s.grpc.GracefulStop()
	s.cluster.Close()
}
