package server_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// The graphs and requests that the released resume tokens belong to. A token is tied to both, so
// none of them may change: add new ones instead.

// dice draws from PCG alone, whose output no version of Go will change.
type dice struct{ source *rand.PCG }

func newDice(seed uint64) dice {
	return dice{source: rand.NewPCG(seed, 0)}
}

func (d dice) chance(percent int) bool {
	return int(d.source.Uint64()%100) < percent
}

// tokenGraph is a file, and how to read it.
type tokenGraph struct {
	content string
	read    *pb.ReadOptions
}

// drawBipartite has each edge with the chance, in percent, that density gives for its ends.
func drawBipartite(seed uint64, left, right int, density func(l, r int) int) tokenGraph {
	d := newDice(seed)
	var edges strings.Builder
	for l := range left {
		for r := range right {
			if d.chance(density(l, r)) {
				fmt.Fprintf(&edges, "l%d\tr%d\n", l, r)
			}
		}
	}
	return tokenGraph{content: edges.String(), read: &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_BIPARTITE}}
}

func evenly(percent int) func(l, r int) int {
	return func(int, int) int { return percent }
}

// withHubs favours the first vertices of each side, as real graphs favour a few. The last have one
// neighbour or two, and so are often twins.
func withHubs(l, r int) int {
	return 1 + 30000/((l+20)*(r+5))
}

func drawNetwork(seed uint64, nodes, percent int) tokenGraph {
	d := newDice(seed)
	var edges strings.Builder
	for a := range nodes {
		for b := range a {
			if d.chance(percent) {
				fmt.Fprintf(&edges, "n%d\tn%d\n", a, b)
			}
		}
	}
	read := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_NETWORK, Undirected: true}
	return tokenGraph{content: edges.String(), read: read}
}

// drawCollection draws a template, and gives each network 50% to 85% of its edges.
func drawCollection(seed uint64, networks, nodes, percent int, undirected bool) tokenGraph {
	d := newDice(seed)
	var edges strings.Builder
	for a := range nodes {
		for b := range nodes {
			if a == b || !d.chance(percent) {
				continue
			}
			share := 50 + 5*((a+b)%8)
			for network := range networks {
				if d.chance(share) {
					fmt.Fprintf(&edges, "g%d\tn%d\tn%d\n", network, a, b)
				}
			}
		}
	}
	read := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION, Undirected: undirected}
	return tokenGraph{content: edges.String(), read: read}
}

// tokenCase is an enumeration. Its request lacks the graph and the options.
type tokenCase struct {
	name    string
	graph   tokenGraph
	request proto.Message
}

