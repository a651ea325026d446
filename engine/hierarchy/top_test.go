package hierarchy

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/rank"
	"github.com/graphseam/graphseam/engine/search"
)

func expectArcsByDefinition(t *rapid.T, nodes []Node) {
	nests := func(inner, outer Node) bool {
		return len(inner.Left) < len(outer.Left) && testgraph.IsSubset(inner.Left, outer.Left)
	}
	for _, parent := range nodes {
		var want []int32
		for i, child := range nodes {
			isBetween := func(n Node) bool { return nests(child, n) && nests(n, parent) }
			if nests(child, parent) && !slices.ContainsFunc(nodes, isBetween) {
				want = append(want, int32(i))
			}
		}
		if !slices.Equal(parent.Children, want) {
			t.Fatalf("the children of %v are %v, want %v", parent.Left, parent.Children, want)
		}
	}
}

func TestAPartOfTheHierarchyHasItsOwnArcs(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		g := testgraph.Awkward(t, r.IntN(12), r.IntN(12))
		q := Query{MaxNodes: 1000, Top: r.IntN(2) * r.IntN(12), Containing: testgraph.SomeVertices(r, g)}
		opts := search.Options{Threads: 1 + r.IntN(3)}
		nodes, _, _, err := Build(context.Background(), g, q, opts)
		if err != nil {
			t.Fatal(err)
		}
		expectArcsByDefinition(t, nodes)

		var got, want [][]int32
		for _, n := range nodes {
			got = append(got, n.Left)
		}
		for _, sides := range testgraph.MaximalBicliques(g) {
			if q.Top == 0 && testgraph.HasAll(sides, q.Containing) {
				want = append(want, sides[0])
			}
		}
		if q.Top > 0 {
			best := rank.Query{Top: q.Top, Containing: q.Containing}
			_, err = rank.Find(context.Background(), g, best, opts, func(b rank.Biclique) error {
				want = append(want, b.Left)
				return nil
			})
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%+v: got %v, want %v: %v", q, got, want, err)
		}
	})
}
