package biclique

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func list(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options) ([]string, search.Outcome) {
	var got []string
	outcome, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, func(b Biclique) string { return fmt.Sprint(b.Left, b.Right) }))
	if err != nil || outcome.Results != uint64(len(got)) {
		t.Fatalf("%d results, outcome %+v, error %v", len(got), outcome, err)
	}
	return got, outcome
}

func sorted(results []string) []string { return slices.Sorted(slices.Values(results)) }

// agree checks members, count and histogram, under every algorithm and kernel, against the oracle.
func agree(t rapid.TB, g *graph.Bipartite, q Query, threads int) {
	var want []string
	wantSizes := map[[2]int]uint64{}
	for _, b := range testgraph.MaximalBicliques(g) {
		l, r := len(b[0]), len(b[1])
		if l >= q.MinLeft && r >= q.MinRight && l <= upperBound(q.MaxLeft) && r <= upperBound(q.MaxRight) {
			want = append(want, fmt.Sprint(b[0], b[1]))
			wantSizes[[2]int{l, r}]++
		}
	}
	slices.Sort(want)
	opts := search.Options{Threads: threads}
	check := func(variant string) {
		if got, _ := list(t, g, q, opts); !slices.Equal(sorted(got), want) {
			t.Fatalf("%s %+v: listed %d bicliques, want %d", variant, q, len(got), len(want))
		}
		if got, err := Count(context.Background(), g, q, opts); err != nil || got.Results != uint64(len(want)) || got.Ending != search.Complete {
			t.Fatalf("%s %+v: counted %+v, %v; want %d", variant, q, got, err, len(want))
		}
		counts, _, err := Histogram(context.Background(), g, q, opts)
		sizes := map[[2]int]uint64{}
		for _, c := range counts {
			sizes[[2]int{c.Left, c.Right}] += c.Count
		}
		if err != nil || !maps.Equal(sizes, wantSizes) {
			t.Fatalf("%s %+v: histogram %v, %v; want %v", variant, q, sizes, err, wantSizes)
		}
	}
	mask.Each(func(k mask.Kernel) { check(k.String()) })
	for _, q.Algorithm = range []Algorithm{MBEA, IMBEA} {
		check("reference")
	}
}

func drawQuery(t *rapid.T, left, right int) Query {
	r := testgraph.Rand(t)
	size := func(side int) int { return r.IntN(2) * r.IntN(side/3+3) }
	if r.IntN(3) == 0 {
		return Query{}
	}
	return Query{MinLeft: size(left / 2), MinRight: size(right), MaxLeft: size(2 * left), MaxRight: size(2 * right)}
}

func TestNamedShapes(t *testing.T) {
	shapes := map[string]*graph.Bipartite{
		"empty":    testgraph.Bipartite(0, 0, nil),
		"no edges": testgraph.Bipartite(3, 4, func(int, int) bool { return false }),
		"crown":    testgraph.Bipartite(9, 9, func(l, r int) bool { return l != r }),
	}
	for _, n := range []int{1, 63, 64, 65, 130} {
		shapes[fmt.Sprint("complete ", n)] = testgraph.Bipartite(n, n, func(int, int) bool { return true })
		shapes[fmt.Sprint("chain ", n)] = testgraph.Bipartite(n, n, func(l, r int) bool { return l <= r })
		shapes[fmt.Sprint("hub ", n)] = testgraph.Bipartite(n, n, func(l, r int) bool { return l == 0 || r == 0 || l == r })
		shapes[fmt.Sprint("twins ", n)] = testgraph.Bipartite(n, n, func(l, r int) bool { return l%5 != r%5 })
		shapes[fmt.Sprint("hub over sparse ", n)] = testgraph.Bipartite(n, n, func(l, r int) bool { return r == 0 || l*r%17 == 1 })
	}
	for name, g := range shapes {
		t.Run(name, func(t *testing.T) {
			agree(t, g, Query{}, 3)
			agree(t, g, Query{MinLeft: 2, MinRight: 3}, 1)
		})
	}
}

func TestSmallGraphsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		left, right := rapid.IntRange(0, 24).Draw(t, "left"), rapid.IntRange(0, 14).Draw(t, "right")
		agree(t, testgraph.Awkward(t, left, right), drawQuery(t, left, right), rapid.IntRange(1, 4).Draw(t, "threads"))
	})
}

func TestTallGraphsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		left := rapid.SampledFrom([]int{300, 130, 63, 64, 65}).Draw(t, "left")
		agree(t, testgraph.Awkward(t, left, 9), drawQuery(t, left, 9), rapid.IntRange(1, 4).Draw(t, "threads"))
	})
}

// skewed has a few dense columns over many sparse ones, which gives wide nodes inside wide nodes.
func skewed(r *rand.Rand, left, right int) *graph.Bipartite {
	return testgraph.Bipartite(left, right, func(_, c int) bool { return r.Float64() < 2.2/float64(c+3) })
}

func TestNestedWideNodesAgreeWithIMBEA(t *testing.T) {
	defer func(budget int) { pathBudget = budget }(pathBudget)
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 24 {
		g := skewed(r, 300+r.IntN(500), 12+r.IntN(50))
		q := Query{MinLeft: i % 3 * r.IntN(9), MinRight: r.IntN(5), MaxLeft: i % 2 * r.IntN(60), MaxRight: i / 2 % 2 * r.IntN(8)}
		// A budget that nothing fits makes the search free and rebuild its ancestors.
		pathBudget = []int{32 << 20, -1 << 30}[i/4%2]
		got, _ := list(t, g, q, search.Options{Threads: 1 + i%3})
		counted, err := Count(t.Context(), g, q, search.Options{Threads: 1 + i%3})
		q.Algorithm = IMBEA
		want, _ := list(t, g, q, search.Options{})
		if !slices.Equal(sorted(got), sorted(want)) || err != nil || counted.Results != uint64(len(want)) {
			t.Fatalf("case %d %+v: listed %d, counted %d (%v), want %d", i, q, len(got), counted.Results, err, len(want))
		}
	}
}

func TestPagesAndOrderDoNotDependOnThreadsOrKernel(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, g := range []*graph.Bipartite{skewed(r, 1500, 60), testgraph.Random(r, 45, 45, 0.5)} {
		want, _ := list(t, g, Query{}, search.Options{Threads: 1})
		for _, ordered := range []bool{true, false} {
			var got []string
			for opts, more := (search.Options{Ordered: ordered}), true; more; {
				mask.Each(func(mask.Kernel) {
					if more {
						opts.Threads, opts.Limit = 1+r.IntN(5), 1+r.Uint64N(4000)
						page, outcome := list(t, g, Query{}, opts)
						got, opts.Resume, more = append(got, page...), outcome.Rest, outcome.Ending == search.LimitReached
					}
				})
			}
			if ordered && !slices.Equal(got, want) || !slices.Equal(sorted(got), sorted(want)) {
				t.Errorf("ordered=%v: pages hold %d results, want the same %d", ordered, len(got), len(want))
			}
		}
	}
}

func TestLimitsAreExactWhenTallying(t *testing.T) {
	g, opts := testgraph.Bipartite(200, 200, func(l, r int) bool { return l != r }), search.Options{Limit: 5000, Threads: 3}
	if got, err := Count(t.Context(), g, Query{}, opts); err != nil || got.Results != 5000 || got.Ending != search.LimitReached {
		t.Errorf("Count = %+v, %v", got, err)
	}
	counts, _, err := Histogram(t.Context(), g, Query{}, opts)
	total := uint64(0)
	for _, c := range counts {
		total += c.Count
	}
	if err != nil || total != 5000 {
		t.Errorf("histogram holds %d, %v", total, err)
	}
}

func TestMaximumSizesPruneAnEndlessSearch(t *testing.T) {
	crown := testgraph.Bipartite(100, 100, func(l, r int) bool { return l != r })
	for _, q := range []Query{{MaxLeft: 2}, {MaxRight: 2}, {MinLeft: 98}, {MinRight: 98}} {
		if got, err := Count(t.Context(), crown, q, search.Options{}); err != nil || got.Results != 100+4950 {
			t.Errorf("%+v: %+v, %v", q, got, err)
		}
	}
}
