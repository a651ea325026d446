package server_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func specificPairs(graph, compare *pb.GraphSource) *pb.FindSubnetworksRequest {
	return &pb.FindSubnetworksRequest{Graph: graph, Compare: compare, Edges: 2, Rank: pb.Rank_RANK_SPECIFIC}
}

func TestSpecificSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	// The labels come in another order, and both networks have the edge from a to b.
	const other = "m1 c a\nm1 b c\nm1 a b\nm2 a b\nm2 c b\n"
	collection := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}
	stored := client.Stored(r.put(t, &pb.UploadGraphRequest{Read: collection}, other))
	for _, compare := range []*pb.GraphSource{text(other), stored} {
		got, _ := all(t, r.FindSubnetworks, specificPairs(text(tinyCollection), compare))
		if len(got) != 1 {
			t.Fatalf("found %+v", got)
		}
		wantEqual(t, "edges", fmt.Sprint(got[0].Edges), "[[b c] [c a]]")
		wantEqual(t, "probability", fmt.Sprintf("%.9f", got[0].Probability), "0.031250000")
		wantEqual(t, "support", got[0].Support, 1)
		wantEqual(t, "compared support", got[0].CompareSupport, 1)
		wantEqual(t, "optimal", got[0].Optimal, true)
	}

	itself := specificPairs(stored, stored)
	itself.Edges = 4
	_, summary := all(t, r.FindSubnetworks, itself)
	wantEqual(t, "note", summary.GetNote(),
		"no connected part of the networks' union has 4 edges, apart from edges that every compared network has")

	refused(t, r.FindSubnetworks, specificPairs(stored, nil), invalidField, "compare")
}

func TestADoubtfulComparisonGetsANotice(t *testing.T) {
	r := start(t, server.Config{})
	undirected := text(tinyCollection)
	undirected.Read = &pb.ReadOptions{Undirected: true}
	byNotice := map[string]*pb.FindSubnetworksRequest{
		"none of the same node labels":      specificPairs(text(tinyCollection), text("m1 A B\nm2 B C\n")),
		"match in both directions":          specificPairs(text(tinyCollection), undirected),
		"directions in compare are ignored": specificPairs(undirected, text(tinyCollection)),
		"":                                  specificPairs(text(tinyCollection), text("m1 b a\nm2 c b\n")),
	}
	for want, req := range byNotice {
		var got string
		keep := client.OnNotice(func(notice *pb.Notice) {
			if !notice.GetOverview() && strings.Contains(notice.GetMessage(), "compare") {
				got += notice.GetMessage()
			}
		})
		for result, err := range r.FindSubnetworks(t.Context(), req, keep) {
			must(result, err)
		}
		if !strings.Contains(got, want) || (want == "" && got != "") {
			t.Errorf("got the notices %q, want %q", got, want)
		}
	}
}

func TestDistinctSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	const paths = "n1 a b\nn1 b c\nn1 c d\nn1 d e\nn2 a b\nn2 b c\nn2 c d\nn3 a b\nn3 b c\n"
	for _, rank := range []pb.Rank{pb.Rank_RANK_PROBABLE, pb.Rank_RANK_FREQUENT, pb.Rank_RANK_SPECIFIC} {
		got, summary := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{
			Graph:    text(paths),
			Compare:  text("m1 e a\nm2 e b\n"),
			Edges:    2,
			Rank:     rank,
			Distinct: true,
		})
		if len(got) != 2 {
			t.Fatalf("%v: found %+v", rank, got)
		}
		wantEqual(t, "first", fmt.Sprint(got[0].Edges), "[[a b] [b c]]")
		wantEqual(t, "second", fmt.Sprint(got[1].Edges), "[[c d] [d e]]")
		wantEqual(t, "optimal", got[1].Optimal, true)
		wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_COMPLETE)
	}
}

func TestWhatIsSpecificToNephsBloodNetworks(t *testing.T) {
	r := start(t, server.Config{})
	read := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}
	// CD20, CD34, GM06990, GM12865, K562, NB4 and hTH1, and then the rest.
	blood := r.publicGraph(t, read, "networks/neph2012/[CGK]*/*", "networks/neph2012/[Nh][BT]*/*")
	others := r.publicGraph(t, read, "networks/neph2012/[AHISf]*/*", "networks/neph2012/[Nh][HE]*/*")
	wantEqual(t, "blood networks", must(r.GetGraph(t.Context(), blood.GetId())).GetNetworks(), 7)
	wantEqual(t, "other networks", must(r.GetGraph(t.Context(), others.GetId())).GetNetworks(), 34)

	req := specificPairs(blood, others)
	req.Edges = 3
	req.MaxEdges = 5
	req.Top = 1
	got, _ := all(t, r.FindSubnetworks, req)
	wantEqual(t, "scores", fmt.Sprintf("%f %f", got[0].Score, got[2].Score), "0.089559 0.149265")
	for _, edge := range got[2].Edges {
		// The files name the target first.
		if edge[0] != "MYB" || !strings.HasPrefix(edge[1], "IRF") {
			t.Errorf("%v is no IRF factor that regulates MYB", edge)
		}
	}
}
