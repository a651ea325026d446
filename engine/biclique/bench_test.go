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
	even, _ := generate.Uniform(b.Context(), 300, 300, 0.22, 1)
	uneven, _ := generate.Uneven(b.Context(), 10000, 1000, 0.015, 1, 1)
	run := func(name string, load func(*testing.B) *graph.Bipartite) {
		for suffix, q := range map[string]Query{"": {}, "/5x5": {MinLeft: 5, MinRight: 5}} {
			b.Run(name+suffix, func(b *testing.B) {
				g := load(b)
				for b.Loop() {
					if _, err := Count(b.Context(), g, q, search.Options{Threads: 1}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
	run("even", func(*testing.B) *graph.Bipartite { return even })
	run("uneven", func(*testing.B) *graph.Bipartite { return uneven })
	for _, name := range []string{"kegg2016", "marvel", "mushroom", "gobp2021", "youtube", "retail", "msigdb_c2"} {
		run(name, func(b *testing.B) *graph.Bipartite {
			return testgraph.Real(b, format.Options{}, "bipartite/"+name+".*").(*graph.Bipartite)
		})
	}
}
