// Command graphseam mines graphs, by itself or through a server, and runs that server.
package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	_ "github.com/graphseam/graphseam/cmd/graphseam/internal/heap" // It must run before other packages start.
	"github.com/graphseam/graphseam/cmd/graphseam/internal/help"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/interrupt"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
)

func main() {
	// A closed pipe must come back as an error, and not kill the process.
	signal.Ignore(syscall.SIGPIPE)
	ctx := interrupt.Watch(context.Background())
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "graphseam",
		Short: "Mine graphs for bicliques, quasi-bicliques and frequent subnetworks",
		Long: `graphseam mines graphs and prints each result as it is found: a table on a terminal,
JSON Lines otherwise. It needs no set-up; --server sends the work to a shared server.

Flags are also environment variables: --time-budget is GRAPHSEAM_TIME_BUDGET.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		bicliquesCommand(),
		maximumCommand(),
		hierarchyCommand(),
		subnetworksCommand(),
		quasiBicliquesCommand(),
		predictCommand(),
		degreesCommand(),
		convertCommand(),
		generateCommand(),
		graphsCommand(),
		serveCommand(),
		workerCommand(),
		healthCommand(),
		versionCommand(),
	)
	help.ShowGroups(root)
	return root
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) (exitStatus int) {
	root := newRoot()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		if err := applyEnvironment(cmd.Flags()); err != nil {
			return err
		}
		// Cobra would check these only after this function, when the command counts as started.
		if err := cmd.ValidateFlagGroups(); err != nil {
			return err
		}
		started = true
		return nil
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitSuccess
	}
	// The token comes last, where it is easy to find.
	defer mining.PrintHowToContinue(stderr, err)
	if received, isInterrupted := interrupt.Of(ctx); isInterrupted {
		return reportInterrupt(cmd, err, received)
	}
	if isClosedPipe(err) {
		return exitSuccess
	}
	return reportError(cmd, err, started)
}
