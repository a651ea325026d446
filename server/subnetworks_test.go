package server_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const tinyCollection = "n1 a b\nn1 b c\nn2 a b\nn2 b c\nn2 c a\nn3 a b\nn4 x y\n"

func atLeast(n uint32) *pb.EnumerateMaximalSubnetworksRequest_MinSupport {
	return &pb.EnumerateMaximalSubnetworksRequest_MinSupport{MinSupport: n}
}

func TestFindSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	got, _ := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{
		Graph:        text(tinyCollection),
		Edges:        1,
		MaxEdges:     2,
		Top:          1,
		ListNetworks: true,
		Compare:      text("m1 a b\nm2 b c\n"),
	})
	if len(got) != 2 {
		t.Fatalf("found %+v", got)
	}
	wantEqual(t, "compared support of one edge", got[0].CompareSupport, 1)
	path := got[1]
	wantEqual(t, "edges", fmt.Sprint(path.Edges), "[[a b] [b c]]")
	wantEqual(t, "support", path.Support, 2)
	wantEqual(t, "networks", fmt.Sprint(path.Networks), "[n1 n2]")
	wantEqual(t, "compared support", path.CompareSupport, 0)
	wantEqual(t, "optimal", path.Optimal, true)
	if math.Abs(path.Probability-0.375) > 1e-12 {
		t.Errorf("probability %v, want 0.375", path.Probability)
	}
}

func TestEnumerateMaximalSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	got, _ := all(t, r.EnumerateMaximalSubnetworks, &pb.EnumerateMaximalSubnetworksRequest{
		Graph:     text(tinyCollection),
		Threshold: &pb.EnumerateMaximalSubnetworksRequest_MinSupportShare{MinSupportShare: 0.3},
	})
	if len(got) != 1 || len(got[0].Edges) != 2 {
		t.Errorf("maximal %+v", got)
	}

	inEveryNetwork := &pb.EnumerateMaximalSubnetworksRequest{Graph: text(tinyCollection)}
	_, summary := all(t, r.EnumerateMaximalSubnetworks, inEveryNetwork)
	wantEqual(t, "note", summary.GetNote(), "no edge has support 4; the highest is 3")
}

func TestMeasureSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	got, _ := all(t, r.MeasureSubnetworks, &pb.MeasureSubnetworksRequest{
		Graph:       text(tinyCollection),
		Subnetworks: text("s b c\nunknown b a\n"),
	})
	if len(got) != 2 {
		t.Fatalf("measured %+v", got)
	}
	wantEqual(t, "support", got[0].Support, 2)
	absent := got[1]
	wantEqual(t, "name", absent.Name, "unknown")
	wantEqual(t, "support of an absent edge", absent.Support, 0)
	wantEqual(t, "score of an absent edge", absent.Score, math.Inf(1))
}

func TestBadSubnetworkRequests(t *testing.T) {
	r := start(t, server.Config{})
	byMention := map[string]*pb.FindSubnetworksRequest{
		"no networks": {Graph: &pb.GraphSource{Source: &pb.GraphSource_Collection{}}},
		"edges":       {Graph: text(tinyCollection), Edges: 1001},
		"top":         {Graph: text(tinyCollection), Top: 1 << 30},
	}
	for mention, req := range byMention {
		refused(t, r.FindSubnetworks, req, invalidField, mention)
	}

	tooFrequent := &pb.EnumerateMaximalSubnetworksRequest{Graph: text(tinyCollection), Threshold: atLeast(5)}
	refused(t, r.EnumerateMaximalSubnetworks, tooFrequent, invalidField, "min_support")
}

