package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func generateCommand() *cobra.Command {
	root := &cobra.Command{Use: "generate", Short: "Draw a random graph, for tests and benchmarks", Args: cobra.NoArgs, RunE: func(*cobra.Command, []string) error {
		return usagef("generate needs a model: bipartite or collection")
	}}

	random := pb.BipartiteModel{Density: 0.1}
	var variation float64
	bipartite := modelCommand("bipartite", "Draw a random bipartite graph, as Zhang et al. do", cobra.NoArgs,
		func(cmd *cobra.Command, _ *client.Client, _ []string, req *pb.GenerateGraphRequest) error {
			if req.Model = (&pb.GenerateGraphRequest_Bipartite{Bipartite: &random}); cmd.Flags().Changed("variation") {
				random.Variation = &variation
			}
			return nil
		})
	bipartite.Flags().Uint32Var(&random.Left, "left", 300, "`N` left vertices")
	bipartite.Flags().Uint32Var(&random.Right, "right", 300, "`N` right vertices")
	bipartite.Flags().Var(share{&random.Density}, "density", "the share of pairs that are edges")
	bipartite.Flags().Float64Var(&variation, "variation", 0, "give the right vertices' degrees this coefficient of variation, `CV`")

	mutation := pb.CollectionModel{MutationRate: 0.1, PlantedShare: 0.7}
	var in input
	collection := modelCommand("collection BASE...", "Draw rewired copies of a network, as Hasan et al. do", needsFiles,
		func(cmd *cobra.Command, c *client.Client, paths []string, req *pb.GenerateGraphRequest) (err error) {
			req.Model, in.read.Kind = &pb.GenerateGraphRequest_Collection{Collection: &mutation}, cmp.Or(in.read.GetKind(), pb.GraphKind_GRAPH_KIND_NETWORK)
			mutation.Base, err = in.source(cmd, c, paths)
			return err
		})
	collection.Flags().Uint32Var(&mutation.Networks, "networks", 100, "`N` copies")
	collection.Flags().Var(share{&mutation.MutationRate}, "mutation-rate", "the share of edges to rewire in each, keeping every degree")
	collection.Flags().Uint32Var(&mutation.PlantedEdges, "planted-edges", 0, "keep a random connected subnetwork of `K` edges whole in some copies")
	collection.Flags().Var(share{&mutation.PlantedShare}, "planted-share", "the share of copies that keep it")
	in.addFlags(collection)

	root.AddCommand(bipartite, collection)
	return root
}

func modelCommand(use, short string, args cobra.PositionalArgs, setModel func(*cobra.Command, *client.Client, []string, *pb.GenerateGraphRequest) error) *cobra.Command {
	var conn connection
	var to destination
	req := pb.GenerateGraphRequest{Temporary: true}
	cmd := &cobra.Command{Use: use, Short: short, Args: args, RunE: func(cmd *cobra.Command, paths []string) error {
		if err := checkNotInput(cmd, to.path, paths); err != nil {
			return err
		}
		return conn.with(func(c *client.Client) error {
			if err := setModel(cmd, c, paths, &req); err != nil {
				return err
			}
			response, err := c.GenerateGraph(cmd.Context(), &req)
			if err != nil {
				return err
			}
			var planted []string
			for _, edge := range response.GetPlanted() {
				planted = append(planted, printable(edge.GetSource()+"→"+edge.GetTarget()))
			}
			if planted != nil {
				say(cmd.ErrOrStderr(), "planted: %s", strings.Join(planted, ", "))
			}
			return to.export(cmd, c, client.Stored(response.GetGraph().GetId()))
		})
	}}
	cmd.Flags().Uint64Var(&req.Seed, "seed", 0, "the same `N` gives the same graph")
	to.addFlags(cmd)
	conn.addFlags(cmd)
	return cmd
}
