package main

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/input"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/mining"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/output"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type subnetworksFlags struct {
	mining mining.Flags
	// The command sends one of these, or with --measure a third request.
	findRequest    pb.FindSubnetworksRequest
	maximalRequest pb.EnumerateMaximalSubnetworksRequest

	edges        string
	maximal      bool
	minSupport   string
	greedy       bool
	measurePath  string
	listNetworks bool
}

func subnetworksCommand() *cobra.Command {
	var f subnetworksFlags
	cmd := &cobra.Command{
		Use:   "subnetworks PATH...",
		Short: "Find the subnetworks that recur in a collection of networks",
		Long: `Find the connected subnetworks that recur in a collection of networks: the most probable
of a size, the most frequent, the most specific against a second collection, or all
maximal frequent ones.

PATH is a table of network, source and target, or one file for each network, or a folder
of such files; - is standard input, and id:ID a stored collection.`,
		Example: `  graphseam subnetworks docs/samples/tissues.tsv --edges 3 --top 5
  graphseam subnetworks docs/samples/tissues.tsv --edges 2 --distinct
  graphseam subnetworks docs/samples/tumours.tsv --edges 2 --rank specific --compare docs/samples/tissues.tsv
  graphseam subnetworks docs/samples/tissues.tsv --maximal --min-support 75%`,
		Args: input.NeedsFiles,
		RunE: f.run,
	}
	f.addTo(cmd)
	return cmd
}

func (f *subnetworksFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.edges, "edges", "10", "the size `K` of a subnetwork, or a range such as 6-20")
	flags.Uint32Var(&f.findRequest.Top, "top", 10, "the `N` best of each size")
	flagtype.AddEnum(cmd, &f.findRequest.Rank, "rank", "", "what to rank by (default: probable)")
	flagtype.AddEnum(cmd, &f.findRequest.Algorithm, "algorithm", "auto", "the search for the most probable")
	flags.BoolVar(&f.findRequest.Distinct, "distinct", false,
		"make each result the best among the edges that earlier ones did not use")
	flags.BoolVar(&f.maximal, "maximal", false, "list every maximal frequent subnetwork")
	flags.StringVar(&f.minSupport, "min-support", "",
		"with --maximal, the networks that must have it: a count `N`, or a share such as 80% (default: all)")
	flags.BoolVar(&f.greedy, "greedy", false,
		"with --maximal, only extend the --top most probable subnetworks of --edges edges")
	flags.StringVar(&f.measurePath, "measure", "",
		"only give the support of the subnetworks in `PATH`: earlier results, or a collection")
	flags.StringArrayVar(&f.mining.ComparePaths, "compare", nil,
		"a second collection at `PATH`, for each result's support in it and for --rank specific (repeatable)")
	flags.BoolVar(&f.listNetworks, "list-networks", false, "name the networks that have each result")
	cmd.MarkFlagsMutuallyExclusive("maximal", "measure", "rank")
	cmd.MarkFlagsMutuallyExclusive("maximal", "measure", "algorithm")
	f.mining.AddResumeFlag(cmd)
	f.mining.AddTo(cmd, output.SubnetworkKind)
}

func (f *subnetworksFlags) run(cmd *cobra.Command, paths []string) error {
	if err := f.parseEdges(); err != nil {
		return err
	}
	if err := f.checkCombination(cmd); err != nil {
		return err
	}
	if err := f.checkStandardInput(paths); err != nil {
		return err
	}
	if err := f.parseMinSupport(); err != nil {
		return err
	}
	f.mining.Input.DefaultKind(pb.GraphKind_GRAPH_KIND_COLLECTION)
	f.mining.Enumerates = f.maximal && !f.greedy
	if f.measurePath != "" {
		f.mining.OtherInputs = []string{f.measurePath}
	}
	return f.mining.Run(cmd, paths, output.SubnetworkKind, f.mine)
}

// parseEdges reads 6, 6-20 or 6..20 into findRequest.
func (f *subnetworksFlags) parseEdges() error {
	first, last, isRange := strings.Cut(strings.Replace(f.edges, "..", "-", 1), "-")
	if !isRange {
		last = first
	}
	least, leastErr := strconv.ParseUint(first, 10, 32)
	most, mostErr := strconv.ParseUint(last, 10, 32)
	areNumbers := leastErr == nil && mostErr == nil
	areSizes := areNumbers && 1 <= least && least <= most
	misplacedRange := isRange && f.maximal
	if !areSizes || misplacedRange {
		return usage.Errorf("--edges %s: use a size from 1 up, or without --maximal a range such as 6-20", f.edges)
	}
	f.findRequest.Edges = uint32(least)
	f.findRequest.MaxEdges = uint32(most)
	return nil
}

func (f *subnetworksFlags) checkCombination(cmd *cobra.Command) error {
	needsMaximal := f.minSupport != "" || f.greedy
	listsAllSizes := f.maximal && !f.greedy
	choosesSizes := cmd.Flags().Changed("edges") || cmd.Flags().Changed("top")
	isSpecific := f.findRequest.GetRank() == pb.Rank_RANK_SPECIFIC
	switch {
	case f.findRequest.GetTop() == 0:
		return usage.Errorf("--top must be at least 1")
	case needsMaximal && !f.maximal:
		return usage.Errorf("--min-support and --greedy go with --maximal")
	case listsAllSizes && choosesSizes:
		return usage.Errorf("--maximal lists all sizes; --edges and --top go with it only for --greedy")
	case isSpecific && len(f.mining.ComparePaths) == 0:
		return usage.Errorf("--rank specific needs --compare PATH: the collection to tell this one from")
	}
	return usage.Refuse(cmd, "distinct",
		usage.Conflict{Flag: "maximal", Reason: "maximal subnetworks are not ranked"},
		usage.Conflict{Flag: "measure", Reason: "the subnetworks to measure are given"},
	)
}

