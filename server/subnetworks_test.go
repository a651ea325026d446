package server_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const tinyCollection = "n1 a b\nn1 b c\nn2 a b\nn2 b c\nn2 c a\nn3 a b\nn4 x y\n"

func atLeast(n uint32) *pb.EnumerateMaximalSubnetworksRequest_MinSupport {
	return &pb.EnumerateMaximalSubnetworksRequest_MinSupport{MinSupport: n}
}

func TestSubnetworkCalls(t *testing.T) {
	r := start(t, server.Config{})
	got, _ := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{
		Graph: text(tinyCollection), Edges: 1, MaxEdges: 2, Top: 1, ListNetworks: true, Compare: text("m1 a b\nm2 b c\n"),
	})
	if len(got) != 2 || fmt.Sprint(got[1].Edges, got[1].Support, got[1].Networks, got[0].CompareSupport, got[1].CompareSupport) != "[[a b] [b c]] 2 [n1 n2] 1 0" ||
		math.Abs(got[1].Probability-0.375) > 1e-12 || !got[1].Optimal {
		t.Errorf("found %+v", got)
	}
	got, _ = all(t, r.EnumerateMaximalSubnetworks, &pb.EnumerateMaximalSubnetworksRequest{
		Graph: text(tinyCollection), Threshold: &pb.EnumerateMaximalSubnetworksRequest_MinSupportShare{MinSupportShare: 0.3},
	})
	if len(got) != 1 || len(got[0].Edges) != 2 {
		t.Errorf("maximal %+v", got)
	}
	got, _ = all(t, r.MeasureSubnetworks, &pb.MeasureSubnetworksRequest{Graph: text(tinyCollection), Subnetworks: text("s b c\nunknown b a\n")})
	if len(got) != 2 || got[0].Support != 2 || got[1].Name != "unknown" || got[1].Support != 0 || !math.IsInf(got[1].Score, 1) {
		t.Errorf("measured %+v", got)
	}
	if _, summary := all(t, r.EnumerateMaximalSubnetworks, &pb.EnumerateMaximalSubnetworksRequest{Graph: text(tinyCollection)}); summary.GetNote() != "no edge has support 4; the highest is 3" {
		t.Errorf("summary %v", summary)
	}
	empty := &pb.GraphSource{Source: &pb.GraphSource_Collection{}}
	refused(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: empty}, invalidField, "no networks")
	refused(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: text(tinyCollection), Edges: 1001}, invalidField, "edges")
	refused(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: text(tinyCollection), Top: 1 << 30}, invalidField, "top")
	refused(t, r.EnumerateMaximalSubnetworks, &pb.EnumerateMaximalSubnetworksRequest{Graph: text(tinyCollection), Threshold: atLeast(5)}, invalidField, "min_support")
}

func TestPublishedSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	directed := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}
	neph, kegg, fao := r.real(t, directed, "networks/neph2012/*/*"), r.real(t, directed, "networks/kegg*"), r.real(t, directed, "networks/fao*")
	euair := r.real(t, &pb.ReadOptions{Kind: directed.GetKind(), Undirected: true}, "networks/euair*")
	if g := must(r.GetGraph(t.Context(), neph.GetId())); fmt.Sprint(g.GetNetworks(), g.GetNetworkNodes(), g.GetEdges(), g.GetNodes(), g.GetTemplateEdges()) != "41 21377 574122 538 47945" {
		t.Errorf("Table 1: %v", g)
	}
	for _, c := range []struct {
		graph *pb.GraphSource
		k     uint32
		want  string
	}{
		{neph, 20, "0.000000 0.000000 0.000000"},
		{kegg, 10, "0.360279 0.378461 18.841027"},
		{kegg, 15, "0.581810 0.590860 29.273596"},
		{kegg, 20, "0.803321 0.803321 40.166039"},
		{fao, 10, "4.382564 4.909729 237.184430"},
		{fao, 20, "13.581237 13.830304 687.790668"},
		{euair, 10, "23.749184 23.749184 1187.459220"},
	} {
		got, _ := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: c.graph, Edges: c.k, Top: 50})
		sum := 0.0
		for _, result := range got {
			sum += result.Score
		}
		if scores := fmt.Sprintf("%f %f %f", got[0].Score, got[49].Score, sum); scores != c.want || !got[49].Optimal {
			t.Errorf("k=%d: scores %s, want %s", c.k, scores, c.want)
		}
	}
	for k, want := range map[uint32]int{10: 107, 15: 105, 20: 104} {
		if got, _ := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: kegg, Edges: k, Top: 1, Rank: pb.Rank_RANK_FREQUENT}); got[0].Support != want {
			t.Errorf("k=%d: support %d, want %d", k, got[0].Support, want)
		}
	}
	for graph, cases := range map[*pb.GraphSource][][3]int{
		neph:  {{41, 1, 2451}, {40, 38, 2632}, {39, 709, 2815}, {38, 8661, 3027}},
		kegg:  {{107, 69, 10}, {105, 162, 16}, {104, 246, 20}, {100, 1710, 34}},
		fao:   {{100, 30, 6}},
		euair: {{3, 70, 4}},
	} {
		for _, want := range cases {
			var sizes []int
			for result, err := range r.EnumerateMaximalSubnetworks(t.Context(), &pb.EnumerateMaximalSubnetworksRequest{Graph: graph, Threshold: atLeast(uint32(want[0]))}) {
				sizes = append(sizes, len(must(result, err).Edges))
			}
			if got := [3]int{want[0], len(sizes), slices.Max(sizes)}; got != want {
				t.Errorf("support, count and largest: %v, want %v", got, want)
			}
		}
	}
}

func TestGenerateGraph(t *testing.T) {
	r := start(t, server.Config{})
	response := must(r.GenerateGraph(t.Context(), &pb.GenerateGraphRequest{Model: &pb.GenerateGraphRequest_Collection{
		Collection: &pb.CollectionModel{Base: crown(6), Networks: 10, MutationRate: 0.2, PlantedEdges: 4, PlantedShare: 0.8},
	}}))
	got, _ := all(t, r.MeasureSubnetworks, &pb.MeasureSubnetworksRequest{
		Graph:       client.Stored(response.GetGraph().GetId()),
		Subnetworks: &pb.GraphSource{Source: &pb.GraphSource_Network{Network: &pb.Network{Edges: response.GetPlanted()}}},
	})
	if len(got) != 1 || len(got[0].Edges) != 4 || got[0].Support < 8 {
		t.Errorf("the planted subnetwork: %+v", got)
	}
	_, err := r.GenerateGraph(t.Context(), &pb.GenerateGraphRequest{Model: &pb.GenerateGraphRequest_Bipartite{Bipartite: &pb.BipartiteModel{Left: 1 << 30, Right: 1 << 30, Density: 1}}})
	wantError(t, err, pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, "--max-edges")
}
