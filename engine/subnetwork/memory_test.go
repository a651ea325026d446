package subnetwork

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestFindReservesItsMemory(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	large := randomCollection(r, 20_000, 20_000, 8)
	small := randomCollection(r, 60, 150, 12)
	t.Run("template", func(t *testing.T) { testgraph.CheckMemory(t, finding(large, Query{MinEdges: 3})) })
	t.Run("specific and distinct", func(t *testing.T) {
		q := Query{MinEdges: 3, Top: 3, Contrast: randomContrast(r, large), Distinct: true}
		testgraph.CheckMemory(t, finding(large, q))
	})
	queries := map[string]Query{
		"probable": {MinEdges: 5, MaxEdges: 6, Top: 4000},
		"SiS":      {MinEdges: 4, Top: 6000, Rank: ProbableBySiS},
		"frequent": {MinEdges: 5, Top: 4000, Rank: Frequent},
	}
	for name, q := range queries {
		t.Run(name, func(t *testing.T) { testgraph.CheckMemory(t, finding(small, q)) })
	}
}

func finding(c *graph.Collection, q Query) testgraph.Miner {
	return func(ctx context.Context, opts search.Options) error {
		_, err := Find(ctx, c, q, opts, func([]Ranked) error { return nil })
		return err
	}
}

func TestMaximalSearchesReserveTheirMemory(t *testing.T) {
	const networks = 8
	c := randomCollection(rand.New(rand.NewPCG(1, 2)), 40_000, 20_000, networks)
	t.Run("all", func(t *testing.T) {
		testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
			_, err := EnumerateMaximal(ctx, c, networks/2, opts, testgraph.Discard[Maximal](40))
			return err
		})
	})
	t.Run("from seeds", func(t *testing.T) {
		testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
			_, err := ExtendSeeds(ctx, c, Query{Top: 3000}, networks/2, opts, func(Maximal) error { return nil })
			return err
		})
	})
}
