package main

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/http/pprof"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/graphseam/graphseam/server"
)

// shutdownGrace is how long callers get to take what was already sent.
const shutdownGrace = 5 * time.Second

type serveFlags struct {
	config server.Config
	security
	nats                    natsFlags
	address, metricsAddress string
	profiling               bool
}

func serveCommand() *cobra.Command {
	f := serveFlags{config: server.Config{MaxJobs: 256, MaxWaitingJobs: 1024}}
	cmd := &cobra.Command{Use: "serve", Short: "Run the gRPC server", Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error {
		if err := f.secure(); err != nil {
			return err
		}
		return f.serve(cmd)
	}}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.address, "listen", "127.0.0.1:50051", "listen on `ADDR`")
	flags.StringVar(&f.config.DataDir, "data-dir", "", "keep uploaded graphs in `DIR`, across restarts")
	addThreadsFlag(cmd, &f.config.Threads)
	f.addFlags(cmd, "listen beyond this machine even without TLS and authentication")
	flags.StringVar(&f.authority, "tls-client-ca", "", "require client certificates from the authority in `FILE`")
	flags.StringVar(&f.metricsAddress, "metrics-listen", "", "serve Prometheus metrics at /metrics on `ADDR`")
	flags.BoolVar(&f.profiling, "pprof", false, "serve /debug/pprof there too")
	flags.Var(amount[int]{&f.config.MaxJobs}, "max-jobs", "the jobs that may run at once")
	flags.Var(amount[int]{&f.config.MaxWaitingJobs}, "max-waiting-jobs", "the jobs that may wait for their turn")
	flags.DurationVar(&f.config.MaxJobTime, "max-job-time", 0, "end every search after this long, as its time budget would")
	f.nats.addFlags(cmd)
	flags.StringVar(&f.nats.cluster.Listen, "nats-listen", "", "embed a NATS server on `ADDR`, with this server's TLS and first token")
	flags.DurationVar(&f.nats.cluster.AckWait, "nats-ack-wait", 10*time.Second, "give a silent worker's shard to another after this long")
	cmd.MarkFlagsMutuallyExclusive("nats", "nats-listen")
	addLimitFlags(cmd, &f.config)
	return cmd
}

func addThreadsFlag(cmd *cobra.Command, threads *int) {
	*threads = runtime.GOMAXPROCS(0)
	cmd.Flags().Var(amount[int]{threads}, "threads", "the threads that all jobs share")
}

// secure loads the credentials, and refuses to listen where they would not be enough.
func (f *serveFlags) secure() (err error) {
	switch {
	case f.authority != "" && f.certificate == "":
		return usagef("--tls-client-ca needs --tls-cert and --tls-key")
	case f.profiling && f.metricsAddress == "":
		return usagef("--pprof needs --metrics-listen")
	case f.certificate != "":
		if f.config.TLS, err = f.tlsConfig(); err != nil {
			return err
		}
	}
	if f.config.Tokens, err = f.tokens(); err != nil {
		return err
	}
	if f.config.Cluster, err = f.nats.config(); err != nil {
		return err
	}
	const remedy = "give --tls-cert and --tls-key, with a token or --tls-client-ca"
	protected := f.config.TLS != nil && (f.authority != "" || len(f.config.Tokens) > 0)
	return errors.Join(
		f.checkExposure("--listen", f.address, protected, remedy),
		f.checkExposure("--nats-listen", f.nats.cluster.Listen, protected, remedy),
		// Metrics hold nothing of any graph, but a profile can hold anything.
		f.checkExposure("--metrics-listen", f.metricsAddress, !f.profiling, "leave out --pprof"),
	)
}

// untilSignal ends at SIGINT or SIGTERM. A second signal ends the process.
func untilSignal(ctx context.Context) (context.Context, func()) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// spareProcessors lets calls be answered at once while searches keep all their threads busy.
func spareProcessors(threads int) { runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), threads+2)) }

func (f *serveFlags) serve(cmd *cobra.Command) error {
	ctx, stop := untilSignal(cmd.Context())
	defer stop()
	spareProcessors(f.config.Threads)
	f.config.Logger, f.config.Metrics = newLogger(cmd), f.metricsAddress != ""
	s, err := server.New(f.config)
	if err != nil {
		return err
	}
	defer func() {
		grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
		defer cancel()
		s.Shutdown(grace)
	}()
	failed := make(chan error, 2)
	if f.config.Metrics {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.metricsAddress)
		if err != nil {
			return err
		}
		web := &http.Server{Handler: f.monitoring(s), ReadHeaderTimeout: 10 * time.Second}
		defer func() { _ = web.Close() }()
		f.config.Logger.Info("serving metrics", zap.Stringer("metrics", listener.Addr()))
		go func() { failed <- web.Serve(listener) }()
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.address)
	if err != nil {
		return err
	}
	f.config.Logger.Info("listening", zap.Stringer("address", listener.Addr()))
	go func() { failed <- s.Serve(listener) }()
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	f.config.Logger.Info("stopping")
	return err
}

func (f *serveFlags) monitoring(s *server.Server) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", s.MetricsHandler())
	if f.profiling {
		mux.HandleFunc("/debug/pprof/", pprof.Index)
		mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
		mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
	}
	return mux
}

// newLogger logs JSON to standard error, or plain lines if that is a terminal.
func newLogger(cmd *cobra.Command) *zap.Logger {
	encoding := zap.NewProductionEncoderConfig()
	encoding.EncodeTime = zapcore.ISO8601TimeEncoder
	encoder := zapcore.NewJSONEncoder(encoding)
	if isTerminal(cmd.ErrOrStderr()) {
		encoder = zapcore.NewConsoleEncoder(encoding)
	}
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(cmd.ErrOrStderr())), zapcore.InfoLevel))
}
