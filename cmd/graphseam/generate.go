package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/connect"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Draw a random graph, for tests and benchmarks",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usage.Errorf("generate needs a model: bipartite or collection")
		},
	}
	cmd.AddCommand(generateBipartiteCommand(), generateCollectionCommand())
	return cmd
}

// generateFlags holds the flags that all models share.
type generateFlags struct {
	request    pb.GenerateGraphRequest
	export     output.ExportFlags
	connection connect.Flags
}

func (f *generateFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().Uint64Var(&f.request.Seed, "seed", 0, "the same `N` gives the same graph")
	f.export.AddTo(cmd)
	f.connection.AddTo(cmd)
}

// generate draws and writes a graph of the model that the caller has put in the request.
func (f *generateFlags) generate(cmd *cobra.Command, c connect.Client) error {
	f.request.Temporary = true
	response, err := c.GenerateGraph(cmd.Context(), &f.request)
	if err != nil {
		return err
	}
	if planted := response.GetPlanted(); len(planted) > 0 {
		terminal.Say(cmd.ErrOrStderr(), "planted: %s", describeEdges(planted))
	}
	return f.export.Export(cmd, c.Client, client.Stored(response.GetGraph().GetId()))
}

func describeEdges(edges []*pb.Edge) string {
	names := make([]string, len(edges))
	for i, edge := range edges {
		names[i] = edge.GetSource() + "→" + edge.GetTarget()
	}
	return terminal.Printable(strings.Join(names, ", "))
}

type generateBipartiteFlags struct {
	generateFlags
	model     pb.BipartiteModel
	variation float64
}

func generateBipartiteCommand() *cobra.Command {
	f := generateBipartiteFlags{model: pb.BipartiteModel{Density: 0.1}}
	cmd := &cobra.Command{
		Use:   "bipartite",
		Short: "Draw a random bipartite graph, as Zhang et al. do",
		Args:  cobra.NoArgs,
		RunE:  f.run,
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.Uint32Var(&f.model.Left, "left", 300, "`N` left vertices")
	flags.Uint32Var(&f.model.Right, "right", 300, "`N` right vertices")
	flags.Var(flagtype.Share(&f.model.Density), "density", "the share of pairs that are edges")
	flags.Float64Var(&f.variation, "variation", 0,
		"give the right vertices' degrees this coefficient of variation, `CV`")
	return cmd
}

func (f *generateBipartiteFlags) run(cmd *cobra.Command, _ []string) error {
	// A variation of 0 is not the same as none.
	if cmd.Flags().Changed("variation") {
		f.model.Variation = &f.variation
	}
	f.request.Model = &pb.GenerateGraphRequest_Bipartite{Bipartite: &f.model}
	return f.connection.WithClient(cmd, func(c connect.Client) error {
		return f.generate(cmd, c)
	})
}

type generateCollectionFlags struct {
	generateFlags
	model pb.CollectionModel
	input input.Flags
}

func generateCollectionCommand() *cobra.Command {
	f := generateCollectionFlags{model: pb.CollectionModel{MutationRate: 0.1, PlantedShare: 0.7}}
	cmd := &cobra.Command{
		Use:   "collection BASE...",
		Short: "Draw rewired copies of a network, as Hasan et al. do",
		Args:  input.NeedsFiles,
		RunE:  f.run,
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.Uint32Var(&f.model.Networks, "networks", 100, "`N` copies")
	flags.Var(flagtype.Share(&f.model.MutationRate), "mutation-rate",
		"the share of edges to rewire in each, keeping every degree")
	flags.Uint32Var(&f.model.PlantedEdges, "planted-edges", 0,
		"keep a random connected subnetwork of `K` edges whole in some copies")
	flags.Var(flagtype.Share(&f.model.PlantedShare), "planted-share", "the share of copies that keep it")
	f.input.AddTo(cmd)
	return cmd
}

func (f *generateCollectionFlags) run(cmd *cobra.Command, paths []string) error {
	if err := input.CheckNotOverwritten(cmd, paths, f.export.Path); err != nil {
		return err
	}
	f.input.DefaultKind(pb.GraphKind_GRAPH_KIND_NETWORK)
	f.request.Model = &pb.GenerateGraphRequest_Collection{Collection: &f.model}
	return f.connection.WithClient(cmd, func(c connect.Client) error {
		base, err := f.input.Source(cmd, c, paths)
		if err != nil {
			return err
		}
		f.model.Base = base
		return f.generate(cmd, c)
	})
}
