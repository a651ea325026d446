package biclique

import (
	"context"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestMemoryIsReserved(t *testing.T) {
	sparse := testgraph.Sparse(20_000, 4000, 4)
	nested := testgraph.Sparse(12_000, 12, 8)
	cases := map[string]struct {
		g *graph.Bipartite
		q Query
	}{
		"sparse":    {sparse, Query{}},
		"peeled":    {sparse, Query{MinLeft: 2, MinRight: 4}},
		"nested":    {nested, Query{MinLeft: 1000}},
		"reference": {testgraph.Sparse(30_000, 60, 3), Query{MinLeft: 1000, Algorithm: IMBEA}},
	}
	for name, c := range cases {
		t.Run("list "+name, func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, err := Enumerate(ctx, c.g, c.q, opts, testgraph.Discard[Biclique](40))
				return err
			})
		})
	}
	t.Run("histogram", func(t *testing.T) {
		testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
			_, _, err := Histogram(ctx, sparse, Query{}, opts)
			return err
		})
	})
}

func TestFreedAncestorsAreGivenBack(t *testing.T) {
	usualBudget := pathBudget
	defer func() { pathBudget = usualBudget }()
	pathBudget = -1 << 30
	g := testgraph.Sparse(30_000, 14, 6)
	testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
		_, err := Enumerate(ctx, g, Query{MinLeft: 3000}, opts, testgraph.Discard[Biclique](1))
		return err
	})
}
