package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type subnetworksFlags struct {
	mining
	find                       pb.FindSubnetworksRequest
	edges, minSupport, measure string
	compare                    []string
	maximal, greedy            bool
}

func subnetworksCommand() *cobra.Command {
	var f subnetworksFlags
	cmd := &cobra.Command{
		Use:   "subnetworks PATH...",
		Short: "Find the subnetworks that recur in a collection of networks",
		Long: `Find the connected subnetworks that recur in a collection of networks: the most probable
of a size, the most frequent, or all maximal frequent ones.

PATH is a table of network, source and target, or one file for each network, or a folder
of such files; - is standard input, and id:ID a stored collection.`,
		Example: `  graphseam subnetworks docs/samples/tissues.tsv --edges 3 --top 5
  graphseam subnetworks docs/samples/tissues.tsv --maximal --min-support 75%`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			maximal, err := f.requests(cmd)
			if err != nil {
				return err
			}
			f.read.Kind = cmp.Or(f.read.GetKind(), pb.GraphKind_GRAPH_KIND_COLLECTION)
			return f.run(cmd, paths, func(s *session) error {
				results, err := f.search(s, maximal)
				if err != nil {
					return err
				}
				return f.print(s, results)
			})
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.edges, "edges", "10", "the size `K` of a subnetwork, or a range such as 6-20")
	flags.Uint32Var(&f.find.Top, "top", 10, "the `N` best of each size")
	enumFlag(cmd, &f.find.Rank, "rank", "", "what to rank by (default: probable)")
	enumFlag(cmd, &f.find.Algorithm, "algorithm", "auto", "the search for the most probable")
	flags.BoolVar(&f.maximal, "maximal", false, "list every maximal frequent subnetwork")
	flags.StringVar(&f.minSupport, "min-support", "", "with --maximal, the networks that must have it: a count `N`, or a share such as 80% (default: all)")
	flags.BoolVar(&f.greedy, "greedy", false, "with --maximal, only extend the --top most probable subnetworks of --edges edges")
	flags.StringVar(&f.measure, "measure", "", "only give the support of the subnetworks in `PATH`: earlier results, or a collection")
	flags.StringArrayVar(&f.compare, "compare", nil, "add each result's support in the collection at `PATH`")
	flags.BoolVar(&f.find.ListNetworks, "list-networks", false, "name the networks that have each result")
	for _, flag := range []string{"rank", "algorithm"} {
		cmd.MarkFlagsMutuallyExclusive("maximal", "measure", flag)
	}
	f.addResumeFlag(cmd)
	f.addFlags(cmd, styleSIF, styleGraphML, styleDOT)
	return cmd
}

// requests reads the flags that need parsing into f.find, and into a request for maximal subnetworks.
func (f *subnetworksFlags) requests(cmd *cobra.Command) (*pb.EnumerateMaximalSubnetworksRequest, error) {
	first, last, isRange := strings.Cut(strings.Replace(f.edges, "..", "-", 1), "-")
	if !isRange {
		last = first
	}
	least, leastErr := strconv.ParseUint(first, 10, 32)
	most, mostErr := strconv.ParseUint(last, 10, 32)
	switch {
	case leastErr != nil || mostErr != nil || least == 0 || most < least || f.maximal && isRange:
		return nil, usagef("--edges %s: use a size from 1 up, or without --maximal a range such as 6-20", f.edges)
	case f.find.GetTop() == 0:
		return nil, usagef("--top must be at least 1")
	case !f.maximal && (f.minSupport != "" || f.greedy):
		return nil, usagef("--min-support and --greedy go with --maximal")
	case f.maximal && !f.greedy && (cmd.Flags().Changed("edges") || cmd.Flags().Changed("top")):
		return nil, usagef("--maximal lists all sizes; --edges and --top go with it only for --greedy")
	}
	f.find.Edges, f.find.MaxEdges = uint32(least), uint32(most)
	req := &pb.EnumerateMaximalSubnetworksRequest{Greedy: f.greedy, ListNetworks: f.find.GetListNetworks()}
	if f.greedy {
		req.Edges, req.Top = f.find.GetEdges(), f.find.GetTop()
	}
	if count, err := strconv.ParseUint(f.minSupport, 10, 32); err == nil {
		req.Threshold = &pb.EnumerateMaximalSubnetworksRequest_MinSupport{MinSupport: uint32(count)}
	} else if share, err := parseShare(f.minSupport); err == nil && share > 0 {
		req.Threshold = &pb.EnumerateMaximalSubnetworksRequest_MinSupportShare{MinSupportShare: share}
	} else if f.minSupport != "" {
		return nil, usagef("--min-support %s: use a count such as 38, or a share such as 80%%", f.minSupport)
	}
	return req, nil
}

