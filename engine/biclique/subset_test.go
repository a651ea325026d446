package biclique

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func describeWithExclusive(b Biclique) string { return fmt.Sprint(b.Left, b.Right, b.Exclusive) }

// subsetByDefinition filters all maximal bicliques.
func subsetByDefinition(g *graph.Bipartite, q Query) (results []string) {
	all := testgraph.MaximalBicliques(g)
	for _, sides := range all {
		b := Biclique{Left: sides[0], Right: sides[1]}
		belongs := testgraph.HasAll(sides, q.Containing)
		switch q.Subset {
		case MaximalItemsets:
			belongs = belongs && !slices.ContainsFunc(all, func(other [2][]int32) bool {
				isLarger := len(other[1]) > len(b.Right) && testgraph.IsSubset(b.Right, other[1])
				return isLarger && len(other[0]) >= q.MinLeft
			})
		case Exclusive:
			b.Exclusive = slices.DeleteFunc(slices.Clone(b.Right), func(v int32) bool {
				return g.Right.Neighbors.Degree(v) > len(b.Left)
			})
			belongs = belongs && len(b.Exclusive) > 0
		}
		leftFits := len(b.Left) >= q.MinLeft && len(b.Left) <= upperBound(q.MaxLeft)
		rightFits := len(b.Right) >= q.MinRight && len(b.Right) <= upperBound(q.MaxRight)
		if belongs && leftFits && rightFits {
			results = append(results, describeWithExclusive(b))
		}
	}
	return sorted(results)
}

// listByResuming resumes after every so many results.
func listByResuming(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options) (got []string) {
	for {
		outcome, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, describeWithExclusive))
		if err != nil {
			t.Fatal(err)
		}
		if len(outcome.Rest) == 0 {
			return got
		}
		opts.Resume = outcome.Rest
	}
}

func TestSubsetsAndGivenVerticesAgreeWithTheirDefinitions(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		g := testgraph.AnyShape(t)
		q := drawQuery(t, g.Left.Labels.Len()/2, min(g.Right.Labels.Len(), 12))
		q.Containing = testgraph.SomeVertices(testgraph.Rand(t), g)
		for _, q.Subset = range []Subset{All, MaximalItemsets, Exclusive} {
			want := subsetByDefinition(g, q)
			for _, opts := range []search.Options{{Threads: 1}, {Threads: 4}, {Threads: 2, Limit: 7}} {
				if got := sorted(listByResuming(t, g, q, opts)); !slices.Equal(got, want) {
					t.Fatalf("%+v, %+v:\n got %v\nwant %v", q, opts, got, want)
				}
			}
			if got := count(t, g, q, search.Options{Threads: 3}); got != len(want) {
				t.Fatalf("%+v: counted %d, want %d", q, got, len(want))
			}
		}
	})
}

func TestKnownSubsets(t *testing.T) {
	cases := []struct {
		file string
		q    Query
		want int
	}{
		{"chess.dat", Query{Subset: MaximalItemsets, MinLeft: 1000}, 114_382},
		{"mushroom.dat", Query{Subset: MaximalItemsets, MinLeft: 80}, 6616},
		{"retail.dat.gz", Query{Subset: MaximalItemsets, MinLeft: 10}, 62_996},
		{"hallmark.gmt", Query{Subset: Exclusive}, 1116},
		{"kegg2016.gmt", Query{Subset: Exclusive}, 2153},
	}
	if testing.Short() {
		cases = cases[3:]
	}
	for _, c := range cases {
		g := testgraph.Real(t, format.Options{}, "bipartite/"+c.file).(*graph.Bipartite)
		if got := count(t, g, c.q, search.Options{}); got != c.want {
			t.Errorf("%s: got %d, want %d", c.file, got, c.want)
		}
	}
}
