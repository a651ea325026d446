package biclique

import (
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func BenchmarkCount(b *testing.B) {
	benchmarkCounts(b, "even", func(b *testing.B) (*graph.Bipartite, error) {
		return generate.Uniform(b.Context(), 300, 300, 0.22, 1)
	})
	benchmarkCounts(b, "uneven", func(b *testing.B) (*graph.Bipartite, error) {
		return generate.Uneven(b.Context(), 10000, 1000, 0.015, 1, 1)
	})
	for _, name := range []string{"kegg2016", "marvel", "mushroom", "gobp2021", "youtube", "retail", "msigdb_c2"} {
		benchmarkCounts(b, name, func(b *testing.B) (*graph.Bipartite, error) {
			g := testgraph.Real(b, format.Options{}, "bipartite/"+name+".*")
			return g.(*graph.Bipartite), nil
		})
	}
}

// benchmarkCounts counts all bicliques of a graph, and those of at least 5 × 5. It loads the graph
// only for a benchmark that is selected.
func benchmarkCounts(b *testing.B, name string, load func(*testing.B) (*graph.Bipartite, error)) {
	run := func(name string, q Query) {
		b.Run(name, func(b *testing.B) {
			g, err := load(b)
			if err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				if _, err := Count(b.Context(), g, q, search.Options{Threads: 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run(name, Query{})
	run(name+"/5x5", Query{MinLeft: 5, MinRight: 5})
}
