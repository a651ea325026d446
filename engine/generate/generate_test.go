package generate

import (
	"math"
	"reflect"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
)

func degreeStats(side graph.Side) (mean, variation float64) {
	n, squares := float64(side.Labels.Len()), 0.0
	for v := range int32(n) {
		squares += math.Pow(float64(side.Neighbors.Degree(v)), 2)
	}
	mean = float64(side.Neighbors.Size()) / n
	return mean, math.Sqrt(squares/n-mean*mean) / mean
}

func TestBipartiteModels(t *testing.T) {
	for density, want := range map[float64]float64{0: 0, 0.2: 18000, 1: 90000} {
		g, _ := Uniform(t.Context(), 300, 300, density, 1)
		if again, _ := Uniform(t.Context(), 300, 300, density, 1); math.Abs(float64(g.Edges())-want) > 500 || !reflect.DeepEqual(g, again) {
			t.Errorf("density %v: %d edges", density, g.Edges())
		}
	}
	g, _ := Uneven(t.Context(), 2000, 3000, 0.03, 0.8, 1)
	if mean, variation := degreeStats(g.Right); math.Abs(mean-60) > 3 || math.Abs(variation-0.8) > 0.1 {
		t.Errorf("mean %v, variation %v", mean, variation)
	}
}

func TestMutationKeepsDegreesAndThePlant(t *testing.T) {
	bipartite, _ := Uniform(t.Context(), 40, 40, 0.1, 2)
	base, _ := bipartite.Network(t.Context())
	c, planted, err := Mutate(t.Context(), base, Mutation{Networks: 10, Rate: 0.4, PlantedEdges: 8, PlantedShare: 0.7})
	if err != nil || len(planted) != 8 {
		t.Fatal(planted, err)
	}
	out, in, original, ends := map[[2]int32]int{}, map[[2]int32]int{}, 0, c.Ends()
	for edge, network := range c.Holders.All() {
		out[[2]int32{network, ends[edge][0]}]++
		in[[2]int32{network, ends[edge][1]}]++
	}
	for network := range int32(10) {
		for v := range int32(base.Nodes.Len()) {
			if out[[2]int32{network, v}] != base.Out.Degree(v) || in[[2]int32{network, v}] != base.In.Degree(v) {
				t.Fatalf("network %d changed the degree of node %d", network, v)
			}
		}
	}
	for from, to := range base.Out.All() {
		if edge, found := c.Edge(from, to); found {
			original += c.Holders.Degree(edge)
		}
	}
	if kept := float64(original) / float64(10*base.Edges()); math.Abs(kept-0.6) > 0.01 {
		t.Errorf("%v of the edges were kept", kept)
	}
	for _, ends := range planted {
		if edge, _ := c.Edge(ends[0], ends[1]); c.Holders.Degree(edge) < 7 {
			t.Errorf("the planted edge %v is in %d networks", ends, c.Holders.Degree(edge))
		}
	}
	if _, _, err := Mutate(t.Context(), base, Mutation{Networks: 1, PlantedEdges: 1000}); err == nil {
		t.Error("planted more edges than the base has")
	}
}
