package maximum

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestTheLargestWithGivenVerticesHasThem(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		g := testgraph.AnyShape(t)
		q := Query{Vertices: r.IntN(2) == 0, MinLeft: r.IntN(3), MinRight: r.IntN(3)}
		q.Containing = testgraph.SomeVertices(r, g)
		size := func(sides [2][]int32) int {
			if q.Vertices {
				return len(sides[0]) + len(sides[1])
			}
			return len(sides[0]) * len(sides[1])
		}
		want := 0
		for _, sides := range testgraph.MaximalBicliques(g) {
			if len(sides[0]) >= q.MinLeft && len(sides[1]) >= q.MinRight && testgraph.HasAll(sides, q.Containing) {
				want = max(want, size(sides))
			}
		}
		got := 0
		allHaveThem := true
		_, err := Find(context.Background(), g, q, search.Options{Threads: 1 + r.IntN(3)}, func(b Biclique) error {
			sides := [2][]int32{b.Left, b.Right}
			got = size(sides)
			allHaveThem = allHaveThem && testgraph.HasAll(sides, q.Containing)
			return nil
		})
		if err != nil || got != want || !allHaveThem {
			t.Fatalf("%+v: got %d, want %d; all have the vertices: %t; %v", q, got, want, allHaveThem, err)
		}
	})
}
