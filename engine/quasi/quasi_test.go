package quasi

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// network asks adjacent about each pair once, with w at most v.
func network(n int, adjacent func(v, w int) bool) *graph.Network {
	var nodes graph.Namer
	var edges graph.Pairs
	for v := range n {
		nodes.Number([]byte(strconv.Itoa(v)))
		for w := range v + 1 {
			if adjacent(v, w) {
				edges.Add(int32(v), int32(w))
			}
		}
	}
	g, _ := graph.NewNetwork(context.Background(), nodes.Labels(), &edges, false)
	return g
}

func randomNetwork(r *rand.Rand, n int, density float64) *graph.Network {
	return network(n, func(int, int) bool { return r.Float64() < density })
}

func describe(b Biclique) string { return fmt.Sprint(b) }

func describeSorted(bicliques []Biclique) (descriptions []string) {
	for _, b := range bicliques {
		descriptions = append(descriptions, describe(b))
	}
	slices.Sort(descriptions)
	return descriptions
}

func ignoreBest(Best) error { return nil }

// enumerate resumes until the end, and returns the results' descriptions, sorted.
func enumerate(t rapid.TB, g graph.Graph, q Query, opts search.Options) (got []string) {
	for {
		outcome, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, describe))
		if err != nil {
			t.Fatal(err)
		}
		if outcome.Ending == search.Complete {
			slices.Sort(got)
			return got
		}
		opts.Resume = outcome.Rest
	}
}

// vertexKeys gives the vertices of both sides numbers that differ wherever the vertices do.
func vertexKeys(g graph.Graph, left, right []int32) []int32 {
	keys := slices.Concat(left, right)
	if b, ok := g.(*graph.Bipartite); ok {
		for i := range right {
			keys[len(left)+i] += int32(b.Left.Labels.Len())
		}
	}
	return keys
}

// checkFind compares Find with the best of all maximal results.
func checkFind(t rapid.TB, g graph.Graph, q Query, threads int, maximal []Biclique) {
	want := map[int32]int64{}
	isMaximal := map[string]bool{}
	var mostEdges int64
	for _, b := range maximal {
		isMaximal[describe(b)] = true
		mostEdges = max(mostEdges, b.Edges())
		for _, v := range vertexKeys(g, b.Left, b.Right) {
			want[v] = max(want[v], b.Edges())
		}
	}
	// find returns the edges of each vertex's result.
	find := func(scope Scope) (map[int32]int64, Findings) {
		got := map[int32]int64{}
		seen := map[string]bool{}
		report := func(b Best) error {
			key := describe(b.Biclique)
			if !isMaximal[key] || seen[key] || !b.Optimal {
				return fmt.Errorf("%+v is not maximal, repeated or unproven", b)
			}
			seen[key] = true
			for _, v := range vertexKeys(g, b.ForLeft, b.ForRight) {
				got[v] += b.Edges()
			}
			return nil
		}
		findings, err := Find(context.Background(), g, q, scope, search.Options{Threads: threads}, report)
		if err != nil || findings.Unproven > 0 {
			t.Fatalf("%+v: %+v, %v", q, findings, err)
		}
		return got, findings
	}

	if got, _ := find(Scope{}); !maps.Equal(got, want) {
		t.Fatalf("%+v: got %v, want %v", q, got, want)
	}
	if got, _ := find(Scope{Left: []int32{1}}); got[1] != want[1] || len(got) > 1 {
		t.Fatalf("%+v: vertex 1 got %v, want %d", q, got, want[1])
	}
	_, findings := find(Scope{Largest: true})
	if wantResults := min(len(maximal), 1); findings.Results != uint64(wantResults) {
		t.Fatalf("%+v: got %d results for the largest, want %d", q, findings.Results, wantResults)
	}
	if len(maximal) > 0 && findings.Largest.Edges() != mostEdges {
		t.Fatalf("%+v: the largest is %+v, want %d edges", q, findings.Largest, mostEdges)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		for k := range 3 {
			q := Query{
				MinSide:         2*k + 1 + r.IntN(2)*r.IntN(3-k),
				MaxMissing:      k,
				MaxMissingTotal: r.IntN(2) * r.IntN(6),
			}
			density := 0.35 + 0.1*float64(k) + 0.4*r.Float64()
			graphs := []graph.Graph{
				testgraph.Random(r, 6+r.IntN(3), 8, density),
				randomNetwork(r, 9+k, density),
			}
			for _, g := range graphs {
				maximal := bruteForce(g, q)
				opts := search.Options{Threads: 1 + r.IntN(4), Limit: uint64(r.IntN(2) * 100)}
				got := enumerate(t, g, q, opts)
				if !slices.Equal(got, describeSorted(maximal)) {
					t.Fatalf("%T %+v: got %d results, want %d", g, q, len(got), len(maximal))
				}
				checkFind(t, g, q, 1+r.IntN(4), maximal)
			}
		}
	})
}

// allMaximal returns what Enumerate finds, for graphs that are too large for brute force.
func allMaximal(t rapid.TB, g graph.Graph, q Query) (maximal []Biclique) {
	keep := testgraph.Collect(new([]string), func(b Biclique) string {
		maximal = append(maximal, Biclique{
			Left:    slices.Clone(b.Left),
			Right:   slices.Clone(b.Right),
			Missing: slices.Clone(b.Missing),
		})
		return ""
	})
	if _, err := Enumerate(context.Background(), g, q, search.Options{Threads: 1}, keep); err != nil {
		t.Fatal(err)
	}
	return maximal
}

