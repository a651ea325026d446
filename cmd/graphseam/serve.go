package main

import (
	"context"
	"crypto/tls"
	"errors"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/daemon"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/limits"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/server"
)

const (
	defaultAddress = "127.0.0.1:50051"
	// shutdownGrace is how long callers get to take what was already sent.
	shutdownGrace = 5 * time.Second
)

type serveFlags struct {
	config   server.Config
	security security.Flags
	nats     daemon.NATSFlags
	metrics  daemon.MetricsFlags
	address  string

	httpAddress    string
	stopsWithStdin bool
}

func serveCommand() *cobra.Command {
	f := serveFlags{config: server.Config{MaxJobs: 256, MaxWaitingJobs: 1024}}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the server, for gRPC and optionally HTTP",
		Args:  cobra.NoArgs,
		RunE:  f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *serveFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.address, "listen", defaultAddress, "listen on `ADDR`: HOST:PORT, or unix:PATH for a socket")
	flags.StringVar(&f.httpAddress, "http-listen", "", "also serve the API as JSON over HTTP on `ADDR`")
	flags.StringVar(&f.config.DataDir, "data-dir", "", "keep uploaded graphs in `DIR`, across restarts")
	daemon.AddThreadsFlag(cmd, &f.config.Threads)
	f.security.AddTo(cmd,
		"listen beyond this machine even without TLS and authentication, and send secrets to NATS in the clear")
	flags.StringVar(&f.security.AuthorityFile, "tls-client-ca", "",
		"require client certificates from the authority in `FILE`")
	f.metrics.AddTo(cmd)
	flags.Var(flagtype.Count(&f.config.MaxJobs), "max-jobs", "the jobs that may run at once")
	flags.Var(flagtype.Count(&f.config.MaxWaitingJobs), "max-waiting-jobs", "the jobs that may wait for their turn")
	flags.DurationVar(&f.config.MaxJobTime, "max-job-time", 0,
		"end every search after this long, as its time budget would")
	flags.DurationVar(&f.config.StallTimeout, "stall-timeout", 30*time.Second,
		"while jobs wait, end the one whose caller has not read or sent for longest, if for this long")
	flags.BoolVar(&f.stopsWithStdin, "stop-with-stdin", false,
		"stop when standard input ends, so as not to outlive the program that started the server")
	f.nats.AddToServer(cmd)
	limits.AddFlags(cmd, &f.config)
}

func (f *serveFlags) run(cmd *cobra.Command, _ []string) error {
	if err := f.checkCombination(); err != nil {
		return err
	}
	if err := f.loadCredentials(); err != nil {
		return err
	}
	if err := f.checkExposure(); err != nil {
		return err
	}
	ctx, stop := daemon.UntilSignal(cmd.Context())
	defer stop()
	if f.stopsWithStdin {
		ctx = daemon.UntilEndOf(ctx, cmd.InOrStdin())
	}
	daemon.AddSpareProcessors(f.config.Threads)
	f.config.Logger = daemon.NewLogger(cmd.ErrOrStderr())
	f.config.Metrics = f.metrics.IsOn()
	s, err := server.New(f.config)
	if err != nil {
		return err
	}
	stopReloading := daemon.ReloadOnHangup(f.config.Logger, func() error { return f.reload(s) })
	defer stopReloading()
	defer shutDown(s)
	return f.serve(ctx, s)
}

func (f *serveFlags) checkCombination() error {
	if f.security.AuthorityFile != "" && f.security.CertificateFile == "" {
		return usage.Errorf("--tls-client-ca needs --tls-cert and --tls-key")
	}
	if err := f.metrics.CheckCombination(); err != nil {
		return err
	}
	if f.config.StallTimeout <= 0 {
		return usage.Errorf("--stall-timeout must be positive")
	}
	return nil
}

func (f *serveFlags) loadCredentials() (err error) {
	f.config.Tokens, f.config.TLS, err = f.readCredentials()
	if err != nil {
		return err
	}
	f.config.Cluster, err = f.nats.Cluster(&f.security)
	return err
}

// readCredentials returns a nil configuration unless the server has a certificate.
func (f *serveFlags) readCredentials() (tokens []string, config *tls.Config, err error) {
	tokens, err = f.security.Tokens()
	if err != nil || f.security.CertificateFile == "" {
		return tokens, nil, err
	}
	config, err = f.security.TLSConfig()
	return tokens, config, err
}

// reload changes nothing unless it can read every file.
func (f *serveFlags) reload(s *server.Server) error {
	tokens, config, err := f.readCredentials()
	if err != nil {
		return err
	}
	forNATS, err := f.nats.ReadCredentials()
	if err != nil {
		return err
	}
	if err := s.SetCredentials(tokens, config); err != nil {
		return err
	}
	f.nats.Use(forNATS)
	return nil
}

// checkExposure refuses to listen where the credentials would not be enough.
func (f *serveFlags) checkExposure() error {
	var refusals []error
	check := func(flag, address, remedy string) {
		refusals = append(refusals, f.security.CheckOpenListener(flag, address, remedy))
	}
	authenticates := f.security.AuthorityFile != "" || len(f.config.Tokens) > 0
	protected := f.config.TLS != nil && authenticates
	if !protected {
		const remedy = "give --tls-cert and --tls-key, with a token or --tls-client-ca"
		check("--listen", f.address, remedy)
		if f.httpAddress != "" {
			check("--http-listen", f.httpAddress, remedy)
		}
		if cluster := f.config.Cluster; cluster != nil && cluster.Listen != "" {
			check("--nats-listen", cluster.Listen, remedy)
		}
	}
	refusals = append(refusals, f.metrics.CheckExposure(&f.security))
	return errors.Join(refusals...)
}

// serve listens until ctx ends or a listener fails.
func (f *serveFlags) serve(ctx context.Context, s *server.Server) error {
	log := f.config.Logger
	// It has room for every listener, so that no goroutine blocks once nobody reads it.
	failed := make(chan error, 3)
	if f.config.Metrics {
		web, err := f.metrics.Listen(ctx, log)
		if err != nil {
			return err
		}
		defer web.Close()
		go func() { failed <- web.Serve(s.MetricsHandler()) }()
	}
	if f.httpAddress != "" {
		listener, err := daemon.Listen(ctx, f.httpAddress)
		if err != nil {
			return err
		}
		log.Info("serving HTTP", zap.Stringer("http", listener.Addr()))
		go func() { failed <- s.ServeJSON(listener) }()
	}
	listener, err := daemon.Listen(ctx, f.address)
	if err != nil {
		return err
	}
	log.Info("listening", zap.Stringer("address", listener.Addr()))
	go func() { failed <- s.Serve(listener) }()
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	log.Info("stopping")
	return err
}

func shutDown(s *server.Server) {
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	s.Shutdown(grace)
}
