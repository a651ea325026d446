package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type bicliquesFlags struct {
	mining  mining.Flags
	request pb.EnumerateBicliquesRequest
	// ranking holds only what a ranking adds to request.
	ranking pb.RankBicliquesRequest
	count   bool
	summary bool
}

func bicliquesCommand() *cobra.Command {
	var f bicliquesFlags
	cmd := &cobra.Command{
		Use:   "bicliques FILE...",
		Short: "List the maximal bicliques of a bipartite graph, or only the best",
		Long: `List every maximal biclique of a bipartite graph. A biclique is some left vertices, such as
gene sets, with right vertices that they all have, such as genes. It is maximal if no vertex
can be added. A real file has very many, so start with --top, which lists only the best.

` + input.FileHelp,
		Example: `  graphseam bicliques docs/samples/pathways.gmt --top 5
  graphseam bicliques docs/samples/pathways.gmt --top 5 --out modules.html
  graphseam bicliques docs/samples/pathways.gmt --containing TP53 --min-left 2 --min-right 3
  graphseam bicliques docs/samples/pathways.gmt --summary`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *bicliquesFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.addRankingTo(cmd)
	mining.AddContainingFlag(cmd, &f.request.Containing)
	mining.AddMinimumFlag(cmd, "left", &f.request.MinLeft, &f.request.MinLeftShare)
	mining.AddMinimumFlag(cmd, "right", &f.request.MinRight, &f.request.MinRightShare)
	flags.Uint32Var(&f.request.MaxLeft, "max-left", 0, "at most `N` left vertices")
	flags.Uint32Var(&f.request.MaxRight, "max-right", 0, "at most `N` right vertices")
	flagtype.AddEnum(cmd, &f.request.Members, "members", "",
		"the sides to list, where one left out gives only its size")
	flags.BoolVar(&f.request.Exclusive, "exclusive", false,
		"for each combination of sets, list the members that are in exactly those, as an UpSet plot counts them")
	flags.BoolVar(&f.request.MaximalItemsets, "maximal-itemsets", false,
		"only results whose right side lies in no other's, among those that reach --min-left")
	flags.BoolVar(&f.count, "count", false, "print just the number of bicliques")
	flags.BoolVar(&f.summary, "summary", false, "print how many there are of each size, and the largest")
	flagtype.AddEnum(cmd, &f.request.Algorithm, "algorithm", "auto", "the search")
	cmd.MarkFlagsMutuallyExclusive("count", "summary")
	f.mining.AddResumeFlag(cmd)
	f.mining.AddTo(cmd, output.BicliqueKind, output.RankedKind)
}

func (f *bicliquesFlags) run(cmd *cobra.Command, paths []string) error {
	if flag := rankingFlag(cmd); flag != "" {
		if err := usage.Refuse(cmd, flag, rankingConflicts...); err != nil {
			return err
		}
		return f.mining.Run(cmd, paths, output.RankedKind.Listing(f.request.GetMembers()), f.rank)
	}
	if cmd.Flags().Changed("universe") {
		return usage.Errorf("--universe needs --top or --rank: only a ranking has p-values")
	}
	if f.count || f.summary {
		return f.mining.Run(cmd, paths, f.kind(), f.summarize)
	}
	f.mining.Enumerates = true
	return f.mining.Run(cmd, paths, f.kind(), f.enumerate)
}

// kind is that of the results, unless they are ranked.
func (f *bicliquesFlags) kind() output.Kind {
	switch {
	case f.count:
		return output.CountKind
	case f.summary:
		return output.SizesKind
	case f.request.GetExclusive():
		return output.ExclusiveKind.Listing(f.request.GetMembers())
	case f.request.GetMaximalItemsets():
		return output.ItemsetKind.Listing(f.request.GetMembers())
	default:
		return output.BicliqueKind.Listing(f.request.GetMembers())
	}
}

// noun is what the closing line calls a result.
func (f *bicliquesFlags) noun() string {
	switch {
	case f.request.GetExclusive():
		return "exclusive intersection"
	case f.request.GetMaximalItemsets():
		return "maximal itemset"
	default:
		return "maximal biclique"
	}
}

func (f *bicliquesFlags) enumerate(job *mining.Job) error {
	f.request.Graph = job.Graph
	f.request.Options = job.Options
	if err := f.writeAll(job); err != nil {
		return err
	}
	return job.PrintClosingLine(f.noun())
}

func (f *bicliquesFlags) writeAll(job *mining.Job) error {
	options := job.StreamOptions()
	if style := job.Out.Style(); style != printer.JSONL && style != printer.TSV {
		results := job.Client.EnumerateBicliques(job.Context(), &f.request, options...)
		writer := output.Bicliques(job.Target(), f.request.GetMembers(), f.request.GetExclusive())
		return mining.WriteAll(job, results, writer)
	}
	results := job.Client.EnumerateJoinedBicliques(job.Context(), &f.request, job.Out.Separator(), options...)
	return mining.WriteAll(job, results, output.BicliqueLines(job.Out))
}

func (f *bicliquesFlags) summarize(job *mining.Job) error {
	req := &pb.SummarizeBicliquesRequest{
		Graph:           job.Graph,
		Options:         job.Options,
		Algorithm:       f.request.GetAlgorithm(),
		MinLeft:         f.request.GetMinLeft(),
		MinRight:        f.request.GetMinRight(),
		MinLeftShare:    f.request.GetMinLeftShare(),
		MinRightShare:   f.request.GetMinRightShare(),
		MaxLeft:         f.request.GetMaxLeft(),
		MaxRight:        f.request.GetMaxRight(),
		CountOnly:       f.count,
		Containing:      f.request.GetContaining(),
		MaximalItemsets: f.request.GetMaximalItemsets(),
		Exclusive:       f.request.GetExclusive(),
	}
	sizes, err := mining.Collect(job.Client.SummarizeBicliques(job.Context(), req, job.StreamOptions()...))
	if err != nil {
		return err
	}
	var details []string
	if f.count {
		err = output.Count(job.Target(), job.Summary.GetResults())
	} else {
		details, err = output.BicliqueSizes(job.Target(), f.noun(), sizes, job.Summary)
	}
	if err != nil {
		return err
	}
	return job.PrintClosingLine(f.noun(), details...)
}
