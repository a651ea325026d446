package mining

import (
	"io"
	"slices"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

// mostLocalThreads bounds what --threads can ask of the server inside this process.
const mostLocalThreads = 1024

// Run connects, sends the graph at paths, and calls mine, which gives results of this kind.
func (f *Flags) Run(cmd *cobra.Command, paths []string, kind output.Kind, mine func(*Job) error) error {
	if err := f.Output.Settle(kind); err != nil {
		return err
	}
	f.settleOptions()
	job := &Job{Command: cmd, Options: &f.options, paths: paths, kind: kind}
	if f.Output.Path == "" {
		return f.runInto(cmd.OutOrStdout(), job, mine)
	}

	if err := f.checkNothingIsLost(cmd, paths); err != nil {
		return err
	}
	// A failure leaves no file, so there is nothing to continue.
	f.Enumerates = false
	err := output.WriteFile(f.Output.Path, func(file io.Writer) error { return f.runInto(file, job, mine) })
	if err == nil {
		terminal.Say(cmd.ErrOrStderr(), "Wrote %s", terminal.Printable(f.Output.Path))
	}
	return err
}

func (f *Flags) settleOptions() {
	if f.TimeBudget != 0 {
		f.options.TimeBudget = durationpb.New(f.TimeBudget)
	}
	f.connection.Local.Threads = int(min(f.options.GetThreads(), mostLocalThreads))
	if f.options.GetResumeToken() == startToken {
		f.options.ResumeToken = ""
	}
}

// checkNothingIsLost refuses an --out that would replace an input, or the results that a run continues.
func (f *Flags) checkNothingIsLost(cmd *cobra.Command, paths []string) error {
	if f.options.GetResumeToken() != "" && output.IsRegularFile(f.Output.Path) {
		return usage.Errorf("--out %s exists, and --resume-token would replace it with only the later results; "+
			"choose another name", f.Output.Path)
	}
	for _, path := range slices.Concat(paths, f.ComparePaths, f.OtherInputs, f.Input.HomologyPaths()) {
		if err := input.CheckNotOverwritten(cmd, []string{path}, f.Output.Path); err != nil {
			return err
		}
	}
	return nil
}

func (f *Flags) runInto(results io.Writer, job *Job, mine func(*Job) error) error {
	return f.connection.WithClient(job.Command, func(c connect.Client) error {
		if err := f.prepare(job, c, results); err != nil {
			return f.withResumeToken(job.Context(), err, f.options.GetResumeToken())
		}
		return f.runJob(job, mine)
	})
}

// prepare sends the graphs, and gives the job all that it needs.
func (f *Flags) prepare(job *Job, c connect.Client, results io.Writer) error {
	graphs := [][]string{job.paths}
	if len(f.ComparePaths) > 0 {
		graphs = append(graphs, f.ComparePaths)
	}
	sources, err := f.Input.Sources(job.Command, c, graphs...)
	if err != nil {
		return err
	}
	job.Client = c
	job.Graph = sources[0]
	if len(sources) > 1 {
		job.Compare = sources[1]
	}
	job.bar = terminal.NewProgressBar(job.Command.ErrOrStderr())
	job.Out = printer.New(results, f.Output.Style, job.bar)
	job.mergeEdges = f.Output.MergeEdges
	job.resumeToken = f.options.GetResumeToken()
	job.enumerates = f.Enumerates
	job.isResumable = f.Enumerates
	return nil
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
