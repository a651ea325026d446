package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func quasiBicliquesCommand() *cobra.Command {
	var m mining
	var req pb.FindQuasiBicliquesRequest
	var each, total uint32
	var budget time.Duration
	var bipartite, all bool
	cmd := &cobra.Command{
		Use:   "quasi-bicliques FILE...",
		Short: "Find bicliques with a few edges missing, in a network or a bipartite graph",
		Long: `Find, for each vertex, the largest biclique with a few edges missing. In a protein network
the missing edges are predicted interactions. An edge list is read as an undirected network
unless --bipartite is given.

` + fileHelp,
		Example: `  graphseam quasi-bicliques docs/samples/complex.tsv --max-missing 1 --min-side 3
  graphseam quasi-bicliques docs/samples/pathways.gmt --bipartite --all --max-missing 1`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if cmd.Flags().Changed("max-missing") {
				req.MaxMissing = &each
			}
			if cmd.Flags().Changed("max-missing-total") {
				req.MaxMissingTotal = &total
			}
			req.VertexBudget = durationpb.New(budget)
			if m.read.Kind = cmp.Or(m.read.GetKind(), pb.GraphKind_GRAPH_KIND_NETWORK); bipartite {
				m.read.Kind = pb.GraphKind_GRAPH_KIND_BIPARTITE
			}
			return m.run(cmd, paths, func(s *session) error { return printQuasiBicliques(s, &req, all) })
		},
	}
	flags := cmd.Flags()
	flags.Uint32Var(&req.MinSide, "min-side", 0, "at least `N` vertices on both sides (default: 4, or 2 × --max-missing + 1 if that is more)")
	flags.Uint32Var(&each, "max-missing", 0, "each vertex may miss `K` of the other side (default: --max-missing-total, or 0)")
	flags.Uint32Var(&total, "max-missing-total", 0, "the whole may miss `N` edges (default: any number)")
	flags.BoolVar(&bipartite, "bipartite", false, "read a bipartite graph, and keep its sides apart")
	flags.BoolVar(&all, "all", false, "list every maximal quasi-biclique")
	flags.StringSliceVar(&req.Vertices, "vertices", nil, "search only for the vertices with these `LABELS`")
	flags.BoolVar(&req.Largest, "largest", false, "give only the one largest")
	flags.DurationVar(&budget, "vertex-budget", 30*time.Second, "after this long on a vertex, give its best so far as not optimal")
	for _, flag := range []string{"vertices", "largest", "vertex-budget"} {
		cmd.MarkFlagsMutuallyExclusive("all", flag)
	}
	m.addResumeFlag(cmd)
	m.addFlags(cmd, styleSIF, styleGraphML, styleDOT)
	cmd.MarkFlagsMutuallyExclusive("bipartite", "kind")
	return cmd
}

func printQuasiBicliques(s *session, req *pb.FindQuasiBicliquesRequest, all bool) error {
	req.Graph, req.Options = s.graph, s.options
	results := s.client.FindQuasiBicliques(s.cmd.Context(), req, s.watch()...)
	if all {
		results = s.client.EnumerateQuasiBicliques(s.cmd.Context(), &pb.EnumerateQuasiBicliquesRequest{
			Graph: s.graph, Options: s.options, MinSide: req.GetMinSide(), MaxMissing: req.MaxMissing, MaxMissingTotal: req.MaxMissingTotal,
		}, s.watch()...)
	}
	show := func(q client.QuasiBiclique) error {
		s.out.size(len(q.Left), len(q.Right)).labels("left", q.Left).labels("right", q.Right).number("edges", q.Edges)
		if !all {
			s.out.boolean("optimal", q.Optimal).labels("best_for", slices.Concat(q.BestForLeft, q.BestForRight))
		}
		return s.out.pairs("missing", "–", q.Missing).end()
	}
	picture := newDrawing(s.out, false, nil, []attribute{{"result", 0}, {"missing", false}})
	if picture != nil {
		info, err := s.client.GetGraph(s.cmd.Context(), s.graph.GetId())
		if err != nil {
			return err
		}
		show = quasiDrawer(picture, info.GetKind() == pb.GraphKind_GRAPH_KIND_BIPARTITE)
	}
	if err := each(results, show); err != nil {
		return err
	}
	picture.close()
	return s.close("quasi-biclique", quasiDetails(s.summary.GetQuasiBicliques())...)
}

func quasiDrawer(picture *drawing, bipartite bool) func(client.QuasiBiclique) error {
	// The sides of a bipartite graph may use the same label.
	rightKey, number := map[bool]string{true: "\x00"}[bipartite], 0
	return func(q client.QuasiBiclique) error {
		number++
		for _, left := range q.Left {
			for _, right := range q.Right {
				missing := slices.Contains(q.Missing, [2]string{left, right})
				relation := fmt.Sprint(map[bool]string{true: "missing", false: "present"}[missing], number)
				attributes := []attribute{{"result", number}, {"missing", missing}}
				if missing && picture.out.style == styleDOT {
					attributes = append(attributes, attribute{"style", "dashed"})
				}
				picture.edge(picture.node(left, left), picture.node(rightKey+right, right), relation, attributes...)
			}
		}
		return picture.err()
	}
}

func quasiDetails(summary *pb.QuasiBicliqueSummary) (details []string) {
	if largest := summary.GetLargest(); largest != nil {
		vertices := slices.Concat(largest.GetBestForLeft(), largest.GetBestForRight())
		if len(vertices) > 3 {
			vertices = append(vertices[:3], "…")
		}
		details = append(details, "for "+counted(summary.GetCoveredVertices(), "vertex"), fmt.Sprintf("the largest is %d×%d with %s (%s)",
			len(largest.GetLeft()), len(largest.GetRight()), counted(largest.GetEdges(), "edge"), strings.Join(vertices, ", ")))
	}
	if n := summary.GetUnprovenVertices(); n > 0 {
		details = append(details, counted(n, "vertex")+" not proven optimal")
	}
	return details
}
