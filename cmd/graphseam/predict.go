package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type predictFlags struct {
	mining    mining.Flags
	request   pb.PredictEdgesRequest
	bipartite bool
}

func predictCommand() *cobra.Command {
	var f predictFlags
	cmd := &cobra.Command{
		Use:   "predict FILE...",
		Short: "Predict the missing edges of a network or a bipartite graph",
		Long: `List the most likely missing edges, best first, each with a biclique that it would complete.
The score is learned from the graph itself. The closing line says how many edges it finds again
when a tenth of them are hidden. An edge list is read as an undirected network unless
--bipartite is given.

` + input.FileHelp,
		Example: `  graphseam predict docs/samples/complex.tsv --top 3
  graphseam predict docs/samples/pathways.gmt --bipartite --for MYC`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *predictFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(flagtype.Positive(&f.request.Top), "top", "predict `N` edges (default: 20)")
	flags.BoolVar(&f.bipartite, "bipartite", false, "read a bipartite graph, and predict only edges between its sides")
	flags.StringArrayVar(&f.request.ForVertices, "for", nil,
		"only edges at the vertex `LABEL`; repeat it for any of several, and write left:LABEL if both sides have it")
	flags.Uint64Var(&f.request.Seed, "seed", 0, "the same `N` hides the same edges, and gives the same list")
	f.mining.AddTo(cmd, output.PredictionKind)
	cmd.MarkFlagsMutuallyExclusive("bipartite", "kind")
}

func (f *predictFlags) run(cmd *cobra.Command, paths []string) error {
	f.mining.Input.DefaultKind(networkUnless(f.bipartite))
	f.mining.Input.IgnoreDirections()
	return f.mining.Run(cmd, paths, output.PredictionKind, f.mine)
}

func (f *predictFlags) mine(job *mining.Job) error {
	f.request.Graph = job.Graph
	f.request.Options = job.Options
	results := job.Client.PredictEdges(job.Context(), &f.request, job.StreamOptions()...)
	bipartite, err := job.IsKind(pb.GraphKind_GRAPH_KIND_BIPARTITE)
	if err != nil {
		return err
	}
	if err := mining.WriteAll(job, results, output.Predictions(job.Target(), bipartite)); err != nil {
		return err
	}
	return job.PrintClosingLine("predicted edge", output.PredictionDetails(job.Summary)...)
}