func (f *subnetworksFlags) search(s *session, maximal *pb.EnumerateMaximalSubnetworksRequest) (_ iter.Seq2[client.Subnetwork, error], err error) {
	var compare *pb.GraphSource
	if len(f.compare) > 0 {
		if compare, err = f.source(s.cmd, s.client, f.compare); err != nil {
			return nil, err
		}
	}
	switch ctx := s.cmd.Context(); {
	case f.maximal:
		maximal.Graph, maximal.Options, maximal.Compare = s.graph, s.options, compare
		return s.client.EnumerateMaximalSubnetworks(ctx, maximal, s.watch()...), nil
	case f.measure != "":
		req := &pb.MeasureSubnetworksRequest{Graph: s.graph, Options: s.options, Compare: compare, ListNetworks: f.find.GetListNetworks()}
		req.Subnetworks, err = subnetworksAt(s, f.measure)
		return s.client.MeasureSubnetworks(ctx, req, s.watch()...), err
	default:
		f.find.Graph, f.find.Options, f.find.Compare = s.graph, s.options, compare
		return s.client.FindSubnetworks(ctx, &f.find, s.watch()...), nil
	}
}

// subnetworksAt reads this command's own JSON Lines, or any collection.
func subnetworksAt(s *session, path string) (*pb.GraphSource, error) {
	content, err := os.ReadFile(path)
	if err != nil || !bytes.HasPrefix(content, []byte("{")) {
		plain := input{read: pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}}
		return plain.source(s.cmd, s.client, []string{path})
	}
	collection := &pb.Collection{}
	for lines := json.NewDecoder(bytes.NewReader(content)); lines.More(); {
		var result struct{ Edges [][2]string }
		if err := lines.Decode(&result); err != nil {
			return nil, fmt.Errorf("%s, result %d: %w", path, len(collection.GetNetworks())+1, err)
		}
		network := &pb.Network{}
		for _, ends := range result.Edges {
			network.Edges = append(network.Edges, &pb.Edge{Source: ends[0], Target: ends[1]})
		}
		collection.Networks = append(collection.Networks, network)
	}
	return &pb.GraphSource{Source: &pb.GraphSource_Collection{Collection: collection}}, nil
}

func (f *subnetworksFlags) print(s *session, results iter.Seq2[client.Subnetwork, error]) error {
	directed := !f.read.GetUndirected()
	if directed && slices.Contains([]string{styleTable, styleGraphML, styleDOT}, s.out.style) {
		info, err := s.client.GetGraph(s.cmd.Context(), s.graph.GetId())
		if err != nil {
			return err
		}
		directed = info.GetDirected()
	}
	attributes := func(number int, r client.Subnetwork) []attribute {
		return []attribute{{"subnetwork", number}, {"support", r.Support}, {"probability", r.Probability}}
	}
	picture := newDrawing(s.out, directed, nil, attributes(0, client.Subnetwork{}))
	number, unproven := 0, 0
	if err := each(results, func(r client.Subnetwork) error {
		if number++; !r.Optimal && f.ranked() {
			unproven++
		}
		if picture == nil {
			return f.printRow(s.out, r, directed)
		}
		for _, ends := range r.Edges {
			picture.edge(picture.node(ends[0], ends[0]), picture.node(ends[1], ends[1]), fmt.Sprint("subnetwork", number), attributes(number, r)...)
		}
		return picture.err()
	}); err != nil {
		return err
	}
	picture.close()
	return s.close("subnetwork", unprovenNote(uint64(unproven)))
}

func unprovenNote(n uint64) string {
	if n == 0 {
		return ""
	}
	return grouped(n) + " not proven optimal"
}

func (f *subnetworksFlags) ranked() bool { return !f.maximal && f.measure == "" }

func (f *subnetworksFlags) printRow(out *printer, r client.Subnetwork, directed bool) error {
	// A table reads best with its long column last.
	if out.style != styleTable {
		out.pairs("edges", ">", r.Edges)
	}
	out.real("score", r.Score).real("probability", r.Probability).number("support", uint64(r.Support))
	if len(f.compare) > 0 {
		out.number("compare_support", uint64(r.CompareSupport))
	}
	if f.measure != "" {
		out.text("name", out.escape(r.Name))
	}
	if f.ranked() {
		if out.boolean("optimal", r.Optimal); !r.Optimal || f.timeBudget != 0 && out.style != styleJSONL {
			out.real("bound", r.Bound)
		}
	}
	if f.find.GetListNetworks() {
		out.labels("networks", out.escapeAll(r.Networks))
	}
	if out.style == styleTable {
		out.pairs("edges", map[bool]string{true: "→", false: "–"}[directed], r.Edges)
	}
	return out.end()
}
