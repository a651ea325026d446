package biclique

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func describe(b Biclique) string { return fmt.Sprint(b.Left, b.Right) }

// list describes the results of Enumerate in the order in which they come.
func list(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options) ([]string, search.Outcome) {
	var got []string
	outcome, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, describe))
	if err != nil || outcome.Results != uint64(len(got)) {
		t.Fatalf("%d results, outcome %+v, error %v", len(got), outcome, err)
	}
	return got, outcome
}

// count returns the result of a Count that must run to its end.
func count(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options) int {
	outcome, err := Count(context.Background(), g, q, opts)
	if err != nil || outcome.Ending != search.Complete {
		t.Fatalf("%+v: outcome %+v, error %v", q, outcome, err)
	}
	return int(outcome.Results)
}

func sorted(results []string) []string { return slices.Sorted(slices.Values(results)) }

// bruteForce returns the sorted descriptions of the results of a query, and their number for each size.
func bruteForce(g *graph.Bipartite, q Query) (results []string, sizes map[[2]int]uint64) {
	sizes = map[[2]int]uint64{}
	for _, sides := range testgraph.MaximalBicliques(g) {
		b := Biclique{Left: sides[0], Right: sides[1]}
		leftFits := len(b.Left) >= q.MinLeft && len(b.Left) <= upperBound(q.MaxLeft)
		rightFits := len(b.Right) >= q.MinRight && len(b.Right) <= upperBound(q.MaxRight)
		if leftFits && rightFits {
			results = append(results, describe(b))
			sizes[[2]int{len(b.Left), len(b.Right)}]++
		}
	}
	return sorted(results), sizes
}

// checkAgainstBruteForce checks members, count and histogram under every algorithm and kernel.
func checkAgainstBruteForce(t rapid.TB, g *graph.Bipartite, q Query, threads int) {
	want, wantSizes := bruteForce(g, q)
	opts := search.Options{Threads: threads}
	check := func(variant string) {
		listed, _ := list(t, g, q, opts)
		if !slices.Equal(sorted(listed), want) {
			t.Fatalf("%s %+v: listed %d bicliques, want %d", variant, q, len(listed), len(want))
		}
		if counted := count(t, g, q, opts); counted != len(want) {
			t.Fatalf("%s %+v: counted %d, want %d", variant, q, counted, len(want))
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
	checkOmittedSides(t, g, q, opts, want)
	for _, algorithm := range []Algorithm{MBEA, IMBEA} {
		q.Algorithm = algorithm
		check("reference")
	}
	checkOmittedSides(t, g, q, opts, want)
}

// checkOmittedSides checks that a list without one side has the other side, and the right sizes.
func checkOmittedSides(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options, whole []string) {
	for _, omitLeft := range []bool{true, false} {
		q.OmitLeft = omitLeft
		q.OmitRight = !omitLeft
		var got, want []string
		withSizes := func(b Biclique) string { return fmt.Sprint(b.Left, b.Right, b.LeftSize, b.RightSize) }
		if _, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, withSizes)); err != nil {
			t.Fatal(err)
		}
		for _, result := range whole {
			left, right, _ := strings.Cut(strings.Trim(result, "[]"), "] [")
			if omitLeft {
				want = append(want, fmt.Sprintf("[] [%s] %d 0", right, len(strings.Fields(left))))
			} else {
				want = append(want, fmt.Sprintf("[%s] [] 0 %d", left, len(strings.Fields(right))))
			}
		}
		if !slices.Equal(sorted(got), sorted(want)) {
			t.Fatalf("%+v: got %.200v, want %.200v", q, sorted(got), sorted(want))
		}
	}
}

func drawQuery(t *rapid.T, left, right int) Query {
	r := testgraph.Rand(t)
	if r.IntN(3) == 0 {
		return Query{}
	}
	// At least half of the bounds are 0, which is no bound.
	bound := func(side int) int { return r.IntN(2) * r.IntN(side/3+3) }
	return Query{
		MinLeft:  bound(left / 2),
		MinRight: bound(right),
		MaxLeft:  bound(2 * left),
		MaxRight: bound(2 * right),
	}
}

// crown lacks only a perfect matching, and has 2^n - 2 maximal bicliques.
func crown(n int) *graph.Bipartite {
	return testgraph.Bipartite(n, n, func(l, r int) bool { return l != r })
}

func TestNamedShapes(t *testing.T) {
	graphs := map[string]*graph.Bipartite{
		"zero value": {},
		"empty":      testgraph.Bipartite(0, 0, nil),
		"no edges":   testgraph.Bipartite(3, 4, func(int, int) bool { return false }),
		"crown":      crown(9),
	}
	shapes := map[string]func(l, r int) bool{
		"complete":        func(int, int) bool { return true },
		"chain":           func(l, r int) bool { return l <= r },
		"hub":             func(l, r int) bool { return l == 0 || r == 0 || l == r },
		"twins":           func(l, r int) bool { return l%5 != r%5 },
		"hub over sparse": func(l, r int) bool { return r == 0 || l*r%17 == 1 },
	}
	for name, adjacent := range shapes {
		for _, n := range []int{1, 63, 64, 65, 130} {
			graphs[fmt.Sprintf("%s %d", name, n)] = testgraph.Bipartite(n, n, adjacent)
		}
	}
	for name, g := range graphs {
		t.Run(name, func(t *testing.T) {
			checkAgainstBruteForce(t, g, Query{}, 3)
			checkAgainstBruteForce(t, g, Query{MinLeft: 2, MinRight: 3}, 1)
		})
	}
}

