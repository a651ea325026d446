package server_test

import (
	"fmt"
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func TestABlockButForThreeEdges(t *testing.T) {
	var edges strings.Builder
	for i := range 144 {
		if i != 0 && i != 1 && i != 50 {
			fmt.Fprintf(&edges, "a%d\tb%d\n", i/12, i%12)
		}
	}
	r := start(t, server.Config{})
	got, summary := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: text(edges.String() + "a0\ta0\n"), MaxMissingTotal: new(uint32(3))})
	if len(got) != 1 || got[0].Edges != 141 || fmt.Sprint(got[0].Missing) != "[[a0 b0] [a0 b1] [a4 b2]]" || !got[0].Optimal || len(got[0].BestForRight) != 12 ||
		len(summary.GetQuasiBicliques().GetLargest().GetMissing()) != 3 {
		t.Errorf("got %+v, %v", got, summary)
	}
	refused(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: crown(5), MaxMissing: new(uint32(2)), MinSide: 4}, invalidField, "at least 5")
	refused(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: crown(5), Vertices: []string{"l1", "YPL0"}}, invalidField, "YPL0")
}

func TestPublishedQuasiBicliques(t *testing.T) {
	r := start(t, server.Config{})
	network := &pb.ReadOptions{Undirected: true}
	for file, want := range map[string][3]uint64{
		"krogan2006_core.txt": {99, 387, 13881}, "gavin2006.txt": {255, 676, 41738}, "vonmering.tsv": {1750, 748, 241861}, "yeast_large.tsv": {1906},
	} {
		g := r.real(t, network, "ppi/"+file)
		largest, _ := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g, MinSide: 2, Largest: true})
		got := [3]uint64{largest[0].Edges}
		results, summary := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g})
		for _, result := range results {
			if vertices := uint64(len(result.BestForLeft) + len(result.BestForRight)); want[1] > 0 {
				got[1], got[2] = got[1]+vertices, got[2]+vertices*result.Edges
			}
		}
		if got != want || !largest[0].Optimal || summary.GetQuasiBicliques().GetUnprovenVertices() > 0 {
			t.Errorf("%s: got %v, want %v; %v", file, got, want, summary)
		}
	}
	if got, _ := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: r.real(t, network, "ppi/vonmering.tsv"), Vertices: []string{"YPL212C"}}); got[0].Edges != 70*25 {
		t.Errorf("YPL212C: %+v", got)
	}
	for _, c := range []struct {
		file           string
		k, q           uint32
		maximal, edges uint64
	}{
		{"livingbeings.cxt", 1, 3, 33, 14}, {"crime.tsv", 1, 3, 118, 13}, {"unicode.tsv", 1, 3, 14635, 29},
		{"unicode.tsv", 2, 5, 2869, 25}, {"ucforum.tsv", 1, 5, 39700, 41}, {"ucforum.tsv", 1, 4, 993464, 0},
	} {
		g, count, most := r.real(t, nil, "bipartite/"+c.file), uint64(0), uint64(0)
		for result, err := range r.EnumerateQuasiBicliques(t.Context(), &pb.EnumerateQuasiBicliquesRequest{Graph: g, MinSide: c.q, MaxMissing: &c.k}) {
			count, most = count+1, max(most, must(result, err).Edges)
		}
		largest, _ := all(t, r.FindQuasiBicliques, &pb.FindQuasiBicliquesRequest{Graph: g, MinSide: c.q, MaxMissing: &c.k, Largest: true})
		if count != c.maximal || largest[0].Edges != most || !largest[0].Optimal || c.edges > 0 && most != c.edges {
			t.Errorf("%+v: %d maximal with up to %d edges; the largest is %+v", c, count, most, largest)
		}
	}
}
