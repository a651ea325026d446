package main

import (
	"fmt"
	"iter"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// mining holds the flags that all mining commands share.
type mining struct {
	connection
	input
	options    pb.JobOptions
	timeBudget time.Duration
	style      string
}

func (m *mining) addFlags(cmd *cobra.Command, moreStyles ...string) {
	flags := cmd.Flags()
	flags.SortFlags = false
	addOutputFlag(cmd, &m.style, moreStyles...)
	flags.Uint64Var(&m.options.Limit, "limit", 0, "stop after `N` results")
	flags.DurationVar(&m.timeBudget, "time-budget", 0, "stop searching after this long, such as 30s")
	flags.Uint32Var(&m.options.Threads, "threads", 0, "use at most `N` threads (default: all cores)")
	flags.BoolVar(&m.options.Ordered, "ordered", false, "print the same results in the same order at any thread count")
	m.connection.addFlags(cmd)
	m.input.addFlags(cmd)
}

func addOutputFlag(cmd *cobra.Command, style *string, moreStyles ...string) {
	choiceFlag(cmd, style, "output", namesOf(append(moreStyles, styleTable, styleJSONL, styleTSV)...), "how to print (default: table on a terminal, else jsonl)")
}

// addResumeFlag is for the commands that enumerate.
func (m *mining) addResumeFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&m.options.ResumeToken, "resume-token", "", "continue a run that met its limit or budget, from the `TOKEN` that it printed")
}

// session is a mining command at work.
type session struct {
	cmd     *cobra.Command
	client  *client.Client
	graph   *pb.GraphSource
	options *pb.JobOptions
	out     *printer
	bar     *progressBar
	// summary and resumeToken are those of the last stream.
	summary     *pb.Summary
	resumeToken string
}

// run connects, sends the graph, and calls mine.
func (m *mining) run(cmd *cobra.Command, paths []string, mine func(*session) error) error {
	if m.timeBudget != 0 {
		m.options.TimeBudget = durationpb.New(m.timeBudget)
	}
	m.local.Threads = int(min(m.options.GetThreads(), 1024))
	return m.with(func(c *client.Client) error {
		graph, err := m.source(cmd, c, paths)
		if err != nil {
			return err
		}
		bar := newProgressBar(cmd.ErrOrStderr())
		s := &session{cmd: cmd, client: c, graph: graph, options: &m.options, bar: bar, out: newPrinter(cmd.OutOrStdout(), m.style, bar)}
		err = mine(s)
		if flushErr := s.out.flush(); err == nil {
			err = flushErr
		}
		bar.clear()
		return err
	})
}

// watch returns the options that connect a stream to the terminal and escape its labels.
func (s *session) watch() []client.Option {
	return []client.Option{
		client.OnProgress(s.bar.update),
		client.OnNotice(func(n *pb.Notice) { s.bar.clear(); warn(s.cmd, n) }),
		client.OnSummary(func(summary *pb.Summary, token string) { s.summary, s.resumeToken = summary, token }),
		client.Relabel(s.out.escape),
		client.ReuseSlices(),
	}
}

// each hands every result to show, and stops at the first error of either side.
func each[T any](results iter.Seq2[T, error], show func(T) error) error {
	for result, err := range results {
		if err == nil {
			err = show(result)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func warn(cmd *cobra.Command, n *pb.Notice) {
	where := n.GetFile()
	if n.GetLine() > 0 {
		where = fmt.Sprintf("%s, line %d", where, n.GetLine())
	}
	if where != "" {
		where += ": "
	}
	say(cmd.ErrOrStderr(), "note: %s", printable(where+n.GetMessage()))
}

// close prints the closing line, which names what was counted and adds any details.
func (s *session) close(noun string, details ...string) error {
	if err := s.out.flush(); err != nil {
		return err
	}
	s.bar.clear()
	line := fmt.Sprintf("%s in %v", counted(s.summary.GetResults(), noun), rounded(s.summary.GetSearchTime().AsDuration()))
	switch s.summary.GetEnding() {
	case pb.Ending_ENDING_RESULT_LIMIT:
		details = append(details, "stopped at the limit")
	case pb.Ending_ENDING_TIME_BUDGET:
		details = append(details, "incomplete: the time budget ran out")
	default:
	}
	for _, detail := range append(details, s.summary.GetNote()) {
		if detail != "" {
			line += "; " + printable(detail)
		}
	}
	say(s.cmd.ErrOrStderr(), "%s", line)
	if s.resumeToken != "" {
		say(s.cmd.ErrOrStderr(), "To continue, add --resume-token %s", s.resumeToken)
	}
	return nil
}

func rounded(d time.Duration) time.Duration {
	if d < 10*time.Millisecond {
		return d.Round(10 * time.Microsecond)
	}
	return d.Round(time.Millisecond)
}

func collect[T any](results iter.Seq2[T, error]) (all []T, err error) {
	err = each(results, func(result T) error {
		all = append(all, result)
		return nil
	})
	return all, err
}