func checkRandomGraph(t *rapid.T, left, right int) {
	g := testgraph.Awkward(t, left, right)
	q := drawQuery(t, left, right)
	threads := rapid.IntRange(1, 4).Draw(t, "threads")
	checkAgainstBruteForce(t, g, q, threads)
}

func TestSmallGraphsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		left := rapid.IntRange(0, 24).Draw(t, "left")
		right := rapid.IntRange(0, 14).Draw(t, "right")
		checkRandomGraph(t, left, right)
	})
}

func TestTallGraphsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		left := rapid.SampledFrom([]int{300, 130, 63, 64, 65}).Draw(t, "left")
		checkRandomGraph(t, left, 9)
	})
}

// skewed has a few dense columns over many sparse ones, which gives wide nodes inside wide nodes.
func skewed(r *rand.Rand, left, right int) *graph.Bipartite {
	return testgraph.Bipartite(left, right, func(_, c int) bool { return r.Float64() < 2.2/float64(c+3) })
}

func TestNestedWideNodesAgreeWithIMBEA(t *testing.T) {
	usualBudget := pathBudget
	defer func() { pathBudget = usualBudget }()
	// A budget that nothing fits makes the search free and rebuild its ancestors.
	budgets := []int{usualBudget, -1 << 30}
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 24 {
		g := skewed(r, 300+r.IntN(500), 12+r.IntN(50))
		// The factors made of i switch the bounds and the budget on and off in all combinations.
		q := Query{
			MinLeft:  (i % 3) * r.IntN(9),
			MinRight: r.IntN(5),
			MaxLeft:  (i % 2) * r.IntN(60),
			MaxRight: (i / 2 % 2) * r.IntN(8),
		}
		pathBudget = budgets[i/4%2]
		opts := search.Options{Threads: 1 + i%3}
		listed, _ := list(t, g, q, opts)
		counted := count(t, g, q, opts)

		q.Algorithm = IMBEA
		want, _ := list(t, g, q, search.Options{})
		if !slices.Equal(sorted(listed), sorted(want)) || counted != len(want) {
			t.Fatalf("case %d %+v: listed %d, counted %d, want %d", i, q, len(listed), counted, len(want))
		}
	}
}

// listInPages lists all of g in pages of random size, with other threads and the next kernel for each.
func listInPages(t *testing.T, r *rand.Rand, g *graph.Bipartite, ordered bool) []string {
	var results []string
	opts := search.Options{Ordered: ordered}
	finished := false
	for !finished {
		mask.Each(func(mask.Kernel) {
			if finished {
				return
			}
			opts.Threads = 1 + r.IntN(5)
			opts.Limit = 1 + r.Uint64N(4000)
			page, outcome := list(t, g, Query{}, opts)
			results = append(results, page...)
			opts.Resume = outcome.Rest
			finished = outcome.Ending != search.LimitReached
		})
	}
	return results
}

func TestPagesAndOrderDoNotDependOnThreadsOrKernel(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, g := range []*graph.Bipartite{skewed(r, 1500, 60), testgraph.Random(r, 45, 45, 0.5)} {
		want, _ := list(t, g, Query{}, search.Options{Threads: 1})
		ordered := listInPages(t, r, g, true)
		if !slices.Equal(ordered, want) {
			t.Errorf("ordered pages hold %d results, want the same %d in the same order", len(ordered), len(want))
		}
		unordered := listInPages(t, r, g, false)
		if !slices.Equal(sorted(unordered), sorted(want)) {
			t.Errorf("unordered pages hold %d results, want the same %d", len(unordered), len(want))
		}
	}
}

func TestLimitsAreExactWhenTallying(t *testing.T) {
	const limit = 5000
	g := crown(200)
	opts := search.Options{Limit: limit, Threads: 3}
	outcome, err := Count(t.Context(), g, Query{}, opts)
	if err != nil {
		t.Fatal(err)
	}
	if outcome.Results != limit || outcome.Ending != search.LimitReached {
		t.Errorf("Count = %+v", outcome)
	}
	counts, _, err := Histogram(t.Context(), g, Query{}, opts)
	total := uint64(0)
	for _, c := range counts {
		total += c.Count
	}
	if err != nil || total != limit {
		t.Errorf("histogram holds %d, %v", total, err)
	}
}

func TestMaximumSizesPruneAnEndlessSearch(t *testing.T) {
	if testing.Short() {
		t.Skip("this search is slow under the race detector")
	}
	g := crown(100)
	// Each query leaves the bicliques that have one or two vertices on one side.
	const want = 100 + 100*99/2
	for _, q := range []Query{{MaxLeft: 2}, {MaxRight: 2}, {MinLeft: 98}, {MinRight: 98}} {
		if got := count(t, g, q, search.Options{}); got != want {
			t.Errorf("%+v: counted %d, want %d", q, got, want)
		}
	}
}
