package subnetwork

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func find(t rapid.TB, c *graph.Collection, q Query, opts search.Options) (all []Ranked) {
	_, err := Find(context.Background(), c, q, opts, func(results []Ranked) error {
		all = append(all, results...)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// rankValue is lower for a better subnetwork.
func rankValue(c *graph.Collection, rank Rank, edges []int32) float64 {
	if rank == Frequent {
		return -float64(support(c, edges))
	}
	return Score(c, edges)
}

func nearlyEqual(x, y float64) bool { return math.Abs(x-y) < 1e-9 }

func TestRankingsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := tinyCollection(r)
		connected := connectedSets(c)
		for _, rank := range []Rank{Probable, ProbableBySiS, Frequent} {
			for k := 1; k <= 9; k++ {
				q := Query{MinEdges: k, MaxEdges: k, Top: oneOf(r, 1, 2, 5, 40), Rank: rank}
				checkRanking(t, c, q, connected, 1)
			}
		}
	})
}

// checkRanking is for a query of one size.
func checkRanking(t rapid.TB, c *graph.Collection, q Query, connected [][]int32, threads int) {
	unreported := possibleResults(c, q, connected)
	want := slices.Sorted(maps.Values(unreported))
	want = want[:min(q.Top, len(want))]

	var got []float64
	for _, result := range find(t, c, q, search.Options{Threads: threads}) {
		key := fmt.Sprint(result.Edges)
		value, possible := unreported[key]
		if !possible || !result.Optimal {
			t.Fatalf("%+v: %+v is repeated, unproven or no subnetwork", q, result)
		}
		delete(unreported, key)
		got = append(got, value)
	}
	if !slices.EqualFunc(got, want, nearlyEqual) {
		t.Fatalf("%+v: got %v, want %v", q, got, want)
	}
}

// Greedy starts solve most tiny cases, so these are large enough to need the branch and bound.
func TestTunedSearchAgreesWithSiSAndBreaksTiesAlikeOnAnyThreads(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := randomCollection(r, 20+r.IntN(40), 50+r.IntN(20), oneOf(r, 4, 12, 70))
		top := oneOf(r, 1, 1, 3, 20)
		findBy := func(rank Rank, threads int) []Ranked {
			q := Query{MinEdges: 4, MaxEdges: 9, Top: top, Rank: rank}
			return find(t, c, q, search.Options{Threads: threads})
		}
		sameScore := func(a, b Ranked) bool { return nearlyEqual(Score(c, a.Edges), Score(c, b.Edges)) }
		tuned := findBy(Probable, 0)
		reference := findBy(ProbableBySiS, 0)
		if !slices.EqualFunc(tuned, reference, sameScore) {
			t.Fatalf("top %d: tuned %v, SiS %v", top, tuned, reference)
		}
		for _, rank := range []Rank{Probable, Frequent} {
			one := findBy(rank, 1)
			four := findBy(rank, 4)
			if !reflect.DeepEqual(one, four) {
				t.Fatalf("top %d by rank %d: one thread gave %v, four %v", top, rank, one, four)
			}
		}
	})
}

func TestADeadlineGivesTheBestFoundWithABound(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(1, 1)), 400, 1200, 100)
	q := Query{MinEdges: 60, MaxEdges: 60, Top: 3, Rank: ProbableBySiS}
	results := find(t, c, q, search.Options{Deadline: time.Now().Add(300 * time.Millisecond)})
	if len(results) != 3 || results[2].Optimal || results[2].Bound >= Score(c, results[0].Edges) {
		t.Errorf("got %+v", results)
	}
}

func TestEqualProductsTieExactly(t *testing.T) {
	if scaledLog(2)+scaledLog(6) != scaledLog(3)+scaledLog(4) {
		t.Error("2×6 and 3×4 differ")
	}
	if scaledLog(10)+scaledLog(21) != scaledLog(14)+scaledLog(15) {
		t.Error("10×21 and 14×15 differ")
	}
}

func TestUnsetFieldsOfAQueryHaveDefaults(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(2, 2)), 6, 12, 5)
	for _, rank := range []Rank{Probable, ProbableBySiS, Frequent} {
		for _, q := range []struct{ given, meant Query }{
			{Query{}, Query{MinEdges: 1, MaxEdges: 1, Top: 1}},
			{Query{MinEdges: 2, MaxEdges: 2}, Query{MinEdges: 2, MaxEdges: 2, Top: 1}},
			{Query{MinEdges: 2, Top: 3}, Query{MinEdges: 2, MaxEdges: 2, Top: 3}},
			{Query{MaxEdges: 2, Top: 3}, Query{MinEdges: 1, MaxEdges: 2, Top: 3}},
		} {
			q.given.Rank = rank
			q.meant.Rank = rank
			got := find(t, c, q.given, search.Options{})
			want := find(t, c, q.meant, search.Options{})
			if len(got) == 0 || !reflect.DeepEqual(got, want) {
				t.Errorf("%+v: got %v, want %v", q.given, got, want)
			}
		}
	}
}

func TestAFieldOutOfRangeIsNamed(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(2, 2)), 6, 12, 5)
	for want, q := range map[string]Query{
		"MinEdges is -1":   {MinEdges: -1},
		"MinEdges is 1001": {MinEdges: MaxEdges + 1},
		"MaxEdges is 2":    {MinEdges: 3, MaxEdges: 2},
		"MaxEdges is 1001": {MaxEdges: MaxEdges + 1},
		"Top is -1":        {Top: -1},
		"Top is 100001":    {Top: MaxTop + 1},
		"Rank is 3":        {Rank: Frequent + 1},
	} {
		_, findErr := Find(t.Context(), c, q, search.Options{}, func([]Ranked) error { return nil })
		_, extendErr := ExtendSeeds(t.Context(), c, q, 1, search.Options{}, func(Maximal) error { return nil })
		for _, err := range []error{findErr, extendErr} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want an error with %q", err, want)
			}
		}
	}
}

func TestEveryNetworkHoldsNoEdges(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(2, 2)), 6, 12, 3)
	if got := Holders(c, nil); !slices.Equal(got, []int32{0, 1, 2}) {
		t.Errorf("got %v", got)
	}
}
