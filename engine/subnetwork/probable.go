package subnetwork

import (
	"math"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The tuned search looks only for local optima: subnetworks in which no edge can be swapped for a
// cheaper one. Every other subnetwork of the top n is one swap from another of the top n, so offering
// the neighbours of each ranked subnetwork finds the rest. A subnetwork's root is its cheapest edge.

// canBeRoot reports whether e can be the root of a local optimum: no edge at its ends is cheaper.
func (t *template) canBeRoot(e int32) bool {
	return t.incident.Of(t.ends[e][0])[0] == e && t.incident.Of(t.ends[e][1])[0] == e
}

// probableBound returns the least cost of k edges whose root is the given edge or a later one.
func (t *template) probableBound(k int, root int32) int64 {
	if int(root)+k > len(t.ends) {
		return math.MaxInt64
	}
	return t.costOfRun(int(root), k)
}

// guessProbable ranks the greedy subnetwork of each root, and their neighbours. For k = 1 that is exact.
func (t *template) guessProbable(m *pool.Meter, k int, best *ranking) {
	for e := int32(0); t.probableBound(k, e) < best.threshold(); e++ {
		m.Spend(k)
		if k > 1 && !t.canBeRoot(e) {
			continue
		}
		if edges := t.greedy(m, e, k); edges != nil {
			best.offer(m, t.costOf(edges), edges)
		}
	}
	t.offerNeighbors(m, best)
}

// offerNeighbors offers what is one swap from any ranked subnetwork, until nothing is new.
func (t *template) offerNeighbors(m *pool.Meter, best *ranking) {
	for ranked := best.nextToExpand(); ranked != nil; ranked = best.nextToExpand() {
		t.eachSwap(m, ranked.edges, func(out, in int32) bool {
			cost := ranked.cost - t.weight[out] + t.weight[in]
			if cost >= best.threshold() {
				return false
			}
			m.Spend(40*len(ranked.edges) + len(best.entries)/8)
			best.offer(m, cost, swapped(ranked.edges, out, in))
			return true
		})
	}
}

// planProbable returns the roots to search, ascending, and what makes one thread's search.
func (t *template) planProbable(m *pool.Meter, k int) (roots []int32, newSearch func(*pool.Meter) rootSearch) {
	for e := range int32(len(t.ends)) {
		if k > 1 && t.canBeRoot(e) {
			roots = pool.Append(m, roots, e)
		}
	}
	return roots, func(m *pool.Meter) rootSearch { return t.newOptimumSearch(m, k).searchRoot }
}
