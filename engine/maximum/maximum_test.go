package maximum

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

func measure(q Query, left, right []int32) int {
	if q.Vertices {
		return len(left) + len(right)
	}
	return len(left) * len(right)
}

func meetsMinimum(q Query, left, right []int32) bool {
	return len(left) >= q.MinLeft && len(right) >= q.MinRight
}

// findBest returns the last answer, and fails if one is worse than that before it.
func findBest(g graph.Graph, q Query, opts search.Options) (best Biclique, err error) {
	_, err = Find(context.Background(), g, q, opts, func(b Biclique) error {
		if measure(q, b.Left, b.Right) < measure(q, best.Left, best.Right) {
			return errors.New("an answer got worse")
		}
		best = b
		return nil
	})
	return best, err
}

// checkMethods compares Auto, Search and the given methods with the best of all maximal bicliques,
// under random minimum sides.
func checkMethods(t rapid.TB, r *rand.Rand, g *graph.Bipartite, methods ...Method) {
	maximal := testgraph.MaximalBicliques(g)
	methods = slices.Concat(methods, []Method{Auto, Search})
	for scale := range 3 {
		for _, vertices := range []bool{false, true} {
			q := Query{
				Vertices: vertices,
				MinLeft:  scale * r.IntN(5),
				MinRight: scale * r.IntN(5),
			}
			for _, method := range methods {
				if vertices && method > Convex {
					continue
				}
				q.Method = method
				checkQuery(t, g, q, 1+r.IntN(4), maximal)
			}
		}
	}
}

func checkQuery(t rapid.TB, g *graph.Bipartite, q Query, threads int, maximal [][2][]int32) {
	want := 0
	for _, b := range maximal {
		if meetsMinimum(q, b[0], b[1]) {
			want = max(want, measure(q, b[0], b[1]))
		}
	}
	got, err := findBest(g, q, search.Options{Threads: threads})
	if err != nil || measure(q, got.Left, got.Right) != want {
		t.Fatalf("%+v: got %+v, %v; want %d", q, got, err, want)
	}
	if want == 0 {
		return
	}
	isMaximal := slices.ContainsFunc(maximal, func(b [2][]int32) bool {
		return slices.Equal(b[0], got.Left) && slices.Equal(b[1], got.Right)
	})
	if !isMaximal || !got.Optimal || !meetsMinimum(q, got.Left, got.Right) {
		t.Fatalf("%+v: %+v is not maximal, unproven or too small", q, got)
	}
}

func TestGeneralGraphsAgreeWithEnumeration(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		checkMethods(t, r, testgraph.Awkward(t, r.IntN(15), r.IntN(15)))
		checkMethods(t, r, testgraph.Random(r, 8+r.IntN(5), 8+r.IntN(5), 0.7+0.25*r.Float64()))
		checkMethods(t, r, testgraph.Awkward(t, 60+r.IntN(120), 7))
	})
}

func TestADeadlineGivesTheBestWithABound(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 300, 300, 0.8)
	opts := search.Options{Deadline: time.Now().Add(200 * time.Millisecond)}
	got, err := findBest(g, Query{}, opts)
	if err != nil {
		t.Fatal(err)
	}
	edges := uint64(len(got.Left) * len(got.Right))
	if got.Optimal || edges == 0 || got.Bound <= edges {
		t.Errorf("got %+v, want an unproven biclique below its bound", got)
	}
}

func complete(left, right int) *graph.Bipartite {
	return testgraph.Bipartite(left, right, func(int, int) bool { return true })
}

func TestBadArgumentsAreNamed(t *testing.T) {
	for _, c := range []struct {
		graph graph.Graph
		query Query
		want  string
	}{
		{complete(2, 2), Query{Method: -1}, "not a Method"},
		{complete(2, 2), Query{Method: Permutation + 1}, "not a Method"},
		{complete(2, 2), Query{Method: Biconvex, Vertices: true}, "cannot count Vertices"},
		{&graph.Network{}, Query{}, "is a *graph.Network"},
		{nil, Query{}, "not a *graph.Bipartite"},
	} {
		_, err := findBest(c.graph, c.query, search.Options{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%T %+v: got %v, want an error with %q", c.graph, c.query, err, c.want)
		}
	}
}

func TestHugeMinimumSidesFindNothing(t *testing.T) {
	for _, method := range []Method{Auto, Search, Convex, Biconvex, Permutation} {
		for _, q := range []Query{
			{Method: method, MinLeft: math.MaxInt},
			{Method: method, MinRight: math.MaxInt},
			{Method: method, MinLeft: math.MaxInt, MinRight: math.MaxInt},
		} {
			got, err := findBest(complete(3, 3), q, search.Options{})
			if err != nil || len(got.Left) > 0 {
				t.Errorf("%+v: got %+v, %v", q, got, err)
			}
		}
	}
}

func TestAnUnsuitableMethodNamesItsOption(t *testing.T) {
	_, err := findBest(intervalsOf([]span{{0, 1}}, 1), Query{Method: Search}, search.Options{})
	unsuitable, ok := errors.AsType[UnsuitableError](err)
	if !ok {
		t.Fatalf("got %v, want an UnsuitableError", err)
	}
	spelled := unsuitable.Template().Spell(func(o option.Option) string { return "<" + o.Name + ">" })
	if !strings.HasSuffix(spelled, "leave <method> out") || !strings.HasSuffix(err.Error(), "leave method out") {
		t.Errorf("got %q and %q", spelled, err)
	}
}
