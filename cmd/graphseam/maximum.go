package main

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func maximumCommand() *cobra.Command {
	var m mining
	var req pb.FindMaximumBicliqueRequest
	cmd := &cobra.Command{
		Use:   "maximum FILE...",
		Short: "Find one biclique with the most edges or vertices",
		Long: `Find one biclique with the most edges or vertices, without listing the others. Convex,
biconvex and permutation graphs are recognised, and solved in near-linear time. So are
intervals (--format intervals), and each chromosome of a BED file.

` + fileHelp,
		Example: `  graphseam maximum docs/samples/pathways.gmt --min-left 3
  graphseam maximum docs/samples/expression.csv --min-weight 1
  graphseam maximum docs/samples/reads.bed`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return m.run(cmd, paths, func(s *session) error {
				req.Graph, req.Options = s.graph, s.options
				return printMaximum(s, &req)
			})
		},
	}
	enumFlag(cmd, &req.By, "by", "", "what to have most of (default: edges)")
	addMinimumFlags(cmd, &req.MinLeft, &req.MinRight)
	enumFlag(cmd, &req.Method, "method", "auto", "force a method")
	m.addFlags(cmd)
	return cmd
}

func printMaximum(s *session, req *pb.FindMaximumBicliqueRequest) error {
	// Of a series of better answers only the last is printed. Each of intervals' answers is final.
	var last *client.MaximumBiclique
	printed := uint64(0)
	err := each(s.client.FindMaximumBiclique(s.cmd.Context(), req, s.watch()...), func(b client.MaximumBiclique) error {
		if b.Range == nil {
			b.Left, b.Right, last = slices.Clone(b.Left), slices.Clone(b.Right), &b
			return nil
		}
		printed++
		return printAnswer(s.out, b)
	})
	var details []string
	if last != nil && err == nil {
		if printed, err = 1, printAnswer(s.out, *last); !last.Optimal {
			details = append(details, "not proven optimal: the bound is "+grouped(last.Bound))
		}
	}
	if err != nil {
		return err
	}
	s.summary.Results = printed
	return s.close("maximum biclique", details...)
}

func printAnswer(out *printer, b client.MaximumBiclique) error {
	out.labels("left", b.Left)
	right := int64(len(b.Right))
	if r := b.Range; r == nil {
		out.labels("right", b.Right)
	} else {
		right = r.GetLast() - r.GetFirst() + 1
		layout := map[bool]string{true: `{"first":%d,"last":%d}`, false: "%d..%d"}[out.style == styleJSONL]
		if out.verbatim("right", fmt.Sprintf(layout, r.GetFirst(), r.GetLast())); r.GetChromosome() != "" {
			out.text("chromosome", out.escape(r.GetChromosome()))
		}
	}
	out.verbatim("edges", new(big.Int).Mul(big.NewInt(int64(len(b.Left))), big.NewInt(right)).String())
	if out.boolean("optimal", b.Optimal).text("method", enumName(b.Method)); !b.Optimal {
		out.number("bound", b.Bound)
	}
	return out.end()
}
