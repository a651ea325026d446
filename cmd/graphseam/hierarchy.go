package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type hierarchyFlags struct {
	mining mining.Flags
	// request also holds all that building the hierarchy needs.
	request          pb.ResampleHierarchyRequest
	onlySignificance bool
	top              uint32
	containing       []string
}

func hierarchyCommand() *cobra.Command {
	var f hierarchyFlags
	cmd := &cobra.Command{
		Use:   "hierarchy FILE...",
		Short: "Arrange the maximal bicliques into a hierarchy of gene sets",
		Long: `Show how the maximal bicliques nest, as GeneWeaver does. Each is a node, and a parent has
more sets (left) and fewer members (right) than its children. With --resamples, also test the
hierarchy's height, width and number of nodes against random graphs.

` + input.FileHelp,
		Example: `  graphseam hierarchy docs/samples/pathways.gmt --resamples 1000 --out hierarchy.html
  graphseam hierarchy docs/samples/pathways.gmt --significance --null-model degrees`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *hierarchyFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	mining.AddMinimumFlag(cmd, "left", &f.request.MinLeft, &f.request.MinLeftShare)
	mining.AddMinimumFlag(cmd, "right", &f.request.MinRight, &f.request.MinRightShare)
	flags.Var(flagtype.Positive(&f.top), "top", "arrange only the `N` best bicliques, as bicliques --top finds them")
	mining.AddContainingFlag(cmd, &f.containing)
	flags.Uint32Var(&f.request.MaxNodes, "max-nodes", 1_000_000, "refuse a hierarchy with more than `N` nodes")
	flags.Uint32Var(&f.request.Resamples, "resamples", 0, "compare it with those of `N` random graphs")
	flagtype.AddEnum(cmd, &f.request.NullModel, "null-model", "",
		"what random graphs keep of this one (default: edges)")
	flags.Uint64Var(&f.request.Seed, "seed", 0, "the same `N` gives the same random graphs")
	flags.BoolVar(&f.onlySignificance, "significance", false,
		"print that comparison, with 1,000 graphs by default, and not the nodes")
	f.mining.AddTo(cmd, output.HierarchyKind, output.SignificanceKind)
}

func (f *hierarchyFlags) run(cmd *cobra.Command, paths []string) error {
	randomGraphs := []usage.Conflict{
		{Flag: "resamples", Reason: "random graphs are compared with the whole hierarchy"},
		{Flag: "significance", Reason: "random graphs are compared with the whole hierarchy"},
	}
	err := cmp.Or(usage.Refuse(cmd, "top", randomGraphs...), usage.Refuse(cmd, "containing", randomGraphs...))
	if err != nil {
		return err
	}
	if f.onlySignificance {
		return f.mining.Run(cmd, paths, output.SignificanceKind, f.printSignificance)
	}
	return f.mining.Run(cmd, paths, output.HierarchyKind, f.printHierarchy)
}

func (f *hierarchyFlags) nullModel() string {
	return cmp.Or(words.Enum(f.request.GetNullModel()), "edges")
}

func (f *hierarchyFlags) printSignificance(job *mining.Job) error {
	estimates, resampleErr := f.resample(job)
	// If the stream fails, its estimates so far are still worth printing.
	writeErr := output.WriteAll(output.Significance(job.Target(), f.nullModel()), estimates)
	if err := cmp.Or(resampleErr, writeErr); err != nil {
		return err
	}
	return job.PrintClosingLine("resample")
}

func (f *hierarchyFlags) printHierarchy(job *mining.Job) error {
	if job.Out.Style() == page.HTML {
		return f.printPage(job)
	}
	if err := f.build(job, output.HierarchyNodes(job.Target())); err != nil {
		return err
	}
	_, err := f.reportSignificance(job)
	return err
}

func (f *hierarchyFlags) printPage(job *mining.Job) error {
	var hierarchy output.WholeHierarchy
	if err := f.build(job, &hierarchy); err != nil {
		return err
	}
	ofNodes := job.Summary
	estimates, err := f.reportSignificance(job)
	if err != nil {
		return err
	}
	// The page is about the nodes, and not the random graphs.
	job.Summary = ofNodes
	significance := page.Significance{NullModel: f.nullModel(), Estimates: estimates}
	return page.WriteHierarchy(job.Out, job, hierarchy.Nodes, significance)
}

func (f *hierarchyFlags) build(job *mining.Job, writer output.Writer[client.HierarchyNode]) error {
	req := &pb.BuildHierarchyRequest{
		Graph:         job.Graph,
		Options:       job.Options,
		MinLeft:       f.request.GetMinLeft(),
		MinRight:      f.request.GetMinRight(),
		MinLeftShare:  f.request.GetMinLeftShare(),
		MinRightShare: f.request.GetMinRightShare(),
		MaxNodes:      f.request.GetMaxNodes(),
		Top:           f.top,
		Containing:    f.containing,
	}
	nodes := job.Client.BuildHierarchy(job.Context(), req, job.StreamOptions()...)
	if err := mining.WriteAll(job, nodes, writer); err != nil {
		return err
	}
	return job.PrintClosingLine("node", output.HierarchyDetail(job.Summary))
}

// reportSignificance runs any --resamples after the nodes, and adds the p-values to standard error.
func (f *hierarchyFlags) reportSignificance(job *mining.Job) ([]*pb.Significance, error) {
	if f.request.GetResamples() == 0 {
		return nil, nil
	}
	// The limit was for the nodes.
	job.Options.Limit = 0
	estimates, err := f.resample(job)
	if err != nil {
		return nil, err
	}
	if err := job.PrintClosingLine("resample"); err != nil {
		return nil, err
	}
	for _, estimate := range estimates {
		terminal.Say(job.Command.ErrOrStderr(), "%s", output.SignificanceLine(estimate))
	}
	return estimates, nil
}

// resample returns the latest estimate of each statistic, even with an error.
func (f *hierarchyFlags) resample(job *mining.Job) ([]*pb.Significance, error) {
	f.request.Graph = job.Graph
	f.request.Options = job.Options
	var latest []*pb.Significance
	for estimate, err := range job.Client.ResampleHierarchy(job.Context(), &f.request, job.StreamOptions()...) {
		if err != nil {
			return latest, err
		}
		latest = slices.DeleteFunc(latest, func(earlier *pb.Significance) bool {
			return earlier.GetStatistic() == estimate.GetStatistic()
		})
		latest = append(latest, estimate)
	}
	return latest, nil
}
