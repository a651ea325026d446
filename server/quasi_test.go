package server_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func TestABlockButForThreeEdges(t *testing.T) {
	missing := [][2]string{{"a0", "b0"}, {"a0", "b1"}, {"a4", "b2"}}
	var edges strings.Builder
	for a := range 12 {
		for b := range 12 {
			edge := [2]string{fmt.Sprint("a", a), fmt.Sprint("b", b)}
			if !slices.Contains(missing, edge) {
				fmt.Fprintf(&edges, "%s\t%s\n", edge[0], edge[1])
			}
		}
	}
	// A loop must not count as an edge of the block.
	edges.WriteString("a0\ta0\n")

	r := start(t, server.Config{})
	req := &pb.FindQuasiBicliquesRequest{Graph: text(edges.String()), MaxMissingTotal: new(uint32(3))}
	got, summary := all(t, r.FindQuasiBicliques, req)
	if len(got) != 1 {
		t.Fatalf("got %+v", got)
	}
	block := got[0]
	wantEqual(t, "edges", block.Edges, 141)
	wantEqual(t, "missing", fmt.Sprint(block.Missing), fmt.Sprint(missing))
	wantEqual(t, "optimal", block.Optimal, true)
	wantEqual(t, "right vertices that it is best for", len(block.BestForRight), 12)
	wantEqual(t, "missing in the summary", len(summary.GetQuasiBicliques().GetLargest().GetMissing()), 3)
}

func TestBadQuasiBicliqueRequests(t *testing.T) {
	r := start(t, server.Config{})
	smallSides := &pb.FindQuasiBicliquesRequest{Graph: crown(5), MaxMissing: new(uint32(2)), MinSide: 4}
	refused(t, r.FindQuasiBicliques, smallSides, invalidField, "at least 5")

	unknownVertex := &pb.FindQuasiBicliquesRequest{Graph: crown(5), Vertices: []string{"l1", "YPL0"}}
	refused(t, r.FindQuasiBicliques, unknownVertex, invalidField, "YPL0")
}

func TestPublishedQuasiBicliquesOfNetworks(t *testing.T) {
	networks := []struct {
		file         string
		largestEdges uint64
		// The vertices that have a result, and the sum of their results' edges; 0 if unknown.
		vertices, edgeSum uint64
	}{
		{file: "krogan2006_core.txt", largestEdges: 99, vertices: 387, edgeSum: 13881},
		{file: "gavin2006.txt", largestEdges: 255, vertices: 676, edgeSum: 41738},
		{file: "vonmering.tsv", largestEdges: 1750, vertices: 748, edgeSum: 241861},
		{file: "yeast_large.tsv", largestEdges: 1906},
	}
	r := start(t, server.Config{})
	undirected := &pb.ReadOptions{Undirected: true}
	for _, want := range networks {
		g := r.publicGraph(t, undirected, "ppi/"+want.file)
		largest, _ := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g, MinSide: 2, Largest: true})
		wantEqual(t, want.file+": edges of the largest", largest[0].Edges, want.largestEdges)
		wantEqual(t, want.file+": the largest is optimal", largest[0].Optimal, true)

		results, summary := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g})
		wantEqual(t, want.file+": unproven vertices", summary.GetQuasiBicliques().GetUnprovenVertices(), 0)
		if want.vertices == 0 {
			continue
		}
		var vertices, edgeSum uint64
		for _, result := range results {
			bestFor := uint64(len(result.BestForLeft) + len(result.BestForRight))
			vertices += bestFor
			edgeSum += bestFor * result.Edges
		}
		wantEqual(t, want.file+": vertices", vertices, want.vertices)
		wantEqual(t, want.file+": sum of edges", edgeSum, want.edgeSum)
	}

	g := r.publicGraph(t, undirected, "ppi/vonmering.tsv")
	got, _ := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g, Vertices: []string{"YPL212C"}})
	wantEqual(t, "edges for YPL212C", got[0].Edges, 70*25)
}

func TestPublishedQuasiBicliquesOfBipartiteGraphs(t *testing.T) {
	cases := []struct {
		file                string
		maxMissing, minSide uint32
		maximal             int
		// largestEdges is 0 if unknown.
		largestEdges uint64
	}{
		{file: "livingbeings.cxt", maxMissing: 1, minSide: 3, maximal: 33, largestEdges: 14},
		{file: "crime.tsv", maxMissing: 1, minSide: 3, maximal: 118, largestEdges: 13},
		{file: "unicode.tsv", maxMissing: 1, minSide: 3, maximal: 14635, largestEdges: 29},
		{file: "unicode.tsv", maxMissing: 2, minSide: 5, maximal: 2869, largestEdges: 25},
		{file: "ucforum.tsv", maxMissing: 1, minSide: 5, maximal: 39700, largestEdges: 41},
		{file: "ucforum.tsv", maxMissing: 1, minSide: 4, maximal: 993464},
	}
	r := start(t, server.Config{})
	for _, c := range cases {
		name := fmt.Sprintf("%s, %d missing, sides of %d", c.file, c.maxMissing, c.minSide)
		g := r.publicGraph(t, nil, "bipartite/"+c.file)

		enumerate := &pb.EnumerateQuasiBicliquesRequest{Graph: g, MinSide: c.minSide, MaxMissing: &c.maxMissing}
		var count int
		var mostEdges uint64
		for result, err := range r.EnumerateQuasiBicliques(t.Context(), enumerate) {
			count++
			mostEdges = max(mostEdges, must(result, err).Edges)
		}
		wantEqual(t, name+": maximal", count, c.maximal)
		if c.largestEdges > 0 {
			wantEqual(t, name+": most edges", mostEdges, c.largestEdges)
		}

		find := &pb.FindQuasiBicliquesRequest{Graph: g, MinSide: c.minSide, MaxMissing: &c.maxMissing, Largest: true}
		largest, _ := all(t, r.FindQuasiBicliques, find)
		wantEqual(t, name+": edges of the largest", largest[0].Edges, mostEdges)
		wantEqual(t, name+": the largest is optimal", largest[0].Optimal, true)
	}
}
