package main

import (
	"iter"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type quasiFlags struct {
	mining mining.Flags
	// request also holds all that --all needs.
	request         pb.FindQuasiBicliquesRequest
	maxMissing      uint32
	maxMissingTotal uint32
	vertexBudget    time.Duration
	bipartite       bool
	all             bool
}

func quasiBicliquesCommand() *cobra.Command {
	var f quasiFlags
	cmd := &cobra.Command{
		Use:   "quasi-bicliques FILE...",
		Short: "Find bicliques with a few edges missing, in a network or a bipartite graph",
		Long: `Find, for each vertex, the largest biclique with a few edges missing. In a protein network
the missing edges are predicted interactions. An edge list is read as an undirected network
unless --bipartite is given.

` + input.FileHelp,
		Example: `  graphseam quasi-bicliques docs/samples/complex.tsv --max-missing 1 --min-side 3
  graphseam quasi-bicliques docs/samples/pathways.gmt --bipartite --all --max-missing 1`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *quasiFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Uint32Var(&f.request.MinSide, "min-side", 0,
		"at least `N` vertices on both sides (default: 4, or 2 × --max-missing + 1 if that is more)")
	flags.Uint32Var(&f.maxMissing, "max-missing", 0,
		"each vertex may miss `K` of the other side (default: --max-missing-total, or 0)")
	flags.Uint32Var(&f.maxMissingTotal, "max-missing-total", 0, "the whole may miss `N` edges (default: any number)")
	flags.BoolVar(&f.bipartite, "bipartite", false, "read a bipartite graph, and keep its sides apart")
	flags.BoolVar(&f.all, "all", false, "list every maximal quasi-biclique")
	flags.StringSliceVar(&f.request.Vertices, "vertices", nil, "search only for the vertices with these `LABELS`")
	flags.BoolVar(&f.request.Largest, "largest", false, "give only the one largest")
	flags.DurationVar(&f.vertexBudget, "vertex-budget", 30*time.Second,
		"after this long on a vertex, give its best so far as not optimal")
	for _, flag := range []string{"vertices", "largest", "vertex-budget"} {
		cmd.MarkFlagsMutuallyExclusive("all", flag)
	}
	f.mining.AddResumeFlag(cmd)
	f.mining.AddTo(cmd, output.QuasiBicliqueKind)
	cmd.MarkFlagsMutuallyExclusive("bipartite", "kind")
}

func (f *quasiFlags) run(cmd *cobra.Command, paths []string) error {
	// For these two, 0 is not the same as leaving them out.
	if cmd.Flags().Changed("max-missing") {
		f.request.MaxMissing = &f.maxMissing
	}
	if cmd.Flags().Changed("max-missing-total") {
		f.request.MaxMissingTotal = &f.maxMissingTotal
	}
	f.request.VertexBudget = durationpb.New(f.vertexBudget)
	f.mining.Input.DefaultKind(networkUnless(f.bipartite))
	f.mining.Input.IgnoreDirections()
	f.mining.Enumerates = f.all
	return f.mining.Run(cmd, paths, output.QuasiBicliqueKind, f.mine)
}

// networkUnless returns the kind of graph that --bipartite chooses.
func networkUnless(bipartite bool) pb.GraphKind {
	if bipartite {
		return pb.GraphKind_GRAPH_KIND_BIPARTITE
	}
	return pb.GraphKind_GRAPH_KIND_NETWORK
}

func (f *quasiFlags) mine(job *mining.Job) error {
	bipartite, err := job.IsKind(pb.GraphKind_GRAPH_KIND_BIPARTITE)
	if err != nil {
		return err
	}
	layout := output.QuasiBicliqueLayout{BestFor: !f.all, Bipartite: bipartite}
	if err := mining.WriteAll(job, f.search(job), output.QuasiBicliques(job.Target(), layout)); err != nil {
		return err
	}
	details := output.QuasiBicliqueDetails(job.Summary.GetQuasiBicliques())
	return job.PrintClosingLine("quasi-biclique", details...)
}

func (f *quasiFlags) search(job *mining.Job) iter.Seq2[client.QuasiBiclique, error] {
	if !f.all {
		f.request.Graph = job.Graph
		f.request.Options = job.Options
		return job.Client.FindQuasiBicliques(job.Context(), &f.request, job.StreamOptions()...)
	}
	req := &pb.EnumerateQuasiBicliquesRequest{
		Graph:           job.Graph,
		Options:         job.Options,
		MinSide:         f.request.GetMinSide(),
		MaxMissing:      f.request.MaxMissing,
		MaxMissingTotal: f.request.MaxMissingTotal,
	}
	return job.Client.EnumerateQuasiBicliques(job.Context(), req, job.StreamOptions()...)
}
