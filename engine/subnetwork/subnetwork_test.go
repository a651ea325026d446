package subnetwork

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// random has loops, opposite edges, empty networks and, with few networks, many ties.
func random(r *rand.Rand, nodes, templateEdges, networks int) *graph.Collection {
	var nodeNames, names graph.Namer
	for v := range nodes {
		nodeNames.Number([]byte(strconv.Itoa(v)))
	}
	for i := range networks {
		names.Number([]byte(strconv.Itoa(i)))
	}
	var edges graph.Pairs
	var networkOf []int32
	empty := r.IntN(2 * networks)
	for range templateEdges {
		from, to, share := r.Int32N(int32(nodes)), r.Int32N(int32(nodes)), math.Sqrt(r.Float64())
		for i := range networks {
			if i != empty && r.Float64() < share {
				edges.Add(from, to)
				networkOf = append(networkOf, int32(i))
			}
		}
	}
	c, _ := graph.NewCollection(context.Background(), nodeNames.Labels(), names.Labels(), &edges, networkOf, r.IntN(3) > 0)
	return c
}

func draw(t *rapid.T) (*graph.Collection, *rand.Rand) {
	r := testgraph.Rand(t)
	return random(r, 2+r.IntN(11), 2+r.IntN(12), []int{1, 3, 6, 12, 70}[r.IntN(5)]), r
}

// connectedSets tries every set of template edges.
func connectedSets(c *graph.Collection) (sets [][]int32) {
	ends := c.Ends()
	for set := uint64(1); set < 1<<len(ends); set++ {
		edges := appendMembers(nil, []uint64{set})
		reached, all := uint(1)<<ends[edges[0]][0], uint(0)
		for range edges {
			for _, e := range edges {
				both := uint(1)<<ends[e][0] | 1<<ends[e][1]
				if all |= both; reached&both != 0 {
					reached |= both
				}
			}
		}
		if bits.OnesCount(reached) == bits.OnesCount(all) {
			sets = append(sets, edges)
		}
	}
	return sets
}

func support(c *graph.Collection, edges []int32) int {
	common := c.Holders.Of(edges[0])
	for _, e := range edges {
		common = testgraph.Intersection(common, c.Holders.Of(e))
	}
	return len(common)
}

func find(t rapid.TB, c *graph.Collection, q Query, opts search.Options) (all []Ranked) {
	if _, err := Find(context.Background(), c, q, opts, func(results []Ranked) error {
		all = append(all, results...)
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	return all
}

func value(c *graph.Collection, rank Rank, edges []int32) float64 {
	if rank == Frequent {
		return -float64(support(c, edges))
	}
	return Score(c, edges)
}

func sameValues(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
}

func TestRankingsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		c, r := draw(t)
		sets := connectedSets(c)
		for _, rank := range []Rank{Probable, ProbableBySiS, Frequent} {
			for k := 1; k <= 9; k++ {
				q := Query{MinEdges: k, MaxEdges: k, Top: []int{1, 2, 5, 40}[r.IntN(4)], Rank: rank}
				var want, got []float64
				valid := map[string]bool{}
				for _, edges := range sets {
					if len(edges) == k && (rank != Frequent || support(c, edges) > 0) {
						want, valid[fmt.Sprint(edges)] = append(want, value(c, rank, edges)), true
					}
				}
				slices.Sort(want)
				results := find(t, c, q, search.Options{Threads: 1})
				for _, result := range results {
					if got = append(got, value(c, rank, result.Edges)); !valid[fmt.Sprint(result.Edges)] || !result.Optimal {
						t.Fatalf("%+v: %+v is repeated, unproven or no subnetwork", q, result)
					}
					delete(valid, fmt.Sprint(result.Edges))
				}
				if !sameValues(got, want[:min(q.Top, len(want))]) {
					t.Fatalf("%+v: got %v, want the first of %v", q, got, want)
				}
			}
		}
	})
}

