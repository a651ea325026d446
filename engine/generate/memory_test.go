package generate

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
)

type maker func(context.Context) (graph.Graph, error)

func asMaker[G graph.Graph](newGraph func(context.Context) (G, error)) maker {
	return func(ctx context.Context) (graph.Graph, error) { return newGraph(ctx) }
}

// makers returns every way to generate a graph, and to convert one.
func makers(t *testing.T) map[string]maker {
	uniform := func(ctx context.Context) (*graph.Bipartite, error) { return Uniform(ctx, 20_000, 500, 0.004, 1) }
	uneven := func(ctx context.Context) (*graph.Bipartite, error) { return Uneven(ctx, 20_000, 50, 0.05, 2, 1) }
	bipartite, _ := uniform(t.Context())
	network, _ := bipartite.Network(t.Context())
	mutate := func(ctx context.Context) (*graph.Collection, error) {
		c, _, err := Mutate(ctx, network, Mutation{Networks: 2, Rate: 0.5, PlantedEdges: 100, PlantedShare: 0.5})
		return c, err
	}
	collection, _ := mutate(t.Context())
	return map[string]maker{
		"uniform":               asMaker(uniform),
		"uneven":                asMaker(uneven),
		"mutate":                asMaker(mutate),
		"network":               asMaker(bipartite.Network),
		"undirected":            asMaker(network.Undirected),
		"collection":            asMaker(network.Collection),
		"template":              asMaker(collection.TemplateNetwork),
		"undirected collection": asMaker(collection.Undirected),
	}
}

func liveBytes() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMakingAGraphReservesItsMemoryAndCanBeRefused(t *testing.T) {
	const slack = 64 << 10
	refusal := errors.New("no room")
	all := makers(t)
	for name, newGraph := range all {
		before := liveBytes()
		var reserved, peak int64
		_, err := newGraph(budget.New(t.Context(), func(total int64) error {
			// What is released may be live until the release returns.
			live := liveBytes() - before
			if total > reserved && live > reserved+slack {
				t.Errorf("%s: %d bytes are live, and %d reserved", name, live, reserved)
			}
			reserved = total
			peak = max(peak, total)
			return nil
		}))
		if err != nil {
			t.Fatal(err)
		}
		for limit := int64(0); limit < peak; limit += peak / 16 {
			_, err := newGraph(budget.New(t.Context(), func(total int64) error {
				if total > limit {
					return refusal
				}
				return nil
			}))
			if !errors.Is(err, refusal) {
				t.Errorf("%s within %d bytes: %v", name, limit, err)
			}
		}
	}
}