func bicliqueTokenCases() []tokenCase {
	type request = pb.EnumerateBicliquesRequest
	const (
		mbea  = pb.Algorithm_ALGORITHM_MBEA
		imbea = pb.Algorithm_ALGORITHM_IMBEA
	)
	// The tuned search has one kernel for nodes of up to 64 rows, and one for wider nodes. square
	// needs only the first; tall and flat stay in the second for several levels, and branch on
	// opposite sides; hubs mixes both.
	square := drawBipartite(1, 30, 30, evenly(50))
	tall := drawBipartite(2, 500, 12, evenly(65))
	flat := drawBipartite(3, 12, 500, evenly(65))
	hubs := drawBipartite(4, 400, 120, withHubs)
	itemsetsOfOne := &request{MaximalItemsets: true, MinLeft: 4, Containing: []string{"l0"}}
	return []tokenCase{
		{name: "bicliques/square", graph: square, request: &request{}},
		{name: "bicliques/square-mbea", graph: square, request: &request{Algorithm: mbea}},
		{name: "bicliques/square-imbea", graph: square, request: &request{Algorithm: imbea}},
		{name: "bicliques/square-min", graph: square, request: &request{MinLeft: 4, MinRight: 3}},
		{name: "bicliques/square-max", graph: square, request: &request{MaxLeft: 5}},
		{name: "bicliques/tall", graph: tall, request: &request{}},
		{name: "bicliques/tall-imbea", graph: tall, request: &request{Algorithm: imbea}},
		{name: "bicliques/tall-range", graph: tall, request: &request{MinLeft: 20, MinRight: 2, MaxRight: 6}},
		{name: "bicliques/flat", graph: flat, request: &request{}},
		{name: "bicliques/flat-mbea", graph: flat, request: &request{Algorithm: mbea}},
		{name: "bicliques/hubs", graph: hubs, request: &request{}},
		{name: "bicliques/hubs-min", graph: hubs, request: &request{MinLeft: 3, MinRight: 3}},
		{name: "bicliques/hubs-max", graph: hubs, request: &request{MaxLeft: 3, MaxRight: 20}},
		{name: "bicliques/hubs-mbea-max", graph: hubs, request: &request{Algorithm: mbea, MaxRight: 4}},
		{name: "bicliques/hubs-imbea-min", graph: hubs, request: &request{Algorithm: imbea, MinLeft: 4}},
		{name: "bicliques/square-containing", graph: square, request: &request{Containing: []string{"l0"}}},
		{name: "bicliques/hubs-containing", graph: hubs, request: &request{Containing: []string{"l0", "r0"}}},
		{name: "bicliques/square-itemsets", graph: square, request: &request{MaximalItemsets: true, MinLeft: 4}},
		{name: "bicliques/tall-itemsets", graph: tall, request: &request{MaximalItemsets: true, MinLeft: 50}},
		{name: "bicliques/hubs-itemsets", graph: hubs, request: &request{MaximalItemsets: true, MinLeft: 3}},
		{name: "bicliques/square-itemsets-containing", graph: square, request: itemsetsOfOne},
		{name: "bicliques/flat-exclusive", graph: flat, request: &request{Exclusive: true}},
	}
}

func quasiBicliqueTokenCases() []tokenCase {
	missing := func(each, minSide uint32) *pb.EnumerateQuasiBicliquesRequest {
		return &pb.EnumerateQuasiBicliquesRequest{MaxMissing: &each, MinSide: minSide}
	}
	twoInAll := missing(1, 4)
	twoInAll.MaxMissingTotal = new(uint32(2))
	// The search works on single words where a node has up to 64 vertices a side and each may miss
	// up to 3. wide and four-missing are past those bounds. With nothing missing, the search is that
	// for bicliques.
	return []tokenCase{
		{name: "quasi/one-missing", graph: drawBipartite(5, 24, 24, evenly(40)), request: missing(1, 4)},
		{name: "quasi/two-missing", graph: drawBipartite(6, 14, 14, evenly(50)), request: missing(2, 5)},
		{name: "quasi/four-missing", graph: drawBipartite(7, 14, 14, evenly(62)), request: missing(4, 9)},
		{name: "quasi/two-in-all", graph: drawBipartite(8, 22, 22, evenly(45)), request: twoInAll},
		{name: "quasi/wide", graph: drawBipartite(9, 100, 7, evenly(96)), request: missing(1, 6)},
		{name: "quasi/network", graph: drawNetwork(10, 26, 35), request: missing(1, 4)},
		{name: "quasi/network-complete", graph: drawNetwork(11, 150, 15), request: missing(0, 2)},
		{name: "quasi/complete", graph: drawBipartite(12, 300, 14, evenly(40)), request: missing(0, 3)},
	}
}

func subnetworkTokenCases() []tokenCase {
	type request = pb.EnumerateMaximalSubnetworksRequest
	aQuarter := &pb.EnumerateMaximalSubnetworksRequest_MinSupportShare{MinSupportShare: 0.25}
	few := drawCollection(13, 16, 14, 25, false)
	// The networks that have an edge no longer fit one word.
	many := drawCollection(14, 80, 12, 25, false)
	undirected := drawCollection(15, 24, 16, 15, true)
	return []tokenCase{
		{name: "subnetworks/few", graph: few, request: &request{Threshold: atLeast(5)}},
		{name: "subnetworks/many", graph: many, request: &request{Threshold: atLeast(18)}},
		{name: "subnetworks/undirected", graph: undirected, request: &request{Threshold: aQuarter}},
	}
}
