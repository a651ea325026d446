package server_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// unknown marks a number that has no known answer.
const unknown = -1

// published holds the known answers for the public bipartite graphs.
var published = []struct {
	file                    string
	bicliques               int
	withSidesOfThree        int
	arcs                    int
	mostEdgesWithSidesOfTwo int
	// The sizes that tie for the maximum, or "" if they are unknown.
	vertexMaxima, edgeMaxima string
}{
	{
		file: "south_africa.tsv", bicliques: 8, withSidesOfThree: 0, arcs: 8,
		vertexMaxima: "K3,2 K4,1", edgeMaxima: "K3,2", mostEdgesWithSidesOfTwo: 6,
	},
	{
		file: "southern_women.tsv", bicliques: 63, withSidesOfThree: 22, arcs: 134,
		vertexMaxima: "K14,1", edgeMaxima: "K5,4", mostEdgesWithSidesOfTwo: 20,
	},
	{
		file: "club_membership.tsv", bicliques: 60, withSidesOfThree: 8, arcs: 112,
		vertexMaxima: "K21,1", edgeMaxima: "K11,2", mostEdgesWithSidesOfTwo: 22,
	},
	{
		file: "corporate_leadership.tsv", bicliques: 66, withSidesOfThree: 8, arcs: 131,
		vertexMaxima: "K12,1", edgeMaxima: "K9,2", mostEdgesWithSidesOfTwo: 18,
	},
	{
		file: "american_revolution.tsv", bicliques: 14, withSidesOfThree: 1, arcs: 19,
		vertexMaxima: "K59,1", edgeMaxima: "K59,1", mostEdgesWithSidesOfTwo: 18,
	},
	{
		file: "crime.tsv", bicliques: 620, withSidesOfThree: 0, arcs: 655,
		vertexMaxima: "K1,25", edgeMaxima: "K1,25", mostEdgesWithSidesOfTwo: 10,
	},
	{
		file: "arxiv_condmat.tsv", bicliques: 21905, withSidesOfThree: 1303, arcs: 27813,
		vertexMaxima: "K1,116", edgeMaxima: "K1,116", mostEdgesWithSidesOfTwo: 80,
	},
	{
		file: "graph.el", bicliques: 3, withSidesOfThree: 0, arcs: 2,
		vertexMaxima: "K5,1", edgeMaxima: "K2,3", mostEdgesWithSidesOfTwo: 6,
	},
	{
		file: "example1.el", bicliques: 13, withSidesOfThree: 0, arcs: 16,
		vertexMaxima: "K5,1", edgeMaxima: "K2,3 K3,2", mostEdgesWithSidesOfTwo: 6,
	},
	{
		file: "example2.el", bicliques: 12, withSidesOfThree: 1, arcs: 18,
		vertexMaxima: "K7,1", edgeMaxima: "K3,3", mostEdgesWithSidesOfTwo: 9,
	},
	{
		file: "example3.el", bicliques: 209, withSidesOfThree: 14, arcs: 201,
		vertexMaxima: "K321,1", edgeMaxima: "K321,1", mostEdgesWithSidesOfTwo: 250,
	},
	{
		file: "example4.bmat", bicliques: 21, withSidesOfThree: 6, arcs: 24,
		vertexMaxima: "K31,1", edgeMaxima: "K19,3", mostEdgesWithSidesOfTwo: 57,
	},
	{
		file: "example5.bmat", bicliques: 6, withSidesOfThree: 0, arcs: 6,
		vertexMaxima: "K3,1", edgeMaxima: "K3,1", mostEdgesWithSidesOfTwo: 0,
	},
	{
		file: "livingbeings.cxt", bicliques: 18, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: unknown,
	},
	{
		file: "unicode.tsv", bicliques: 460, withSidesOfThree: 42, arcs: 859,
		vertexMaxima: "K141,1", edgeMaxima: "K141,1", mostEdgesWithSidesOfTwo: 36,
	},
	{
		file: "ucforum.tsv", bicliques: 16261, withSidesOfThree: 6127, arcs: 58738,
		vertexMaxima: "K126,1", edgeMaxima: "K126,1", mostEdgesWithSidesOfTwo: 74,
	},
	{
		file: "hallmark.gmt", bicliques: 1733, withSidesOfThree: 319, arcs: 4871,
		vertexMaxima: "K1,200", edgeMaxima: "K2,101", mostEdgesWithSidesOfTwo: 202,
	},
	{
		file: "kegg2016.gmt", bicliques: 58488, withSidesOfThree: 52409, arcs: 240624,
		vertexMaxima: "K1,1239", edgeMaxima: "K1,1239", mostEdgesWithSidesOfTwo: 704,
	},
	{
		file: "marvel.tsv", bicliques: 206135, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: 2352,
	},
	{
		file: "mushroom.dat", bicliques: 233115, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: unknown,
	},
	{
		file: "gobp2021.gmt", bicliques: 1154283, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: unknown,
	},
	{
		file: "youtube.txt", bicliques: 1826587, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: 2634,
	},
	{
		file: "retail.dat.gz", bicliques: 2183307, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: unknown,
	},
	{
		file: "msigdb_c2.gmt.gz", bicliques: 38377389, withSidesOfThree: unknown, arcs: unknown,
		mostEdgesWithSidesOfTwo: unknown,
	},
}