func TestPublishedSubnetworks(t *testing.T) {
	r := start(t, server.Config{})
	directed := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION}
	undirected := &pb.ReadOptions{Kind: pb.GraphKind_GRAPH_KIND_COLLECTION, Undirected: true}
	collections := map[string]*pb.GraphSource{
		"neph":  r.publicGraph(t, directed, "networks/neph2012/*/*"),
		"kegg":  r.publicGraph(t, directed, "networks/kegg*"),
		"fao":   r.publicGraph(t, directed, "networks/fao*"),
		"euair": r.publicGraph(t, undirected, "networks/euair*"),
	}

	t.Run("sizes in Table 1", func(t *testing.T) {
		info := must(r.GetGraph(t.Context(), collections["neph"].GetId()))
		wantEqual(t, "networks", info.GetNetworks(), 41)
		wantEqual(t, "nodes of all networks", info.GetNetworkNodes(), 21377)
		wantEqual(t, "edges", info.GetEdges(), 574122)
		wantEqual(t, "nodes", info.GetNodes(), 538)
		wantEqual(t, "template edges", info.GetTemplateEdges(), 47945)
	})

	t.Run("most probable", func(t *testing.T) {
		const top = 50
		cases := []struct {
			collection string
			edges      uint32
			// The best score, the worst, and the sum of all.
			scores string
		}{
			{collection: "neph", edges: 20, scores: "0.000000 0.000000 0.000000"},
			{collection: "kegg", edges: 10, scores: "0.360279 0.378461 18.841027"},
			{collection: "kegg", edges: 15, scores: "0.581810 0.590860 29.273596"},
			{collection: "kegg", edges: 20, scores: "0.803321 0.803321 40.166039"},
			{collection: "fao", edges: 10, scores: "4.382564 4.909729 237.184430"},
			{collection: "fao", edges: 20, scores: "13.581237 13.830304 687.790668"},
			{collection: "euair", edges: 10, scores: "23.749184 23.749184 1187.459220"},
		}
		for _, c := range cases {
			req := &pb.FindSubnetworksRequest{Graph: collections[c.collection], Edges: c.edges, Top: top}
			got, _ := all(t, r.FindSubnetworks, req)
			sum := 0.0
			for _, result := range got {
				sum += result.Score
			}
			name := fmt.Sprintf("%s, %d edges", c.collection, c.edges)
			worst := got[top-1]
			wantEqual(t, name+": scores", fmt.Sprintf("%f %f %f", got[0].Score, worst.Score, sum), c.scores)
			wantEqual(t, name+": optimal", worst.Optimal, true)
		}
	})

	t.Run("most frequent", func(t *testing.T) {
		supportByEdges := map[uint32]int{10: 107, 15: 105, 20: 104}
		for edges, support := range supportByEdges {
			got, _ := all(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{
				Graph: collections["kegg"],
				Edges: edges,
				Top:   1,
				Rank:  pb.Rank_RANK_FREQUENT,
			})
			wantEqual(t, fmt.Sprintf("support with %d edges", edges), got[0].Support, support)
		}
	})

	t.Run("maximal", func(t *testing.T) {
		cases := []struct {
			collection       string
			support          uint32
			count, mostEdges int
		}{
			{collection: "neph", support: 41, count: 1, mostEdges: 2451},
			{collection: "neph", support: 40, count: 38, mostEdges: 2632},
			{collection: "neph", support: 39, count: 709, mostEdges: 2815},
			{collection: "neph", support: 38, count: 8661, mostEdges: 3027},
			{collection: "kegg", support: 107, count: 69, mostEdges: 10},
			{collection: "kegg", support: 105, count: 162, mostEdges: 16},
			{collection: "kegg", support: 104, count: 246, mostEdges: 20},
			{collection: "kegg", support: 100, count: 1710, mostEdges: 34},
			{collection: "fao", support: 100, count: 30, mostEdges: 6},
			{collection: "euair", support: 3, count: 70, mostEdges: 4},
		}
		for _, c := range cases {
			req := &pb.EnumerateMaximalSubnetworksRequest{
				Graph:     collections[c.collection],
				Threshold: atLeast(c.support),
			}
			var count, mostEdges int
			for result, err := range r.EnumerateMaximalSubnetworks(t.Context(), req) {
				count++
				mostEdges = max(mostEdges, len(must(result, err).Edges))
			}
			name := fmt.Sprintf("%s, support %d", c.collection, c.support)
			wantEqual(t, name+": count", count, c.count)
			wantEqual(t, name+": most edges", mostEdges, c.mostEdges)
		}
	})
}

func TestAGeneratedCollectionHoldsWhatWasPlanted(t *testing.T) {
	r := start(t, server.Config{})
	model := &pb.CollectionModel{
		Base:         crown(6),
		Networks:     10,
		MutationRate: 0.2,
		PlantedEdges: 4,
		PlantedShare: 0.8,
	}
	req := &pb.GenerateGraphRequest{Model: &pb.GenerateGraphRequest_Collection{Collection: model}}
	response := must(r.GenerateGraph(t.Context(), req))

	planted := &pb.Network{Edges: response.GetPlanted()}
	got, _ := all(t, r.MeasureSubnetworks, &pb.MeasureSubnetworksRequest{
		Graph:       client.Stored(response.GetGraph().GetId()),
		Subnetworks: &pb.GraphSource{Source: &pb.GraphSource_Network{Network: planted}},
	})
	if len(got) != 1 {
		t.Fatalf("measured %+v", got)
	}
	if len(got[0].Edges) != 4 || got[0].Support < 8 {
		t.Errorf("the planted subnetwork: %+v", got[0])
	}
}

func TestAHugeGraphIsNotGenerated(t *testing.T) {
	r := start(t, server.Config{})
	model := &pb.BipartiteModel{Left: 1 << 30, Right: 1 << 30, Density: 1}
	req := &pb.GenerateGraphRequest{Model: &pb.GenerateGraphRequest_Bipartite{Bipartite: model}}
	_, err := r.GenerateGraph(t.Context(), req)
	wantError(t, err, limitExceeded, "--max-edges")
}
