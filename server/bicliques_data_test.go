package server_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// published holds the known answers for the public bipartite graphs; -1 and "" mark unknown ones.
var published = []struct {
	file                  string
	bicliques, sidesThree int
	vertexMax, edgeMax    string
	edgeMaxSidesTwo, arcs int
}{
	{"south_africa.tsv", 8, 0, "K3,2 K4,1", "K3,2", 6, 8},
	{"southern_women.tsv", 63, 22, "K14,1", "K5,4", 20, 134},
	{"club_membership.tsv", 60, 8, "K21,1", "K11,2", 22, 112},
	{"corporate_leadership.tsv", 66, 8, "K12,1", "K9,2", 18, 131},
	{"american_revolution.tsv", 14, 1, "K59,1", "K59,1", 18, 19},
	{"crime.tsv", 620, 0, "K1,25", "K1,25", 10, 655},
	{"arxiv_condmat.tsv", 21905, 1303, "K1,116", "K1,116", 80, 27813},
	{"graph.el", 3, 0, "K5,1", "K2,3", 6, 2},
	{"example1.el", 13, 0, "K5,1", "K2,3 K3,2", 6, 16},
	{"example2.el", 12, 1, "K7,1", "K3,3", 9, 18},
	{"example3.el", 209, 14, "K321,1", "K321,1", 250, 201},
	{"example4.bmat", 21, 6, "K31,1", "K19,3", 57, 24},
	{"example5.bmat", 6, 0, "K3,1", "K3,1", 0, 6},
	{"livingbeings.cxt", 18, -1, "", "", -1, -1},
	{"unicode.tsv", 460, 42, "K141,1", "K141,1", 36, 859},
	{"ucforum.tsv", 16261, 6127, "K126,1", "K126,1", 74, 58738},
	{"hallmark.gmt", 1733, 319, "K1,200", "K2,101", 202, 4871},
	{"kegg2016.gmt", 58488, 52409, "K1,1239", "K1,1239", 704, 240624},
	{"marvel.tsv", 206135, -1, "", "", 2352, -1},
	{"mushroom.dat", 233115, -1, "", "", -1, -1},
	{"gobp2021.gmt", 1154283, -1, "", "", -1, -1},
	{"youtube.txt", 1826587, -1, "", "", 2634, -1},
	{"retail.dat.gz", 2183307, -1, "", "", -1, -1},
	{"msigdb_c2.gmt.gz", 38377389, -1, "", "", -1, -1},
}

func sizeNames(sizes []*pb.SizeCount) string {
	var names []string
	for _, s := range sizes {
		names = append(names, fmt.Sprintf("K%d,%d", s.GetLeft(), s.GetRight()))
	}
	return strings.Join(names, " ")
}

func TestPublishedBicliqueCounts(t *testing.T) {
	r := start(t, server.Config{})
	for _, want := range published {
		t.Run(want.file, func(t *testing.T) {
			g := r.real(t, nil, "bipartite/"+want.file)
			if _, got := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: g, CountOnly: true}); int(got.GetResults()) != want.bicliques {
				t.Errorf("counted %d, want %d", got.GetResults(), want.bicliques)
			}
			if want.bicliques < 2_000_000 {
				streamed := 0
				for _, err := range r.EnumerateBicliques(t.Context(), &pb.EnumerateBicliquesRequest{Graph: g}) {
					if streamed++; err != nil {
						t.Fatal(err)
					}
				}
				if streamed != want.bicliques {
					t.Errorf("streamed %d, want %d", streamed, want.bicliques)
				}
			}
			if want.sidesThree < 0 {
				return
			}
			for _, algorithm := range []pb.Algorithm{pb.Algorithm_ALGORITHM_UNSPECIFIED, pb.Algorithm_ALGORITHM_IMBEA} {
				if got, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: g, MinLeft: 3, MinRight: 3, Algorithm: algorithm}); len(got) != want.sidesThree {
					t.Errorf("%v: %d with sides of 3, want %d", algorithm, len(got), want.sidesThree)
				}
			}
			_, summary := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: g})
			if got := summary.GetBicliques(); sizeNames(got.GetVertexMaximum()) != want.vertexMax || sizeNames(got.GetEdgeMaximum()) != want.edgeMax {
				t.Errorf("maxima %v, want %s and %s", got, want.vertexMax, want.edgeMax)
			}
		})
	}
}

func TestPublishedMaxima(t *testing.T) {
	r := start(t, server.Config{})
	best := func(req *pb.FindMaximumBicliqueRequest) (size string, edges int) {
		answers, _ := all(t, r.FindMaximumBiclique, req)
		if len(answers) == 0 {
			return "none", 0
		}
		b := answers[len(answers)-1]
		if !b.Optimal {
			t.Errorf("unproven: %+v", b)
		}
		return fmt.Sprintf("K%d,%d", len(b.Left), len(b.Right)), int(b.Edges)
	}
	for _, want := range published {
		if want.edgeMaxSidesTwo < 0 {
			continue
		}
		g := r.real(t, nil, "bipartite/"+want.file)
		if _, edges := best(&pb.FindMaximumBicliqueRequest{Graph: g, MinLeft: 2, MinRight: 2}); edges != want.edgeMaxSidesTwo {
			t.Errorf("%s: %d edges with sides of 2, want %d", want.file, edges, want.edgeMaxSidesTwo)
		}
		for by, sizes := range map[pb.Measure]string{pb.Measure_MEASURE_EDGES: want.edgeMax, pb.Measure_MEASURE_VERTICES: want.vertexMax} {
			if size, _ := best(&pb.FindMaximumBicliqueRequest{Graph: g, By: by}); sizes != "" && !slices.Contains(strings.Fields(sizes), size) {
				t.Errorf("%s: %v gives %s, want %s", want.file, by, size, sizes)
			}
		}
	}
}

func TestGetGraphReportsTheClassThatAMethodNeeds(t *testing.T) {
	r := start(t, server.Config{})
	path, cycle := r.put(t, nil, "a x\nb x\nb y\n"), r.put(t, nil, crownText(3))
	if must(r.GetGraph(t.Context(), path)).GetGraphClass() != pb.GraphClass_GRAPH_CLASS_PERMUTATION || must(r.GetGraph(t.Context(), cycle)).GetGraphClass() != pb.GraphClass_GRAPH_CLASS_GENERAL {
		t.Error("wrong classes")
	}
	refused(t, r.FindMaximumBiclique, &pb.FindMaximumBicliqueRequest{Graph: crown(3), Method: pb.Method_METHOD_BICONVEX}, pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH, "not convex")
}

func TestPublishedArcCounts(t *testing.T) {
	r := start(t, server.Config{})
	for _, want := range published {
		if want.arcs < 0 {
			continue
		}
		nodes, summary := all(t, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: r.real(t, nil, "bipartite/"+want.file)})
		arcs := 0
		for _, node := range nodes {
			arcs += len(node.Children)
		}
		if len(nodes) != want.bicliques || arcs != want.arcs || int(summary.GetHierarchy().GetArcs()) != arcs {
			t.Errorf("%s: %d nodes and %d arcs, %v", want.file, len(nodes), arcs, summary)
		}
	}
}
