// Package mining runs what all mining commands share: it connects, sends the graph, passes results
// to their writer, and says how the search ended.
package mining

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Flags holds the flags that all mining commands share.
type Flags struct {
	Input      input.Flags
	Output     output.Flags
	TimeBudget time.Duration
	// ComparePaths names a second graph, to be read like the first. A command adds its own flag for it.
	ComparePaths []string
	// OtherInputs lists any more files that the command reads.
	OtherInputs []string
	// Enumerates is for a command to set if the search that its flags ask for can be resumed.
	Enumerates bool

	connection connect.Flags
	options    pb.JobOptions
}

// AddTo adds the flags to a command, after its own. kinds are those that its results can have.
func (f *Flags) AddTo(cmd *cobra.Command, kinds ...output.Kind) {
	flags := cmd.Flags()
	flags.SortFlags = false
	f.Output.AddTo(cmd, kinds...)
	flags.Uint64Var(&f.options.Limit, "limit", 0, "stop after `N` results")
	flags.DurationVar(&f.TimeBudget, "time-budget", 0, "stop searching after this long, such as 30s")
	flags.Uint32Var(&f.options.Threads, "threads", 0, "use at most `N` threads (default: all cores)")
	flags.BoolVar(&f.options.Ordered, "ordered", false, "print the same results in the same order at any thread count")
	f.connection.AddTo(cmd)
	f.Input.AddTo(cmd)
}

// AddResumeFlag is for the commands that enumerate.
func (f *Flags) AddResumeFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.options.ResumeToken, "resume-token", "",
		"continue a run that was cut short, from the `TOKEN` that it printed")
}

// AddMinimumFlag adds --min-left or --min-right, which takes a count or a share.
func AddMinimumFlag(cmd *cobra.Command, side string, count *uint32, share *float64) {
	usage := "at least `N` " + side + " vertices, or a share of them such as 30%"
	cmd.Flags().Var(flagtype.Minimum(count, share), "min-"+side, usage)
}

// AddContainingFlag adds --containing.
func AddContainingFlag(cmd *cobra.Command, labels *[]string) {
	cmd.Flags().StringArrayVar(labels, "containing", nil,
		"only results with the vertex `LABEL`; repeat it for several, and write left:LABEL if both sides have it")
}
