// Package server serves the graphseam.v1 API over gRPC, with reflection and health checks, and as JSON
// over HTTP.
package server

import (
	"context"
	"fmt"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc"
	_ "google.golang.org/grpc/encoding/gzip" // A caller that compresses gets compressed answers.
	"google.golang.org/grpc/health"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/keepalive"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/access"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/intake"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/mining"
	"github.com/graphseam/graphseam/server/internal/schema"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/store"
	"github.com/graphseam/graphseam/server/internal/web"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// Server is a graphseam server.
type Server struct {
	config Config
	grpc   *grpc.Server
	web    *web.Server
	health *health.Server
	graphs *store.Store
	calls  *admission.Admission
	jobs   *job.Runner
	tokens access.Tokens
	// tls is nil unless the configuration has it.
	tls     *access.TLS
	metrics *metrics
	// stopping ends when Shutdown is called, and every job with it.
	stopping context.Context
	stop     context.CancelFunc
}

// streamWindowBytes is how far a caller can send ahead of what its handler has read. It is fixed,
// because gRPC would let it grow to 16 MiB for each call that waits.
const streamWindowBytes = 1 << 20

// New returns a server that is ready to Serve.
func New(config Config) (*Server, error) {
	config = config.withDefaults()
	if config.Limits.LabelBytes > wire.MaxLabelBytes {
		return nil, fmt.Errorf("a label cannot be allowed more than %d bytes, because it must fit a message",
			wire.MaxLabelBytes)
	}
	graphs, err := store.Open(store.Config{
		Folder:      config.DataDir,
		MemoryBytes: config.GraphMemory,
		DiskBytes:   config.StoredBytes,
		OnResize:    config.softLimiter(),
	})
	if err != nil {
		return nil, err
	}
	s := &Server{config: config, health: health.NewServer(), graphs: graphs}
	s.stopping, s.stop = context.WithCancel(context.Background())
	s.tokens.Set(config.Tokens)
	s.jobs = s.newRunner()
	s.calls = s.newAdmission()
	if config.Cluster != nil {
		s.jobs.Cluster, err = cluster.NewDispatcher(config.clusterConfig())
		if err != nil {
			return nil, err
		}
	}
	if config.Metrics {
		s.metrics = newMetrics(s.calls, s.jobs)
	}
	unary, streaming := s.interceptors()
	options := s.transportOptions()
	options = append(options, grpc.ChainUnaryInterceptor(unary...), grpc.ChainStreamInterceptor(streaming...))
	s.grpc = grpc.NewServer(options...)
	s.web = web.New(web.Config{
		Unary:      unary,
		Streaming:  streaming,
		Authorize:  s.authorize,
		IsGuarded:  config.TLS != nil || len(config.Tokens) > 0,
		AheadBytes: streamWindowBytes,
		Stopping:   s.stopping,
		Logger:     config.Logger,
	})
	s.registerServices()
	return s, nil
}

func (s *Server) newRunner() *job.Runner {
	return &job.Runner{
		Loader:  source.Loader{Graphs: s.graphs, Limits: s.config.Limits, GraphMemory: s.config.GraphMemory},
		Threads: s.config.Threads,
		Cores:   search.NewCores(s.config.Threads),
		MaxTime: s.config.MaxJobTime,
	}
}

func (s *Server) newAdmission() *admission.Admission {
	limits := admission.Limits{
		Running:  s.config.MaxJobs,
		Waiting:  s.config.MaxWaitingJobs,
		Memory:   s.config.JobMemory,
		Overhead: s.config.overhead(),
		Stall:    s.config.StallTimeout,
	}
	return admission.New(s.stopping, limits, s.jobs.Cores)
}

func (s *Server) transportOptions() []grpc.ServerOption {
	return []grpc.ServerOption{
		grpc.Creds(s.transportCredentials()),
		// A dead peer's jobs end within a minute. Clients may ping too, even between calls.
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: 30 * time.Second, Timeout: 20 * time.Second}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{
			MinTime:             5 * time.Second,
			PermitWithoutStream: true,
		}),
		grpc.MaxConcurrentStreams(2048),
		grpc.MaxRecvMsgSize(intake.MaxRequestBytes),
		grpc.StaticStreamWindowSize(streamWindowBytes),
		grpc.StaticConnWindowSize(16 * streamWindowBytes),
		grpc.WaitForHandlers(true),
		grpc.WriteBufferSize(256 << 10),
	}
}

func (s *Server) registerServices() {
	services := intake.Registrar{Server: s.grpc}
	s.registerAPI(services)
	s.registerAPI(s.web)
	for name := range s.grpc.GetServiceInfo() {
		s.health.SetServingStatus(name, healthpb.HealthCheckResponse_SERVING)
	}
	healthpb.RegisterHealthServer(services, s.health)
	schema.RegisterReflection(s.grpc)
}

func (s *Server) registerAPI(services grpc.ServiceRegistrar) {
	pb.RegisterGraphServiceServer(services, graphService{Server: s})
	pb.RegisterBicliqueServiceServer(services, bicliqueService{Server: s})
	pb.RegisterSubnetworkServiceServer(services, subnetworkService{Server: s})
	pb.RegisterQuasiBicliqueServiceServer(services, quasiService{Server: s})
}

// mine serves every mining RPC.
func (s *Server) mine(req job.Request, call grpc.ServerStream) error {
	rpc, err := mining.Describe(req)
	if err != nil {
		return err
	}
	return s.jobs.Run(call, req, rpc)
}

// Serve answers calls on the listener until Shutdown, and then returns nil.
func (s *Server) Serve(listener net.Listener) error { return s.grpc.Serve(listener) }

// ServeJSON is Serve for HTTP. Each RPC is POST /graphseam.v1.SERVICE/METHOD with JSON, under the same
// TLS, tokens and limits. It also serves /openapi.json and /healthz, and refuses calls from web pages.
func (s *Server) ServeJSON(listener net.Listener) error {
	if s.tls != nil {
		listener = s.tls.ForHTTP(listener)
	}
	return s.web.Serve(listener)
}

// Shutdown fails the health check, ends running jobs with UNAVAILABLE, and waits for their callers
// to take what was already sent. When ctx ends it closes the connections that remain.
func (s *Server) Shutdown(ctx context.Context) {
	s.health.Shutdown()
	s.stop()
	stopWatching := context.AfterFunc(ctx, s.grpc.Stop)
	defer stopWatching()
	var ports sync.WaitGroup
	ports.Go(s.grpc.GracefulStop)
	ports.Go(func() { s.web.Shutdown(ctx) })
	ports.Wait()
	s.jobs.Cluster.Close()
}
