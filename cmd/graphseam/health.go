package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

type healthFlags struct {
	server  connect.Flags
	timeout time.Duration
}

func healthCommand() *cobra.Command {
	var f healthFlags
	cmd := &cobra.Command{
		Use:   "health",
		Short: "Check that a server takes calls",
		Long:  "Check that a server takes calls. The exit status is 0 if it does, and 1 if not. It needs no token.",
		Args:  cobra.NoArgs,
		RunE:  f.run,
	}
	f.server.AddToProbe(cmd, defaultAddress)
	cmd.Flags().DurationVar(&f.timeout, "timeout", 5*time.Second, "fail if the server has not answered after this long")
	return cmd
}

func (f *healthFlags) run(cmd *cobra.Command, _ []string) error {
	if f.timeout <= 0 {
		return usage.Errorf("--timeout must be positive")
	}
	ctx, cancel := context.WithTimeout(cmd.Context(), f.timeout)
	defer cancel()
	if err := f.server.Probe(ctx); err != nil {
		return err
	}
	_, err := fmt.Fprintln(cmd.OutOrStdout(), "serving")
	return err
}
