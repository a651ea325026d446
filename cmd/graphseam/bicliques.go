package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func bicliquesCommand() *cobra.Command {
	var m mining
	var req pb.EnumerateBicliquesRequest
	var count, summary bool
	cmd := &cobra.Command{
		Use:   "bicliques FILE...",
		Short: "List every maximal biclique of a bipartite graph",
		Long: `List every maximal biclique of a bipartite graph: each largest group of left vertices
together with all the right vertices that they share.

` + fileHelp,
		Example: `  graphseam bicliques docs/samples/pathways.gmt --min-left 2 --min-right 3
  graphseam bicliques docs/samples/pathways.gmt --summary`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return m.run(cmd, paths, func(s *session) error {
				req.Graph, req.Options = s.graph, s.options
				if count || summary {
					return summarize(s, &req, count)
				}
				if err := each(s.client.EnumerateBicliques(cmd.Context(), &req, s.watch()...), func(b client.Biclique) error {
					return s.out.size(len(b.Left), len(b.Right)).labels("left", b.Left).labels("right", b.Right).end()
				}); err != nil {
					return err
				}
				return s.close("maximal biclique")
			})
		},
	}
	addMinimumFlags(cmd, &req.MinLeft, &req.MinRight)
	flags := cmd.Flags()
	flags.Uint32Var(&req.MaxLeft, "max-left", 0, "at most `N` left vertices")
	flags.Uint32Var(&req.MaxRight, "max-right", 0, "at most `N` right vertices")
	flags.BoolVar(&count, "count", false, "print just the number of bicliques")
	flags.BoolVar(&summary, "summary", false, "print how many there are of each size, and the largest")
	enumFlag(cmd, &req.Algorithm, "algorithm", "auto", "the search")
	cmd.MarkFlagsMutuallyExclusive("count", "summary")
	m.addResumeFlag(cmd)
	m.addFlags(cmd)
	return cmd
}

const fileHelp = `FILE is a path, - for standard input, or id:ID for a stored graph. Several files, or a
folder of them, are combined into one graph.`

func needsFiles(cmd *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return usagef("%s needs a file, or - for standard input", cmd.Name())
	}
	return nil
}

func addMinimumFlags(cmd *cobra.Command, left, right *uint32) {
	cmd.Flags().Uint32Var(left, "min-left", 1, "at least `N` left vertices")
	cmd.Flags().Uint32Var(right, "min-right", 1, "at least `N` right vertices")
}

func summarize(s *session, q *pb.EnumerateBicliquesRequest, countOnly bool) error {
	req := &pb.SummarizeBicliquesRequest{
		Graph: q.GetGraph(), Options: q.GetOptions(), Algorithm: q.GetAlgorithm(), CountOnly: countOnly,
		MinLeft: q.GetMinLeft(), MinRight: q.GetMinRight(), MaxLeft: q.GetMaxLeft(), MaxRight: q.GetMaxRight(),
	}
	sizes, err := collect(s.client.SummarizeBicliques(s.cmd.Context(), req, s.watch()...))
	if err != nil {
		return err
	}
	maxima := s.summary.GetBicliques()
	vertexMaximum, edgeMaximum := sizeNames(maxima.GetVertexMaximum()), sizeNames(maxima.GetEdgeMaximum())
	var details []string
	switch {
	case countOnly:
		err = s.out.printf("%d\n", s.summary.GetResults())
	case s.out.style == styleTable:
		err = drawHistogram(s.out, sizes)
		if err == nil {
			err = s.out.printf("\nMaximal bicliques  %s\nVertex-maximum     %s\nEdge-maximum       %s\n", grouped(s.summary.GetResults()), vertexMaximum, edgeMaximum)
		}
	default:
		for _, size := range sizes {
			err = s.out.number("left", uint64(size.GetLeft())).number("right", uint64(size.GetRight())).number("count", size.GetCount()).end()
		}
		details = []string{"vertex-maximum " + vertexMaximum, "edge-maximum " + edgeMaximum}
	}
	if err != nil {
		return err
	}
	return s.close("maximal biclique", details...)
}

func drawHistogram(out *printer, sizes []*pb.SizeCount) error {
	most := uint64(1)
	for _, size := range sizes {
		most = max(most, size.GetCount())
	}
	for _, size := range sizes {
		bar := strings.Repeat("█", max(int(40*float64(size.GetCount())/float64(most)), 1))
		if err := out.text("size", sizeName(size.GetLeft(), size.GetRight())).
			text("count", grouped(size.GetCount())).text("", bar).end(); err != nil {
			return err
		}
	}
	return nil
}

func sizeNames(sizes []*pb.SizeCount) string {
	if len(sizes) == 0 {
		return "none"
	}
	names := make([]string, len(sizes))
	for i, size := range sizes {
		names[i] = sizeName(size.GetLeft(), size.GetRight())
	}
	return strings.Join(names, " or ")
}
