package quasi

import (
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func BenchmarkEnumerate(b *testing.B) {
	g := testgraph.Real(b, format.Options{}, "bipartite/ucforum.tsv")
	discard := search.Output[Biclique]{Append: func(dst []byte, _ Biclique) []byte { return append(dst, 0) }, Send: func(search.Batch) error { return nil }}
	for b.Loop() {
		if outcome, err := Enumerate(b.Context(), g, Query{MinSide: 4, MaxMissing: 1}, search.Options{Threads: 1}, discard); err != nil || outcome.Results != 993464 {
			b.Fatal(outcome, err)
		}
	}
}
