package graph

import "testing"

func TestZeroValuesAreEmptyGraphs(t *testing.T) {
	ctx := t.Context()
	check := func(g Graph, err error) {
		t.Helper()
		if err != nil || g.Bytes() < 0 {
			t.Errorf("got %v, %v", g, err)
		}
	}
	var builder BipartiteBuilder
	check(builder.Build(ctx))
	var bipartite Bipartite
	check(bipartite.Network(ctx))
	network := Network{Directed: true}
	check(network.Undirected(ctx))
	check(network.Collection(ctx))
	collection := Collection{Directed: true}
	check(collection.Undirected(ctx))
	check(collection.TemplateNetwork(ctx))

	nodes, err := collection.NodeCount(ctx)
	if err != nil || nodes != 0 {
		t.Errorf("NodeCount = %d, %v", nodes, err)
	}
}
