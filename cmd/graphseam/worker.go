package main

import (
	"context"
	"net/http"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/daemon"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/server"
)

type workerFlags struct {
	config  server.Config
	nats    daemon.NATSFlags
	metrics daemon.MetricsFlags
	// consent has only Insecure.
	consent security.Flags
}

func workerCommand() *cobra.Command {
	f := workerFlags{config: server.Config{SetMemoryLimit: true}}
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Add this machine to a cluster",
		Args:  cobra.NoArgs,
		RunE:  f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.nats.AddTo(cmd)
	daemon.AddThreadsFlag(cmd, &f.config.Threads)
	flags.Var(flagtype.Size(&f.config.GraphMemory), "max-graph-memory",
		"the memory for cached graphs (default: a sixth of the machine's)")
	flags.Var(flagtype.Size(&f.config.JobMemory), "max-job-memory",
		"the memory for searching shards and reading graphs (default: half of the machine's)")
	f.metrics.AddTo(cmd)
	flags.BoolVar(&f.consent.Insecure, "insecure", false,
		"send secrets to NATS in the clear, and serve --pprof, even beyond this machine")
	return cmd
}

func (f *workerFlags) run(cmd *cobra.Command, _ []string) error {
	if err := f.metrics.CheckCombination(); err != nil {
		return err
	}
	if err := f.metrics.CheckExposure(&f.consent); err != nil {
		return err
	}
	cluster, err := f.nats.Cluster(&f.consent)
	if err != nil {
		return err
	}
	if cluster == nil {
		return usage.Errorf("a worker needs --nats URL")
	}
	ctx, stop := daemon.UntilSignal(cmd.Context())
	defer stop()
	daemon.AddSpareProcessors(f.config.Threads)
	f.config.Cluster = cluster
	f.config.Logger = daemon.NewLogger(cmd.ErrOrStderr())
	stopReloading := daemon.ReloadOnHangup(f.config.Logger, f.reload)
	defer stopReloading()
	if f.metrics.IsOn() {
		return f.workWithMetrics(ctx)
	}
	return server.Work(ctx, f.config)
}

func (f *workerFlags) reload() error {
	credentials, err := f.nats.ReadCredentials()
	if err != nil {
		return err
	}
	f.nats.Use(credentials)
	return nil
}

// workWithMetrics works until ctx ends or the listener fails.
func (f *workerFlags) workWithMetrics(ctx context.Context) error {
	web, err := f.metrics.Listen(ctx, f.config.Logger)
	if err != nil {
		return err
	}
	defer web.Close()
	working, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	f.config.Cluster.OnWorkerMetrics = func(metrics http.Handler) {
		go func() { fail(web.Serve(metrics)) }()
	}
	if err := server.Work(working, f.config); err != nil || ctx.Err() != nil {
		return err
	}
	return context.Cause(working)
}
