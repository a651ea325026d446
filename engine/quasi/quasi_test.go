package quasi

import (
	"context"
	"fmt"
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

func members(set uint) (list []int32) {
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(bits.TrailingZeros(set)))
	}
	return list
}

// bruteForce tries every pair of sides, and returns the maximal quasi-bicliques.
func bruteForce(g graph.Graph, q Query) (maximal []Biclique) {
	b, isBipartite := g.(*graph.Bipartite)
	if !isBipartite {
		b = g.(*graph.Network).Bipartite()
	}
	var rows, columns [16]uint
	for l, r := range b.Left.Neighbors.All() {
		rows[l] |= 1 << r
		columns[r] |= 1 << l
	}
	valid := func(left, right uint) bool {
		total := 0
		for i := range 16 {
			lacks := bits.OnesCount(right&^rows[i]) * int(left>>i&1)
			if total += lacks; lacks > q.MaxMissing || bits.OnesCount(left&^columns[i])*int(right>>i&1) > q.MaxMissing {
				return false
			}
		}
		return (isBipartite || left&right == 0) && (q.MaxMissingTotal == 0 || total <= q.MaxMissingTotal)
	}
	lefts, rights := b.Left.Labels.Len(), b.Right.Labels.Len()
	for left := uint(1); left < 1<<lefts; left++ {
		free := uint(1)<<rights - 1
		if !isBipartite {
			free &^= left | (left&-left - 1)
		}
	next:
		for right := free; right != 0 && bits.OnesCount(left) >= q.MinSide; right = (right - 1) & free {
			if bits.OnesCount(right) < q.MinSide || !valid(left, right) {
				continue
			}
			for v := range 16 {
				if v < lefts && left>>v&1 == 0 && valid(left|1<<v, right) || v < rights && right>>v&1 == 0 && valid(left, right|1<<v) {
					continue next
				}
			}
			result := Biclique{Left: members(left), Right: members(right)}
			for _, l := range result.Left {
				for _, r := range members(right &^ rows[l]) {
					result.Missing = append(result.Missing, l, r)
				}
			}
			maximal = append(maximal, result)
		}
	}
	return maximal
}

func describe(b Biclique) string { return fmt.Sprint(b) }

func enumerate(t rapid.TB, g graph.Graph, q Query, opts search.Options) (got []string) {
	for {
		outcome, err := Enumerate(context.Background(), g, q, opts, testgraph.Collect(&got, describe))
		if err != nil {
			t.Fatal(err)
		}
		if opts.Resume = outcome.Rest; outcome.Ending == search.Complete {
			return slices.Sorted(slices.Values(got))
		}
	}
}