// checkStandardInput refuses a second reader of standard input, which would find it empty.
func (f *subnetworksFlags) checkStandardInput(paths []string) error {
	readers := 0
	for _, collection := range [][]string{paths, f.mining.ComparePaths, {f.measurePath}} {
		if slices.Contains(collection, input.StdinPath) {
			readers++
		}
	}
	if readers > 1 {
		return usage.Errorf("standard input can be read only once: give - for one of PATH, --compare and --measure")
	}
	return nil
}

// parseMinSupport reads a count, or else a share, into maximalRequest.
func (f *subnetworksFlags) parseMinSupport() error {
	if f.minSupport == "" {
		return nil
	}
	count, err := strconv.ParseUint(f.minSupport, 10, 32)
	if err == nil {
		f.maximalRequest.Threshold = &pb.EnumerateMaximalSubnetworksRequest_MinSupport{MinSupport: uint32(count)}
		return nil
	}
	share, err := flagtype.ParseShare(f.minSupport)
	if err != nil || share == 0 {
		return usage.Errorf("--min-support %s: use a count such as 38, or a share such as 80%%", f.minSupport)
	}
	f.maximalRequest.Threshold = &pb.EnumerateMaximalSubnetworksRequest_MinSupportShare{MinSupportShare: share}
	return nil
}

func (f *subnetworksFlags) mine(job *mining.Job) error {
	results, err := f.search(job)
	if err != nil {
		return err
	}
	layout, err := f.layout(job)
	if err != nil {
		return err
	}
	writer := output.Subnetworks(job.Target(), layout)
	review := &rankingReview{Writer: writer, bySupport: f.findRequest.GetRank() == pb.Rank_RANK_FREQUENT}
	if layout.Ranked {
		writer = review
	}
	if err := mining.WriteAll(job, results, writer); err != nil {
		return err
	}
	return job.PrintClosingLine("subnetwork", review.remarks()...)
}

type subnetworkResults = iter.Seq2[client.Subnetwork, error]

func (f *subnetworksFlags) search(job *mining.Job) (subnetworkResults, error) {
	switch {
	case f.maximal:
		return f.enumerateMaximal(job), nil
	case f.measurePath != "":
		return f.measure(job)
	default:
		return f.findBest(job), nil
	}
}

func (f *subnetworksFlags) findBest(job *mining.Job) subnetworkResults {
	req := &f.findRequest
	req.Graph = job.Graph
	req.Compare = job.Compare
	req.Options = job.Options
	req.ListNetworks = f.listNetworks
	return job.Client.FindSubnetworks(job.Context(), req, job.StreamOptions()...)
}

func (f *subnetworksFlags) enumerateMaximal(job *mining.Job) subnetworkResults {
	req := &f.maximalRequest
	req.Graph = job.Graph
	req.Compare = job.Compare
	req.Options = job.Options
	req.ListNetworks = f.listNetworks
	if f.greedy {
		req.Greedy = true
		req.Edges = f.findRequest.GetEdges()
		req.Top = f.findRequest.GetTop()
	}
	return job.Client.EnumerateMaximalSubnetworks(job.Context(), req, job.StreamOptions()...)
}

func (f *subnetworksFlags) measure(job *mining.Job) (subnetworkResults, error) {
	subnetworks, err := input.Subnetworks(job.Command, job.Client, f.measurePath)
	if err != nil {
		return nil, err
	}
	req := &pb.MeasureSubnetworksRequest{
		Graph:        job.Graph,
		Compare:      job.Compare,
		Options:      job.Options,
		ListNetworks: f.listNetworks,
		Subnetworks:  subnetworks,
	}
	return job.Client.MeasureSubnetworks(job.Context(), req, job.StreamOptions()...), nil
}

func (f *subnetworksFlags) layout(job *mining.Job) (output.SubnetworkLayout, error) {
	measures := f.measurePath != ""
	columns := tabular.SubnetworkColumns{
		Ranked:         !f.maximal && !measures,
		TimeBudget:     f.mining.TimeBudget != 0,
		CompareSupport: job.Compare != nil,
		Name:           measures,
		Networks:       f.listNetworks,
	}
	collection, err := f.describeCollection(job)
	return output.SubnetworkLayout{SubnetworkColumns: columns, Collection: collection}, err
}

// describeCollection asks the server only for what the style shows.
func (f *subnetworksFlags) describeCollection(job *mining.Job) (figure.Collection, error) {
	if !output.ShowsDirection(job.Out.Style()) {
		return figure.Collection{}, nil
	}
	info, err := job.GraphInfo()
	collection := figure.Collection{
		// The files themselves may have said that their edges have no direction.
		Directed: info.GetDirected() && !f.mining.Input.Undirected(),
		Networks: int(info.GetNetworks()),
	}
	if err != nil || job.Compare == nil || job.Out.Style() != figure.SVG {
		return collection, err
	}
	compared, err := job.Client.GetGraph(job.Context(), job.Compare.GetId())
	collection.CompareNetworks = int(compared.GetNetworks())
	return collection, err
}
