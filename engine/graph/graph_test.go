package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestALargeIndexIsSortedAndHasNoRepeats(t *testing.T) {
	const froms, tos = cachedLists + 1, 40
	r := rand.New(rand.NewPCG(1, 2))
	var pairs Pairs
	want := make([][]int32, froms)
	for range 4 * froms {
		from, to := r.Int32N(froms), r.Int32N(tos)
		pairs.Add(from, to)
		want[from] = append(want[from], to)
	}
	forward, backward, err := pairs.Index(t.Context(), froms, tos)
	if err != nil || backward.Size() != forward.Size() {
		t.Fatalf("%d pairs forward and %d backward: %v", forward.Size(), backward.Size(), err)
	}
	for from, list := range want {
		slices.Sort(list)
		if got := forward.Of(int32(from)); !slices.Equal(got, slices.Compact(list)) {
			t.Fatalf("list %d is %v, want %v", from, got, list)
		}
	}
}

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
