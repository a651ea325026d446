// Package subnetwork finds the connected subnetworks that a collection of networks has most often.
// Edges keep their direction, connectedness ignores it, and self-loops count.
package subnetwork

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// The largest values that a Query may have.
const (
	MaxEdges = 1000
	MaxTop   = 100_000
)

// Rank selects what makes a subnetwork good, and the search for it.
type Rank int

const (
	// Probable ranks by Score, with the tuned search.
	Probable Rank = iota
	// ProbableBySiS ranks by Score, with the search of Hasan et al. (2013), on one thread.
	ProbableBySiS
	// Frequent ranks by support. A subnetwork that no network has is no result.
	Frequent
)

// Query asks for the Top best subnetworks of each size from MinEdges to MaxEdges.
type Query struct {
	MinEdges, MaxEdges int
	Top                int
	Rank               Rank
}

// Ranked is a result of Find.
type Ranked struct {
	// Edges holds the collection's edge numbers, ascending.
	Edges []int32
	// Optimal is true if no subnetwork that was not reported is better. If it is false, Bound is
	// the best score, or support, that such a one might have.
	Optimal bool
	Bound   float64
}

// Score returns the sum of the edges' weights: -ln of the share of networks that have each.
func Score(c *graph.Collection, edges []int32) float64 {
	// Adding in a fixed order of weights gives equal floats to subnetworks with the same weights.
	counts := make([]int, len(edges))
	for i, edge := range edges {
		counts[i] = c.Holders.Degree(edge)
	}
	slices.Sort(counts)
	score, weight := 0.0, 0.0
	for i, count := range counts {
		if i == 0 || count != counts[i-1] {
			weight = math.Log(float64(c.Networks.Len()) / float64(count))
		}
		score += weight
	}
	return score
}

// Holders returns the networks that have all the edges, of which there is at least one.
func Holders(c *graph.Collection, edges []int32) []int32 {
	common := slices.Clone(c.Holders.Of(edges[0]))
	for _, edge := range edges[1:] {
		other, kept := c.Holders.Of(edge), 0
		if len(other) == c.Networks.Len() {
			continue
		}
		for _, network := range common {
			for len(other) > 0 && other[0] < network {
				other = other[1:]
			}
			if len(other) > 0 && other[0] == network {
				common[kept] = network
				kept++
			}
		}
		common = common[:kept]
	}
	return common
}

// Find reports the results of each size, best first, as soon as that size is done. Ties are broken
// the same way on every run. At the deadline it reports the best that it has for every size.
func Find(ctx context.Context, c *graph.Collection, q Query, opts search.Options, report func([]Ranked) error) (search.Outcome, error) {
	var t *template
	var starts []*ranking
	// Quick answers for every size come first, so that a deadline leaves none without.
	ending, err := pool.Do(ctx, opts, func(m *pool.Meter) {
		t = newTemplate(m, c)
		for k := q.MinEdges; k <= q.MaxEdges; k++ {
			starts = append(starts, newRanking(q.Top))
			t.start(m, q.Rank, k, starts[len(starts)-1])
		}
	})
	outcome := search.Outcome{Ending: ending}
	for i, best := range starts {
		if err != nil {
			break
		}
		k := q.MinEdges + i
		bound := t.bound(q.Rank, k, 0)
		if outcome.Ending == search.Complete {
			progress := func(share float64) { opts.Progress.Set(outcome.Results, (float64(i)+share)/float64(len(starts))) }
			if bound, outcome.Ending, err = t.finish(ctx, opts, q.Rank, k, best, progress); err != nil {
				break
			}
		}
		results := t.results(best, q.Rank, bound)
		starts[i] = nil
		if left := opts.Limit - outcome.Results; opts.Limit > 0 && (uint64(len(results)) > left || uint64(len(results)) == left && k < q.MaxEdges) {
			outcome.Results, outcome.Ending = opts.Limit, cmp.Or(outcome.Ending, search.LimitReached)
			return outcome, report(results[:left])
		}
		outcome.Results += uint64(len(results))
		err = report(results)
	}
	return outcome, err
}

// start fills best with quick answers.
func (t *template) start(m *pool.Meter, rank Rank, k int, best *ranking) {
	switch rank {
	case Probable:
		t.startProbable(m, k, best)
	case ProbableBySiS:
		t.greedyFromEveryEdge(m, k, best)
	case Frequent:
		t.startFrequent(m, k, best)
	}
}

// bound returns the least cost of a subnetwork whose root is the given edge or a later one.
func (t *template) bound(rank Rank, k int, root int32) int64 {
	switch {
	case rank == Frequent && max(int(root), k-1) < len(t.count):
		return -int64(t.count[max(int(root), k-1)])
	case rank != Frequent && int(root)+k <= len(t.count):
		return t.cheapest(int(root), k)
	}
	return math.MaxInt64
}

// finish makes best exact, or returns the least cost of what it has not looked at.
func (t *template) finish(ctx context.Context, opts search.Options, rank Rank, k int, best *ranking, progress func(float64)) (int64, search.Ending, error) {
	if rank == ProbableBySiS {
		ending, err := pool.Do(ctx, opts, func(m *pool.Meter) { t.searchSiS(m, k, best, progress) })
		if ending != search.Complete {
			return t.bound(rank, k, 0), ending, err
		}
		return math.MaxInt64, ending, err
	}
	var roots []int32
	var newSearch func(*pool.Meter) rootSearch
	if ending, err := pool.Do(ctx, opts, func(m *pool.Meter) {
		if rank == Frequent {
			roots, newSearch = t.frequentSearch(m, k, best)
		} else {
			roots, newSearch = t.probableSearch(k)
		}
	}); ending != search.Complete || err != nil {
		return t.bound(rank, k, 0), ending, err
	}
	// The roots of a round see only what earlier rounds found, and are merged in order. That costs
	// some pruning, and makes the choice among ties the same at any thread count.
	for done, size := 0, 4; done < len(roots) && t.bound(rank, k, roots[done]) < best.threshold(); done, size = done+size, min(2*size, 256) {
		round := roots[done:min(done+size, len(roots))]
		found := make([]draft, len(round))
		ending, err := pool.Each(ctx, opts, len(round), func(m *pool.Meter) func(int) {
			searchRoot := newSearch(m)
			return func(i int) {
				if found[i].ranking = best; t.bound(rank, k, round[i]) < best.threshold() {
					searchRoot(round[i], &found[i])
				}
			}
		})
		for _, d := range found {
			best.merge(d)
		}
		if ending != search.Complete || err != nil {
			return t.bound(rank, k, round[0]), ending, err
		}
		progress(float64(done+len(round)) / float64(len(roots)))
	}
	return math.MaxInt64, search.Complete, nil
}

// rootSearch adds to a ranking the subnetworks of one root.
type rootSearch func(root int32, best *draft)

func (t *template) results(best *ranking, rank Rank, bound int64) []Ranked {
	entries := slices.Clone(best.entries)
	if rank == Frequent {
		slices.SortStableFunc(entries, func(a, b *entry) int {
			if a.cost != b.cost {
				return cmp.Compare(a.cost, b.cost)
			}
			return cmp.Compare(t.costOf(a.edges), t.costOf(b.edges))
		})
	}
	results := make([]Ranked, len(entries))
	for i, e := range entries {
		results[i] = Ranked{Edges: t.numbers(nil, e.edges), Optimal: e.cost <= bound}
		if e.cost > bound {
			if results[i].Bound = float64(bound) / weightScale; rank == Frequent {
				results[i].Bound = float64(-bound)
			}
		}
	}
	return results
}
