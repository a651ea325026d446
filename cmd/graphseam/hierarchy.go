package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const styleHTML = "html"

func hierarchyCommand() *cobra.Command {
	var m mining
	var req pb.ResampleHierarchyRequest
	var onlySignificance bool
	cmd := &cobra.Command{
		Use:   "hierarchy FILE...",
		Short: "Arrange the maximal bicliques into a hierarchy of gene sets",
		Long: `Arrange the maximal bicliques into GeneWeaver's hierarchy: a parent has more gene sets
(left) and fewer genes (right) than its children. With --resamples, also test its height,
width and number of nodes against random graphs.

` + fileHelp,
		Example: `  graphseam hierarchy docs/samples/pathways.gmt --resamples 1000 --output html > hierarchy.html
  graphseam hierarchy docs/samples/pathways.gmt --significance --null-model degrees`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if onlySignificance && !slices.Contains([]string{"", styleTable, styleJSONL, styleTSV}, m.style) {
				return usagef("--significance prints as table, jsonl or tsv")
			}
			return m.run(cmd, paths, func(s *session) error {
				req.Graph, req.Options = s.graph, s.options
				if onlySignificance {
					return printSignificance(s, &req)
				}
				return printHierarchy(s, &req, filepath.Base(paths[0]))
			})
		},
	}
	addMinimumFlags(cmd, &req.MinLeft, &req.MinRight)
	flags := cmd.Flags()
	flags.Uint32Var(&req.MaxNodes, "max-nodes", 1_000_000, "refuse a hierarchy with more than `N` nodes")
	flags.Uint32Var(&req.Resamples, "resamples", 0, "compare it with those of `N` random graphs")
	enumFlag(cmd, &req.NullModel, "null-model", "", "what random graphs keep of this one (default: edges)")
	flags.Uint64Var(&req.Seed, "seed", 0, "the same `N` gives the same random graphs")
	flags.BoolVar(&onlySignificance, "significance", false, "print that comparison, with 1,000 graphs by default, and not the nodes")
	m.addFlags(cmd, styleDOT, styleGraphML, styleHTML)
	return cmd
}

// resample returns the last estimate of each statistic.
func resample(s *session, req *pb.ResampleHierarchyRequest) (final []*pb.Significance, err error) {
	err = each(s.client.ResampleHierarchy(s.cmd.Context(), req, s.watch()...), func(estimate *pb.Significance) error {
		final = append(slices.DeleteFunc(final, func(earlier *pb.Significance) bool { return earlier.GetStatistic() == estimate.GetStatistic() }), estimate)
		return nil
	})
	return final, err
}

func printSignificance(s *session, req *pb.ResampleHierarchyRequest) error {
	final, err := resample(s, req)
	for _, e := range final {
		s.out.text("statistic", enumName(e.GetStatistic())).number("observed", e.GetObserved()).number("resamples", e.GetResamples())
		if s.out.real("p_low", e.GetPLow()).real("p_high", e.GetPHigh()); s.out.style == styleTable {
			s.out.text("null_range", nullRange(e))
		} else {
			numbers(numbers(s.out, "null_values", e.GetNullValues()), "null_counts", e.GetNullCounts())
		}
		err = cmp.Or(err, s.out.end())
	}
	if err != nil {
		return err
	}
	return s.close("resample")
}

func nullRange(e *pb.Significance) string {
	if len(e.GetNullValues()) == 0 {
		return "none"
	}
	return fmt.Sprint(slices.Min(e.GetNullValues()), " to ", slices.Max(e.GetNullValues()))
}

func printHierarchy(s *session, req *pb.ResampleHierarchyRequest, title string) error {
	picture := newDrawing(s.out, true, []attribute{{"level", 0}, {"left", ""}, {"right", ""}}, nil)
	data := page.Data{Title: title, NullModel: cmp.Or(enumName(req.GetNullModel()), "edges")}
	build := &pb.BuildHierarchyRequest{Graph: s.graph, Options: s.options, MinLeft: req.GetMinLeft(), MinRight: req.GetMinRight(), MaxNodes: req.GetMaxNodes()}
	if err := each(s.client.BuildHierarchy(s.cmd.Context(), build, s.watch()...), func(n client.HierarchyNode) error {
		if picture == nil && s.out.style != styleHTML {
			s.out.number("id", uint64(n.ID)).labels("left", n.Left).labels("right", n.Right).number("level", uint64(n.Level))
			return numbers(s.out, "children", n.Children).end()
		}
		data.Nodes = append(data.Nodes, page.Node{ID: n.ID, Level: n.Level, Left: slices.Clone(n.Left), Right: slices.Clone(n.Right), Children: n.Children})
		return nil
	}); err != nil {
		return err
	}
	// A limit leaves out the last nodes, and a picture must not have arcs to them.
	for i, n := range data.Nodes {
		data.Nodes[i].Children = slices.DeleteFunc(n.Children, func(child int) bool { return child >= len(data.Nodes) })
	}
	if picture != nil {
		drawHierarchy(picture, data.Nodes)
	}
	shape := s.summary.GetHierarchy()
	if err := s.close("node", fmt.Sprintf("%s, %s, %s, height %d, width %s", counted(shape.GetArcs(), "arc"), counted(shape.GetRoots(), "root"),
		counted(shape.GetLeaves(), "leaf"), shape.GetHeight(), grouped(shape.GetWidth()))); err != nil {
		return err
	}
	if req.GetResamples() > 0 {
		if err := addSignificance(s, req, &data); err != nil {
			return err
		}
	}
	if s.out.style == styleHTML {
		return page.Write(s.out, data)
	}
	return nil
}

func addSignificance(s *session, req *pb.ResampleHierarchyRequest, data *page.Data) error {
	// The limit was for the nodes.
	req.Options.Limit = 0
	final, err := resample(s, req)
	if err != nil {
		return err
	}
	if err := s.close("resample"); err != nil {
		return err
	}
	for _, e := range final {
		statistic := page.Statistic{Name: enumName(e.GetStatistic()), Observed: e.GetObserved(), PLow: e.GetPLow(), PHigh: e.GetPHigh()}
		for i, value := range e.GetNullValues() {
			statistic.Null = append(statistic.Null, page.Bin{Value: value, Count: e.GetNullCounts()[i]})
		}
		data.Resamples, data.Statistics = e.GetResamples(), append(data.Statistics, statistic)
		say(s.cmd.ErrOrStderr(), "%s %d, at random %s: p(at most) = %.3g, p(at least) = %.3g", statistic.Name, e.GetObserved(), nullRange(e), e.GetPLow(), e.GetPHigh())
	}
	return nil
}

func drawHierarchy(picture *drawing, nodes []page.Node) {
	drawn := make([]node, len(nodes))
	for i, n := range nodes {
		label := abridged(n.Left) + "\n" + abridged(n.Right)
		drawn[i] = picture.node(strconv.Itoa(i), label, attribute{"level", n.Level}, attribute{"left", strings.Join(n.Left, ", ")}, attribute{"right", strings.Join(n.Right, ", ")})
	}
	for i, n := range nodes {
		for _, child := range n.Children {
			picture.edge(drawn[i], drawn[child], "")
		}
	}
	picture.close()
}

func abridged(labels []string) string {
	const shown = 4
	if len(labels) <= shown {
		return strings.Join(labels, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(labels[:shown-1], ", "), len(labels)-shown+1)
}
