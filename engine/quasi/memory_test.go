package quasi

import (
	"context"

	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func sparseNetwork(t *testing.T, nodes int) *graph.Network {
	var edges graph.Pairs
	for from, to := range testgraph.Sparse(nodes, nodes, 3).Left.Neighbors.All() {
		edges.Add(from, to)
	}
	g, err := graph.NewNetwork(t.Context(), testgraph.Labels(nodes), &edges, false)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFindReservesItsMemory(t *testing.T) {
	// Each right vertex of this graph reaches thousands of left ones, so its matrices are large.
	wide := testgraph.Sparse(20_000, 400, 4)
	cases := map[string]struct {
		g     graph.Graph
		q     Query
		scope Scope
	}{
		"matrices":     {wide, Query{MaxMissing: 1}, Scope{Left: []int32{0}, Right: []int32{0}, Largest: true}},
		"kept results": {testgraph.Sparse(8000, 8000, 2), Query{}, Scope{}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, err := Find(ctx, c.g, c.q, c.scope, opts, func(Best) error { return nil })
				return err
			})
		})
	}
}

func TestEnumerateReservesItsMemory(t *testing.T) {
	g := sparseNetwork(t, 20_000)
	for name, q := range map[string]Query{"complete": {MinSide: 2}, "one missing": {MinSide: 4, MaxMissing: 1}} {
		t.Run(name, func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, err := Enumerate(ctx, g, q, opts, testgraph.Discard[Biclique](40))
				return err
			})
		})
	}
}

func TestACachedPreparationStaysReservedOnce(t *testing.T) {
	g := sparseNetwork(t, 10_000)
	ledger := &testgraph.Ledger{Limit: testgraph.Unlimited}
	opts := search.Options{Cache: &search.Cache{}, Reserve: ledger.Reserve}
	var held [3]int64
	for i := range held {
		if _, err := Enumerate(t.Context(), g, Query{MinSide: 2}, opts, testgraph.Discard[Biclique](1)); err != nil {
			t.Fatal(err)
		}
		held[i] = ledger.Held
	}
	if held[0] < 16*int64(g.Out.Size()) || held[2] != held[0] {
		t.Errorf("the searches left %v bytes reserved", held)
	}
}
