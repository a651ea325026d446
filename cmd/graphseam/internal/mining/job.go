package mining

import (
	"cmp"
	"context"
	"iter"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/message"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Job is a mining command at work.
type Job struct {
	Command *cobra.Command
	Client  connect.Client
	// Graph, Compare and Options go into the request. Compare is nil without Flags.ComparePaths.
	Graph   *pb.GraphSource
	Compare *pb.GraphSource
	Options *pb.JobOptions
	Out     *printer.Printer
	// Summary is that of the last stream that has ended.
	Summary *pb.Summary

	paths      []string
	kind       output.Kind
	mergeEdges bool

	// enumerates is true if a run that fails may be continued.
	enumerates  bool
	resumeToken string
	// isResumable is true while resumeToken gives exactly the results that have not been written.
	isResumable bool
	bar         *terminal.ProgressBar
}

// Context returns the context for the job's calls.
func (j *Job) Context() context.Context {
	return j.Command.Context()
}

// GraphInfo asks the server what it has read.
func (j *Job) GraphInfo() (*pb.GraphInfo, error) {
	return j.Client.GetGraph(j.Context(), j.Graph.GetId())
}

// IsKind reports whether the graph is of a kind, for the styles that need to know. Those of rows do
// not, and get false without a call to the server.
func (j *Job) IsKind(kind pb.GraphKind) (bool, error) {
	if j.Out.Style().HasRows() {
		return false, nil
	}
	info, err := j.GraphInfo()
	return info.GetKind() == kind, err
}

// Target returns the place for the job's results.
func (j *Job) Target() output.Target {
	return output.Target{Out: j.Out, Job: j, MergeEdges: j.mergeEdges}
}

// Notify implements report.Job.
func (j *Job) Notify(text string) { j.printNotice(&pb.Notice{Message: text}) }

// StreamOptions connect a stream to the terminal, and escape its labels for Out.
func (j *Job) StreamOptions() []client.Option {
	return []client.Option{
		client.OnProgress(j.bar.Update),
		client.OnNotice(j.printNotice),
		client.OnSummary(j.keepSummary),
		client.OnInterrupt(j.keepResumeToken),
		client.Relabel(j.Out.Escape),
		client.ReuseSlices(),
	}
}

func (j *Job) printNotice(notice *pb.Notice) {
	j.bar.Clear()
	message.PrintNotice(j.Command, notice)
}

func (j *Job) keepSummary(summary *pb.Summary, resumeToken string) {
	j.Summary = summary
	j.resumeToken = resumeToken
}

func (j *Job) keepResumeToken(resumeToken string) {
	j.resumeToken = resumeToken
	j.isResumable = j.enumerates
}

// WriteAll hands every result to w and closes it, or stops at the first error of either side. It then
// closes w only if the job can be resumed, since other output must not look complete.
func WriteAll[T any](job *Job, results iter.Seq2[T, error], w output.Writer[T]) error {
	job.isResumable = false
	for result, err := range results {
		if err != nil && job.isResumable {
			return cmp.Or(w.Close(), err)
		}
		if err == nil {
			err = w.Write(result)
		}
		if err != nil {
			output.Discard(w)
			return err
		}
	}
	return w.Close()
}

// Collect returns all the results of a short stream.
func Collect[T any](results iter.Seq2[T, error]) ([]T, error) {
	var all []T
	for result, err := range results {
		if err != nil {
			return nil, err
		}
		all = append(all, result)
	}
	return all, nil
}