func sizeName(left, right int) string {
	return fmt.Sprintf("K%d,%d", left, right)
}

func sizeNames(sizes []*pb.SizeCount) string {
	var names []string
	for _, size := range sizes {
		names = append(names, sizeName(int(size.GetLeft()), int(size.GetRight())))
	}
	return strings.Join(names, " ")
}

// countStreamed counts a graph's bicliques without keeping them.
func (r *rig) countStreamed(t *testing.T, g *pb.GraphSource) int {
	t.Helper()
	count := 0
	for _, err := range r.EnumerateBicliques(t.Context(), &pb.EnumerateBicliquesRequest{Graph: g}) {
		if err != nil {
			t.Fatal(err)
		}
		count++
	}
	return count
}

func TestPublishedBicliqueCounts(t *testing.T) {
	const tooManyToStream = 2_000_000
	algorithms := []pb.Algorithm{pb.Algorithm_ALGORITHM_UNSPECIFIED, pb.Algorithm_ALGORITHM_IMBEA}
	r := start(t, server.Config{})
	for _, want := range published {
		t.Run(want.file, func(t *testing.T) {
			g := r.publicGraph(t, nil, "bipartite/"+want.file)
			_, summary := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: g, CountOnly: true})
			wantEqual(t, "counted", int(summary.GetResults()), want.bicliques)
			if want.bicliques < tooManyToStream {
				wantEqual(t, "streamed", r.countStreamed(t, g), want.bicliques)
			}
			if want.withSidesOfThree == unknown {
				return
			}
			for _, algorithm := range algorithms {
				req := &pb.EnumerateBicliquesRequest{Graph: g, MinLeft: 3, MinRight: 3, Algorithm: algorithm}
				got, _ := all(t, r.EnumerateBicliques, req)
				wantEqual(t, algorithm.String()+" with sides of 3", len(got), want.withSidesOfThree)
			}
			_, summary = all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: g})
			maxima := summary.GetBicliques()
			wantEqual(t, "maxima by vertices", sizeNames(maxima.GetVertexMaximum()), want.vertexMaxima)
			wantEqual(t, "maxima by edges", sizeNames(maxima.GetEdgeMaximum()), want.edgeMaxima)
		})
	}
}

// provenMaximum returns the size of a request's answer, which must be optimal.
func (r *rig) provenMaximum(t *testing.T, req *pb.FindMaximumBicliqueRequest) (size string, edges int) {
	t.Helper()
	answers, _ := all(t, r.FindMaximumBiclique, req)
	if len(answers) == 0 {
		return "none", 0
	}
	best := answers[len(answers)-1]
	if !best.Optimal {
		t.Errorf("unproven: %+v", best)
	}
	return sizeName(len(best.Left), len(best.Right)), int(best.Edges)
}

func TestPublishedMaxima(t *testing.T) {
	r := start(t, server.Config{})
	for _, want := range published {
		if want.mostEdgesWithSidesOfTwo == unknown {
			continue
		}
		g := r.publicGraph(t, nil, "bipartite/"+want.file)
		_, edges := r.provenMaximum(t, &pb.FindMaximumBicliqueRequest{Graph: g, MinLeft: 2, MinRight: 2})
		wantEqual(t, want.file+": edges with sides of 2", edges, want.mostEdgesWithSidesOfTwo)

		maxima := map[pb.Measure]string{
			pb.Measure_MEASURE_EDGES:    want.edgeMaxima,
			pb.Measure_MEASURE_VERTICES: want.vertexMaxima,
		}
		for by, sizes := range maxima {
			size, _ := r.provenMaximum(t, &pb.FindMaximumBicliqueRequest{Graph: g, By: by})
			if sizes != "" && !slices.Contains(strings.Fields(sizes), size) {
				t.Errorf("%s: %v gives %s, want %s", want.file, by, size, sizes)
			}
		}
	}
}

func TestGetGraphReportsTheClassThatAMethodNeeds(t *testing.T) {
	r := start(t, server.Config{})
	classOf := func(edges string) pb.GraphClass {
		id := r.put(t, nil, edges)
		return must(r.GetGraph(t.Context(), id)).GetGraphClass()
	}
	wantEqual(t, "a path", classOf("a x\nb x\nb y\n"), pb.GraphClass_GRAPH_CLASS_PERMUTATION)
	wantEqual(t, "a cycle", classOf(crownText(3)), pb.GraphClass_GRAPH_CLASS_GENERAL)

	req := &pb.FindMaximumBicliqueRequest{Graph: crown(3), Method: pb.Method_METHOD_BICONVEX}
	refused(t, r.FindMaximumBiclique, req, unsuitableGraph, "not convex")
}

func TestPublishedArcCounts(t *testing.T) {
	r := start(t, server.Config{})
	for _, want := range published {
		if want.arcs == unknown {
			continue
		}
		g := r.publicGraph(t, nil, "bipartite/"+want.file)
		nodes, summary := all(t, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: g})
		arcs := 0
		for _, node := range nodes {
			arcs += len(node.Children)
		}
		wantEqual(t, want.file+": nodes", len(nodes), want.bicliques)
		wantEqual(t, want.file+": arcs", arcs, want.arcs)
		wantEqual(t, want.file+": arcs in the summary", int(summary.GetHierarchy().GetArcs()), want.arcs)
	}
}
