package quasi

import (
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func BenchmarkEnumerate(b *testing.B) {
	g := testgraph.Real(b, format.Options{}, "bipartite/ucforum.tsv")
	q := Query{MinSide: 4, MaxMissing: 1}
	discard := search.Output[Biclique]{
		Append: func(dst []byte, _ Biclique) []byte { return append(dst, 0) },
		Send:   func(search.Batch) error { return nil },
	}
	for b.Loop() {
		outcome, err := Enumerate(b.Context(), g, q, search.Options{Threads: 1}, discard)
		if err != nil || outcome.Results != 993464 {
			b.Fatal(outcome, err)
		}
	}
}
