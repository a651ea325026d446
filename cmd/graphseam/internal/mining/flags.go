// Package mining runs what all mining commands share: it connects, sends the graph, passes results
// to their writer, and says how the search ended.
package mining

import (
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// mostLocalThreads bounds what --threads can ask of the server inside this process.
const mostLocalThreads = 1024

// Flags holds the flags that all mining commands share.
type Flags struct {
	Input      input.Flags
	Style      printer.Style
	TimeBudget time.Duration
	// ComparePaths names a second graph, to be read like the first. A command adds its own flag for it.
	ComparePaths []string
	// Enumerates is for a command to set if the search that its flags ask for can be resumed.
	Enumerates bool

	connection connect.Flags
	options    pb.JobOptions
}

// AddTo adds the flags to a command, after its own. moreStyles are for --output, beside those of rows.
func (f *Flags) AddTo(cmd *cobra.Command, moreStyles ...printer.Style) {
	flags := cmd.Flags()
	flags.SortFlags = false
	output.AddStyleFlag(cmd, &f.Style, moreStyles...)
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

// Run connects, sends the graph at paths, and calls mine.
func (f *Flags) Run(cmd *cobra.Command, paths []string, mine func(*Job) error) error {
	if f.TimeBudget != 0 {
		f.options.TimeBudget = durationpb.New(f.TimeBudget)
	}
	f.connection.Local.Threads = int(min(f.options.GetThreads(), mostLocalThreads))
	if f.options.GetResumeToken() == startToken {
		f.options.ResumeToken = ""
	}
	return f.connection.WithClient(cmd, func(c connect.Client) error {
		job, err := f.newJob(cmd, c, paths)
		if err != nil {
			return f.withResumeToken(cmd.Context(), err, f.options.GetResumeToken())
		}
		return f.runJob(job, mine)
	})
}

func (f *Flags) runJob(job *Job, mine func(*Job) error) error {
	mineErr := mine(job)
	flushErr := job.Out.Flush()
	job.bar.Clear()
	if flushErr != nil {
		// Nobody knows how much has been printed, so no token would be true.
		return flushErr
	}
	if mineErr != nil && job.isResumable {
		return f.withResumeToken(job.Context(), mineErr, job.resumeToken)
	}
	return mineErr
}

func (f *Flags) newJob(cmd *cobra.Command, c connect.Client, paths []string) (*Job, error) {
	graphs := [][]string{paths}
	if len(f.ComparePaths) > 0 {
		graphs = append(graphs, f.ComparePaths)
	}
	sources, err := f.Input.Sources(cmd, c, graphs...)
	if err != nil {
		return nil, err
	}
	bar := terminal.NewProgressBar(cmd.ErrOrStderr())
	job := &Job{
		Command: cmd,
		Client:  c,
		Graph:   sources[0],
		Options: &f.options,
		Out:     printer.New(cmd.OutOrStdout(), f.Style, bar),
		bar:     bar,

		resumeToken: f.options.GetResumeToken(),
		isResumable: f.Enumerates,
	}
	if len(sources) > 1 {
		job.Compare = sources[1]
	}
	return job, nil
}
