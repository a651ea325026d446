package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type maximumFlags struct {
	mining  mining.Flags
	request pb.FindMaximumBicliqueRequest
}

func maximumCommand() *cobra.Command {
	var f maximumFlags
	cmd := &cobra.Command{
		Use:   "maximum FILE...",
		Short: "Find one biclique with the most edges or vertices",
		Long: `Find one biclique with the most edges or vertices, without listing the others. Convex,
biconvex and permutation graphs are recognised, and solved in near-linear time. So are
intervals (--format intervals), and each chromosome of a BED file.

` + input.FileHelp,
		Example: `  graphseam maximum docs/samples/pathways.gmt --min-left 3
  graphseam maximum docs/samples/expression.csv --min-weight 1
  graphseam maximum docs/samples/reads.bed`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *maximumFlags) addTo(cmd *cobra.Command) {
	flagtype.AddEnum(cmd, &f.request.By, "by", "", "what to have most of (default: edges)")
	mining.AddMinimumFlag(cmd, "left", &f.request.MinLeft, &f.request.MinLeftShare)
	mining.AddMinimumFlag(cmd, "right", &f.request.MinRight, &f.request.MinRightShare)
	mining.AddContainingFlag(cmd, &f.request.Containing)
	flagtype.AddEnum(cmd, &f.request.Method, "method", "auto", "force a method")
	f.mining.AddTo(cmd, output.MaximumKind)
}

func (f *maximumFlags) run(cmd *cobra.Command, paths []string) error {
	return f.mining.Run(cmd, paths, output.MaximumKind, f.find)
}

func (f *maximumFlags) find(job *mining.Job) error {
	f.request.Graph = job.Graph
	f.request.Options = job.Options
	results := job.Client.FindMaximumBiclique(job.Context(), &f.request, job.StreamOptions()...)
	intervals, err := job.IsKind(pb.GraphKind_GRAPH_KIND_INTERVALS)
	if err != nil {
		return err
	}
	writer, err := output.NewMaximum(job.Target(), intervals)
	if err != nil {
		return err
	}
	if err := mining.WriteAll(job, results, &countedMaximum{Maximum: writer, job: job}); err != nil {
		return err
	}
	return job.PrintClosingLine("maximum biclique", writer.Detail())
}

// countedMaximum corrects the summary before a file records it: the server has also counted the
// answers that it later bettered.
type countedMaximum struct {
	*output.Maximum
	job *mining.Job
}

func (m *countedMaximum) Close() error {
	m.job.Summary.Results = m.Answers()
	return m.Maximum.Close()
}
