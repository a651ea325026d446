package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/daemon"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/server"
)

type workerFlags struct {
	config server.Config
	nats   daemon.NATSFlags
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
	return cmd
}

func (f *workerFlags) run(cmd *cobra.Command, _ []string) error {
	cluster, err := f.nats.Cluster()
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
	return server.Work(ctx, f.config)
}