// With one edge missing, Find branches on one side only, and shares no search with Enumerate.
// Uneven degrees give it lopsided results, with the vertex on either side.
func TestFindAgreesWithEnumerateOnUnevenNetworks(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		hubWeight := 1 + 3*r.Float64()
		g := network(14+r.IntN(12), func(_, w int) bool {
			return r.Float64() < 0.15+hubWeight/float64(4+w*w)
		})
		q := Query{MinSide: 3, MaxMissing: 1, MaxMissingTotal: r.IntN(4)}
		for _, g := range []graph.Graph{g, g.Bipartite()} {
			checkFind(t, g, q, 1+r.IntN(4), allMaximal(t, g, q))
		}
	})
}

// Neighbourhoods of several words are renumbered as they shrink, which brute force is too slow to reach.
func TestWideNeighbourhoods(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	// The first few nodes are hubs, and the last ten are nearly a clique.
	adjacent := func(_, w int) bool {
		if r.Float64() < 0.05+0.5/float64(1+w*w) {
			return true
		}
		return w >= 160 && r.Float64() < 0.7
	}
	for _, q := range []Query{
		{MinSide: 3},
		{MinSide: 4, MaxMissing: 1},
		{MinSide: 3, MaxMissingTotal: 2},
		{MinSide: 4, MaxMissing: 1, MaxMissingTotal: 2},
	} {
		g := network(170, adjacent)
		maximal := allMaximal(t, g, q)
		if len(maximal) == 0 {
			t.Fatalf("%+v: no result to compare", q)
		}
		paged := enumerate(t, g, q, search.Options{Threads: 3, Limit: 500})
		if !slices.Equal(paged, describeSorted(maximal)) {
			t.Fatalf("%+v: %d results in pages, %d in one go", q, len(paged), len(maximal))
		}
		checkFind(t, g, q, 2, maximal)
	}
}

func TestAVertexBudgetGivesTheBestFoundAsUnproven(t *testing.T) {
	g := randomNetwork(rand.New(rand.NewPCG(6, 6)), 120, 0.7)
	q := Query{MinSide: 4, MaxMissing: 1}
	scope := Scope{Left: []int32{0}, VertexBudget: time.Millisecond}
	findings, err := Find(t.Context(), g, q, scope, search.Options{}, ignoreBest)
	if err != nil {
		t.Fatal(err)
	}
	if findings.Unproven != 1 || findings.Results != 1 || findings.Largest.Optimal {
		t.Errorf("got %+v, want one unproven result", findings)
	}
}

// With over three missing, the enumeration stays on its general path.
func TestManyMissingAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for _, total := range []int{0, 13, 26} {
		g := testgraph.Random(r, 11, 11, 0.68)
		q := Query{MinSide: 9, MaxMissing: 4, MaxMissingTotal: total}
		want := describeSorted(bruteForce(g, q))
		if total == 0 && len(want) == 0 {
			t.Fatal("the graph has no result to compare")
		}
		if !slices.Equal(enumerate(t, g, q, search.Options{}), want) {
			t.Errorf("%+v: the results differ from the %d wanted", q, len(want))
		}
	}
}

func TestUnsetAndExtremeFieldsHaveTheirMeaning(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(9, 9)), 6, 6, 0.7)
	for _, c := range []struct{ given, meant Query }{
		{Query{}, Query{MinSide: 1}},
		{Query{MaxMissing: 1}, Query{MinSide: 3, MaxMissing: 1}},
		{Query{MaxMissing: 1, MaxMissingTotal: -1}, Query{MinSide: 3, MaxMissing: 1}},
		{Query{MaxMissing: 1, MaxMissingTotal: math.MaxInt}, Query{MinSide: 3, MaxMissing: 1}},
		{Query{MinSide: math.MaxInt}, Query{MinSide: 7}},
		{Query{MinSide: math.MaxInt, MaxMissing: 1}, Query{MinSide: 7}},
	} {
		maximal := bruteForce(g, c.meant)
		if !slices.Equal(enumerate(t, g, c.given, search.Options{}), describeSorted(maximal)) {
			t.Errorf("%+v gives other results than %+v", c.given, c.meant)
		}
		checkFind(t, g, c.given, 1, maximal)
	}
}

func TestBadArgumentsAreNamed(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(9, 9)), 3, 5, 0.7)
	for _, c := range []struct {
		graph graph.Graph
		query Query
		scope Scope
		want  string
	}{
		{graph: g, query: Query{MinSide: -1}, want: "MinSide is -1"},
		{graph: g, query: Query{MinSide: 2, MaxMissing: 1}, want: "MinSide is 2"},
		{graph: g, query: Query{MaxMissing: -1}, want: "MaxMissing is -1"},
		{graph: g, query: Query{MaxMissing: math.MaxInt}, want: "twice MaxMissing"},
		{graph: &graph.Network{Directed: true}, want: "directed"},
		{graph: &graph.Intervals{}, want: "is a *graph.Intervals"},
		{graph: g, scope: Scope{Left: []int32{3}}, want: "Scope.Left has 3"},
		{graph: g, scope: Scope{Right: []int32{-1}}, want: "Scope.Right has -1"},
	} {
		check := func(function string, err error) {
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v, want an error with %q", function, err, c.want)
			}
		}
		out := testgraph.Collect(new([]string), describe)
		_, err := Find(t.Context(), c.graph, c.query, c.scope, search.Options{}, ignoreBest)
		check("Find", err)
		_, err = SolveEach(t.Context(), c.graph, c.query, c.scope, search.Options{}, out.Send)
		check("SolveEach", err)
		if c.scope.Left == nil && c.scope.Right == nil {
			_, err = Enumerate(t.Context(), c.graph, c.query, search.Options{}, out)
			check("Enumerate", err)
		}
	}
}
