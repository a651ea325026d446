package subnetwork

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// distinctQueries returns a query for each way to rank.
func distinctQueries(r *rand.Rand, c *graph.Collection, k, top int) []Query {
	queries := []Query{{Rank: Probable}, {Rank: ProbableBySiS}, {Rank: Frequent}, {Contrast: randomContrast(r, c)}}
	for i := range queries {
		queries[i].MinEdges = k
		queries[i].Top = top
		queries[i].Distinct = true
	}
	return queries
}

func sharesEdge(a, b []int32) bool { return len(testgraph.Intersection(a, b)) > 0 }

func TestDistinctResultsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := tinyCollection(r)
		connected := connectedSets(c)
		for k := 1; k <= 5; k++ {
			for _, q := range distinctQueries(r, c, k, oneOf(r, 1, 2, 40, 40)) {
				checkDistinct(t, c, q, connected, oneOf(r, 1, 2, 4))
			}
		}
	})
}

// checkDistinct follows the search's choice among ties, on which all later results depend.
func checkDistinct(t rapid.TB, c *graph.Collection, q Query, connected [][]int32, threads int) {
	unused := slices.Clone(connected)
	results := find(t, c, q, search.Options{Threads: threads})
	for _, result := range results {
		values := possibleResults(c, q, unused)
		value, possible := values[fmt.Sprint(result.Edges)]
		if !possible || !result.Optimal {
			t.Fatalf("%+v: %+v overlaps, is unproven or is no subnetwork", q, result)
		}
		if best := slices.Min(slices.Collect(maps.Values(values))); !nearlyEqual(value, best) {
			t.Fatalf("%+v: %+v has the value %v, and the best is %v", q, result, value, best)
		}
		unused = slices.DeleteFunc(unused, func(edges []int32) bool { return sharesEdge(edges, result.Edges) })
	}
	stoppedEarly := len(results) < q.Top && len(possibleResults(c, q, unused)) > 0
	if stoppedEarly || len(results) > q.Top {
		t.Fatalf("%+v: got %d results", q, len(results))
	}
}

func TestDistinctResultsAreTheSameOnAnyThreadsAndInARangeOfSizes(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := randomCollection(r, 20+r.IntN(20), 50, oneOf(r, 4, 12))
		for _, q := range distinctQueries(r, c, 4, 4) {
			next := q
			next.MinEdges++
			oneThread := search.Options{Threads: 1}
			want := slices.Concat(find(t, c, q, oneThread), find(t, c, next, oneThread))
			q.MaxEdges = next.MinEdges
			got := find(t, c, q, search.Options{Threads: 4})
			if len(got)+len(want) > 0 && !reflect.DeepEqual(got, want) {
				t.Fatalf("%+v: got %v, want %v", q, got, want)
			}
		}
	})
}

func TestALimitCutsDistinctResults(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(3, 3)), 10, 60, 6)
	q := Query{MinEdges: 2, MaxEdges: 3, Top: 3, Distinct: true}
	whole := find(t, c, q, search.Options{})
	for limit := 1; limit <= 6; limit++ {
		var got []Ranked
		outcome, err := Find(t.Context(), c, q, search.Options{Limit: uint64(limit)}, func(results []Ranked) error {
			got = append(got, results...)
			return nil
		})
		if err != nil || !reflect.DeepEqual(got, whole[:limit]) {
			t.Errorf("limit %d: got %v and %v", limit, got, err)
		}
		if isCut := outcome.Ending == search.LimitReached; isCut != (limit < len(whole)) {
			t.Errorf("limit %d: ended with %+v", limit, outcome)
		}
	}
}

func TestDistinctGuessesClaimOnlyWhatIsProven(t *testing.T) {
	unproven := 0
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := tinyCollection(r)
		q := Query{MinEdges: 3, MaxEdges: 3, Top: 5, Distinct: true, Contrast: randomContrast(r, c)}
		unused := connectedSets(c)
		for _, result := range guessDistinct(t, c, q) {
			values := possibleResults(c, q, unused)
			claimed, possible := values[fmt.Sprint(result.Edges)]
			if !result.Optimal {
				claimed = result.Bound
				unproven++
			}
			if !possible || claimed > slices.Min(slices.Collect(maps.Values(values)))+1e-9 {
				t.Fatalf("%+v overlaps or claims too much among %v", result, values)
			}
			unused = slices.DeleteFunc(unused, func(edges []int32) bool { return sharesEdge(edges, result.Edges) })
		}
	})
	if unproven == 0 {
		t.Error("no result was unproven")
	}
}

// guessDistinct returns what a search of one size reports once it is out of time, had it endless grace.
func guessDistinct(t *rapid.T, c *graph.Collection, q Query) (all []Ranked) {
	f := newFinder(q, search.Options{}, func(results []Ranked) error {
		all = append(all, results...)
		return nil
	})
	sizes, err := f.guessEverySize(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	f.outcome.Ending = search.OutOfTime
	if err := f.reportDistinct(t.Context(), sizes[0]); err != nil {
		t.Fatal(err)
	}
	return all
}

func TestADistinctSearchPastItsDeadlineSaysSo(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(3, 3)), 10, 60, 6)
	q := Query{MinEdges: 3, Top: 3, Distinct: true}
	late := search.Options{Deadline: time.Unix(1, 0)}
	outcome, err := Find(t.Context(), c, q, late, func([]Ranked) error { return nil })
	if err != nil || outcome.Ending != search.OutOfTime {
		t.Errorf("got %+v and %v", outcome, err)
	}
}
