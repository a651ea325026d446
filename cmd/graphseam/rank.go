package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// rankingConflicts lists the flags of bicliques that a ranking cannot take.
var rankingConflicts = []usage.Conflict{
	{Flag: "count", Reason: "a ranking does not visit every biclique"},
	{Flag: "summary", Reason: "a ranking does not visit every biclique"},
	{Flag: "exclusive", Reason: "its results come largest first already, so use --limit"},
	{Flag: "maximal-itemsets", Reason: "a ranking chooses among all maximal bicliques"},
	{Flag: "algorithm", Reason: "a ranking has its own search"},
	{Flag: "resume-token", Reason: "only a full list can be resumed"},
}

func (f *bicliquesFlags) addRankingTo(cmd *cobra.Command) {
	cmd.Flags().Var(flagtype.Positive(&f.ranking.Top), "top",
		"print only the `N` best, which have at least 2 vertices a side unless --min-left or --min-right is given")
	flagtype.AddEnum(cmd, &f.ranking.Rank, "rank", "", "what makes them the best (default: cover; alone, the top 20)")
	cmd.Flags().Var(flagtype.Positive(&f.ranking.Universe), "universe",
		"for p: `N` right vertices are possible, such as all genes (default: those in the file)")
}

// rankingFlag returns the flag that asks for a ranking, or "" if none does.
func rankingFlag(cmd *cobra.Command) string {
	for _, name := range []string{"top", "rank"} {
		if cmd.Flags().Changed(name) {
			return name
		}
	}
	return ""
}

func (f *bicliquesFlags) rank(job *mining.Job) error {
	req := &pb.RankBicliquesRequest{
		Graph:         job.Graph,
		Options:       job.Options,
		MinLeft:       f.request.GetMinLeft(),
		MinRight:      f.request.GetMinRight(),
		MinLeftShare:  f.request.GetMinLeftShare(),
		MinRightShare: f.request.GetMinRightShare(),
		MaxLeft:       f.request.GetMaxLeft(),
		MaxRight:      f.request.GetMaxRight(),
		Members:       f.request.GetMembers(),
		Containing:    f.request.GetContaining(),
		Top:           f.ranking.GetTop(),
		Rank:          f.ranking.GetRank(),
		Universe:      f.ranking.GetUniverse(),
	}
	results := job.Client.RankBicliques(job.Context(), req, job.StreamOptions()...)
	writer := output.NewRanked(job.Target(), req.GetMembers())
	if err := mining.WriteAll(job, results, writer); err != nil {
		return err
	}
	return job.PrintClosingLine("ranked biclique", writer.Details()...)
}
