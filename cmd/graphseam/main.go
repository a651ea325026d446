// Command graphseam mines graphs, by itself or through a server, and runs that server.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/client"
	_ "github.com/graphseam/graphseam/cmd/graphseam/internal/heap" // It must run before other packages start.
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func main() {
	// A closed pipe must come back as an error, and not kill the process.
	signal.Ignore(syscall.SIGPIPE)
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// usageError is a wrong call, as opposed to a failure.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "graphseam",
		Short: "Mine graphs for bicliques, quasi-bicliques and frequent subnetworks",
		Long: `graphseam mines graphs and prints each result as it is found: a table on a terminal,
JSON Lines otherwise. It needs no set-up; --server sends the work to a shared server.

Every flag is also an environment variable: --time-budget is GRAPHSEAM_TIME_BUDGET.`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(bicliquesCommand(), maximumCommand(), hierarchyCommand(), subnetworksCommand(), quasiBicliquesCommand(), degreesCommand(), convertCommand(), generateCommand(), graphsCommand(), serveCommand(), workerCommand(), versionCommand())
	groupFlags(root)
	return root
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) (exitStatus int) {
	root := newRoot()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	// Whatever fails before a command starts is a mistake in the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmp.Or(applyEnvironment(cmd), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil || isClosedPipe(err) {
		return 0
	}
	message := err.Error()
	if s, ok := status.FromError(err); ok {
		message = s.Message()
	}
	_, wrongCall := errors.AsType[usageError](err)
	switch client.Reason(err) {
	case pb.ErrorReason_ERROR_REASON_INVALID_FIELD, pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN:
		wrongCall, message = true, withFlagNames(cmd, message)
	case pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH:
		message = withFlagNames(cmd, message)
	default:
	}
	say(stderr, "graphseam: %s", printable(message))
	if wrongCall || !started {
		say(stderr, "See '%s --help'.", cmd.CommandPath())
		return 2
	}
	return 1
}

// withFlagNames respells the request fields in a server's message as the flags that set them.
func withFlagNames(cmd *cobra.Command, message string) string {
	return regexp.MustCompile(`^[a-z_.]+:|\b[a-z]+(_[a-z]+)+\b`).ReplaceAllStringFunc(message, func(field string) string {
		name := strings.ReplaceAll(field[strings.LastIndex(field, ".")+1:], "_", "-")
		if cmd.Flags().Lookup(strings.TrimSuffix(name, ":")) == nil {
			return field
		}
		return "--" + name
	})
}

func isClosedPipe(err error) bool {
	// Windows reports ERROR_BROKEN_PIPE or ERROR_NO_DATA.
	return errors.Is(err, syscall.EPIPE) || os.PathSeparator == '\\' && (errors.Is(err, syscall.Errno(109)) || errors.Is(err, syscall.Errno(232)))
}

// say writes a line for the user. There is nobody to tell if that fails.
func say(w io.Writer, format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) }