// checkFind compares Find with the best of all maximal results.
func checkFind(t rapid.TB, g graph.Graph, q Query, threads int, maximal []Biclique) {
	_, isBipartite := g.(*graph.Bipartite)
	keys := func(left, right []int32) []int32 {
		all := slices.Concat(left, right)
		for i := len(left); isBipartite && i < len(all); i++ {
			all[i] += 1000
		}
		return all
	}
	want, known, largest := map[int32]int64{}, map[string]bool{}, int64(0)
	for _, b := range maximal {
		known[describe(b)], largest = true, max(largest, b.Edges())
		for _, v := range keys(b.Left, b.Right) {
			want[v] = max(want[v], b.Edges())
		}
	}
	find := func(scope Scope) (map[int32]int64, Findings) {
		got, seen := map[int32]int64{}, map[string]bool{}
		findings, err := Find(context.Background(), g, q, scope, search.Options{Threads: threads}, func(b Best) error {
			if key := describe(b.Biclique); !known[key] || seen[key] || !b.Optimal {
				return fmt.Errorf("%+v is not maximal, repeated or unproven", b)
			}
			seen[describe(b.Biclique)] = true
			for _, v := range keys(b.ForLeft, b.ForRight) {
				got[v] += b.Edges()
			}
			return nil
		})
		if err != nil || findings.Unproven > 0 {
			t.Fatalf("%+v: %+v, %v", q, findings, err)
		}
		return got, findings
	}
	if got, _ := find(Scope{}); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%+v: got %v, want %v", q, got, want)
	}
	if got, _ := find(Scope{Left: []int32{1}}); got[1] != want[1] || len(got) > 1 {
		t.Fatalf("%+v: vertex 1 got %v, want %d", q, got, want[1])
	}
	if _, findings := find(Scope{Largest: true}); (largest > 0) != (findings.Results == 1) || largest > 0 && findings.Largest.Edges() != largest {
		t.Fatalf("%+v: the largest is %+v, want %d edges", q, findings, largest)
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		for k := range 3 {
			q := Query{MinSide: 2*k + 1 + r.IntN(2)*r.IntN(3-k), MaxMissing: k, MaxMissingTotal: r.IntN(2) * r.IntN(6)}
			density := 0.35 + 0.1*float64(k) + 0.4*r.Float64()
			for _, g := range []graph.Graph{testgraph.Random(r, 6+r.IntN(3), 8, density), network(9+k, func(int, int) bool { return r.Float64() < density })} {
				maximal := bruteForce(g, q)
				var want []string
				for _, b := range maximal {
					want = append(want, describe(b))
				}
				slices.Sort(want)
				if got := enumerate(t, g, q, search.Options{Threads: 1 + r.IntN(4), Limit: uint64(r.IntN(2) * 100)}); !slices.Equal(got, want) {
					t.Fatalf("%T %+v: got %d results, want %d", g, q, len(got), len(want))
				}
				checkFind(t, g, q, 1+r.IntN(4), maximal)
			}
		}
	})
}

// Neighbourhoods of several words are renumbered as they shrink, which brute force is too slow to reach.
func TestWideNeighbourhoods(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for i := range 6 {
		q := Query{MinSide: 3 + i%2, MaxMissing: i % 2, MaxMissingTotal: i / 4 * 2}
		g := network(170, func(_, w int) bool { return r.Float64() < 0.05+0.5/float64(1+w*w) || w >= 160 && r.Float64() < 0.7 })
		var maximal []Biclique
		var text []string
		if _, err := Enumerate(t.Context(), g, q, search.Options{Threads: 1}, testgraph.Collect(&text, func(b Biclique) string {
			maximal = append(maximal, Biclique{slices.Clone(b.Left), slices.Clone(b.Right), slices.Clone(b.Missing)})
			return describe(b)
		})); err != nil || len(maximal) == 0 {
			t.Fatal(len(maximal), err)
		}
		if paged := enumerate(t, g, q, search.Options{Threads: 3, Limit: 500}); !slices.Equal(paged, slices.Sorted(slices.Values(text))) {
			t.Fatalf("%+v: %d results in pages, %d in one go", q, len(paged), len(text))
		}
		checkFind(t, g, q, 2, maximal)
	}
}

func TestAVertexBudgetGivesTheBestFoundAsUnproven(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	g := network(120, func(int, int) bool { return r.Float64() < 0.7 })
	findings, err := Find(t.Context(), g, Query{MinSide: 4, MaxMissing: 1}, Scope{Left: []int32{0}, VertexBudget: time.Millisecond}, search.Options{}, func(Best) error { return nil })
	if err != nil || findings.Unproven != 1 || findings.Results != 1 || findings.Largest.Optimal {
		t.Errorf("%+v, %v", findings, err)
	}
}

// With over three missing, the enumeration stays on its general path.
func TestManyMissingAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	for total := range 3 {
		g, q := testgraph.Random(r, 11, 11, 0.68), Query{MinSide: 9, MaxMissing: 4, MaxMissingTotal: 13 * total}
		var want []string
		for _, b := range bruteForce(g, q) {
			want = append(want, describe(b))
		}
		if slices.Sort(want); !slices.Equal(enumerate(t, g, q, search.Options{}), want) || total == 0 && len(want) == 0 {
			t.Errorf("%+v: the results differ from the %d wanted", q, len(want))
		}
	}
}
