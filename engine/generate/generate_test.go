package generate

import (
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
)

func uniform(t *testing.T, side int, density float64, seed uint64) *graph.Bipartite {
	t.Helper()
	g, err := Uniform(t.Context(), side, side, density, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestUniformHasItsDensityAndRepeats(t *testing.T) {
	const side = 300
	for _, density := range []float64{0, 0.2, 1} {
		g := uniform(t, side, density, 1)
		want := density * side * side
		if math.Abs(float64(g.Edges())-want) > 500 {
			t.Errorf("density %v: %d edges, want about %v", density, g.Edges(), want)
		}
		if !reflect.DeepEqual(g, uniform(t, side, density, 1)) {
			t.Errorf("density %v: the same seed gave another graph", density)
		}
	}
}

func degreeStats(side graph.Side) (mean, variation float64) {
	n := float64(side.Labels.Len())
	squares := 0.0
	for v := range int32(n) {
		degree := float64(side.Neighbors.Degree(v))
		squares += degree * degree
	}
	mean = float64(side.Neighbors.Size()) / n
	deviation := math.Sqrt(squares/n - mean*mean)
	return mean, deviation / mean
}

func TestUnevenHasItsMeanAndVariation(t *testing.T) {
	g, err := Uneven(t.Context(), 2000, 3000, 0.03, 0.8, 1)
	if err != nil {
		t.Fatal(err)
	}
	mean, variation := degreeStats(g.Right)
	if math.Abs(mean-60) > 3 || math.Abs(variation-0.8) > 0.1 {
		t.Errorf("mean %v, variation %v", mean, variation)
	}
}

func baseNetwork(t *testing.T) *graph.Network {
	t.Helper()
	base, err := uniform(t, 40, 0.1, 2).Network(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return base
}

// checkDegrees checks that every node has the degrees of the base in every network.
func checkDegrees(t *testing.T, base *graph.Network, c *graph.Collection) {
	t.Helper()
	type nodeIn struct{ network, node int32 }
	out := map[nodeIn]int{}
	in := map[nodeIn]int{}
	ends := c.Ends()
	for edge, network := range c.Holders.All() {
		out[nodeIn{network: network, node: ends[edge][0]}]++
		in[nodeIn{network: network, node: ends[edge][1]}]++
	}
	for network := range int32(c.Networks.Len()) {
		for v := range int32(base.Nodes.Len()) {
			key := nodeIn{network: network, node: v}
			if out[key] != base.Out.Degree(v) || in[key] != base.In.Degree(v) {
				t.Fatalf("network %d changed the degree of node %d", network, v)
			}
		}
	}
}

func TestMutationKeepsDegreesAndThePlant(t *testing.T) {
	base := baseNetwork(t)
	m := Mutation{Networks: 10, Rate: 0.4, PlantedEdges: 8, PlantedShare: 0.7}
	c, planted, err := Mutate(t.Context(), base, m)
	if err != nil || len(planted) != m.PlantedEdges {
		t.Fatal(planted, err)
	}
	checkDegrees(t, base, c)

	original := 0
	for from, to := range base.Out.All() {
		if edge, found := c.Edge(from, to); found {
			original += c.Holders.Degree(edge)
		}
	}
	kept := float64(original) / float64(m.Networks*base.Edges())
	if math.Abs(kept-(1-m.Rate)) > 0.01 {
		t.Errorf("%v of the edges were kept", kept)
	}
	for _, ends := range planted {
		edge, _ := c.Edge(ends[0], ends[1])
		if holders := c.Holders.Degree(edge); holders < 7 {
			t.Errorf("the planted edge %v is in %d networks", ends, holders)
		}
	}
}

func TestAPlantLargerThanTheBaseIsRefused(t *testing.T) {
	_, _, err := Mutate(t.Context(), baseNetwork(t), Mutation{Networks: 1, PlantedEdges: 1000})
	if !errors.Is(err, ErrNoRoomToPlant) {
		t.Errorf("got %v", err)
	}
}

func TestZeroValuesGiveEmptyGraphs(t *testing.T) {
	if g := uniform(t, 0, 0, 0); g.Edges() != 0 {
		t.Errorf("Uniform gave %d edges", g.Edges())
	}
	g, err := Uneven(t.Context(), 0, 0, 0, 0, 0)
	if err != nil || g.Edges() != 0 {
		t.Errorf("Uneven gave %v, %v", g, err)
	}
	for _, base := range []*graph.Network{{}, baseNetwork(t)} {
		c, _, err := Mutate(t.Context(), base, Mutation{})
		if err != nil || c.Networks.Len() != 0 {
			t.Errorf("Mutate gave %v, %v", c, err)
		}
	}
}