// Greedy starts solve most tiny cases, so these are large enough to need the branch and bound.
func TestTunedSearchAgreesWithSiSAndBreaksTiesAlikeOnAnyThreads(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := random(r, 20+r.IntN(40), 50+r.IntN(20), []int{4, 12, 70}[r.IntN(3)])
		q := Query{MinEdges: 4, MaxEdges: 9, Top: []int{1, 1, 3, 20}[r.IntN(4)]}
		var values [2][]float64
		for i, rank := range []Rank{Probable, ProbableBySiS} {
			q.Rank = rank
			for _, result := range find(t, c, q, search.Options{}) {
				values[i] = append(values[i], Score(c, result.Edges))
			}
		}
		if !sameValues(values[0], values[1]) {
			t.Fatalf("%+v: tuned %v, SiS %v", q, values[0], values[1])
		}
		for _, q.Rank = range []Rank{Probable, Frequent} {
			if one, four := fmt.Sprint(find(t, c, q, search.Options{Threads: 1})), fmt.Sprint(find(t, c, q, search.Options{Threads: 4})); one != four {
				t.Fatalf("%+v: one thread gave %s, four %s", q, one, four)
			}
		}
	})
}

func TestMaximalSubnetworksAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		c, r := draw(t)
		sets := connectedSets(c)
		for range 4 {
			least := 1 + r.IntN(c.Networks.Len())*r.IntN(3)/2
			frequent := map[string]bool{}
			for _, edges := range sets {
				frequent[fmt.Sprint(edges)] = support(c, edges) >= least
			}
			var want, got []string
			for _, edges := range sets {
				maximal := frequent[fmt.Sprint(edges)]
				for e := int32(0); maximal && int(e) < c.Template.Size(); e++ {
					maximal = slices.Contains(edges, e) || !frequent[fmt.Sprint(slices.Sorted(slices.Values(append(slices.Clone(edges), e))))]
				}
				if maximal {
					want = append(want, fmt.Sprint(edges, support(c, edges)))
				}
			}
			describe := func(m Maximal) string { return fmt.Sprint(m.Edges, len(m.Networks)) }
			for opts := (search.Options{Threads: 1 + r.IntN(4), Limit: 3}); ; {
				outcome, err := EnumerateMaximal(context.Background(), c, least, opts, testgraph.Collect(&got, describe))
				if opts.Resume = outcome.Rest; err != nil || outcome.Ending == search.Complete {
					break
				}
			}
			if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
				t.Fatalf("support %d: got %v, want %v", least, got, want)
			}
			outcome, err := ExtendSeeds(context.Background(), c, Query{MinEdges: 1, MaxEdges: 2, Top: 5}, least, search.Options{}, func(m Maximal) error {
				if !slices.Contains(want, describe(m)) {
					t.Fatalf("support %d: the extension %v is not among %v", least, m, want)
				}
				return nil
			})
			if err != nil || (outcome.Results > 0) != (len(want) > 0) {
				t.Fatalf("support %d: %+v, %v", least, outcome, err)
			}
		}
	})
}

func TestADeadlineGivesTheBestFoundWithABound(t *testing.T) {
	c := random(rand.New(rand.NewPCG(1, 1)), 400, 1200, 100)
	results := find(t, c, Query{MinEdges: 60, MaxEdges: 60, Top: 3, Rank: ProbableBySiS}, search.Options{Deadline: time.Now().Add(300 * time.Millisecond)})
	if len(results) != 3 || results[2].Optimal || results[2].Bound >= Score(c, results[0].Edges) {
		t.Errorf("got %+v", results)
	}
}

func TestEqualProductsTieExactly(t *testing.T) {
	if scaledLog(2)+scaledLog(6) != scaledLog(3)+scaledLog(4) || scaledLog(10)+scaledLog(21) != scaledLog(14)+scaledLog(15) {
		t.Error("rounding decides")
	}
}
