package subnetwork

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// This file is SiS from Hasan et al., "A scalable method for discovering significant subnetworks",
// BMC Systems Biology 7(S4):S3 (2013). The paper's U[k] is the ranking's threshold, and an edge's
// index is its number in the collection.

// greedyFromEveryEdge is the paper's upper bound calculation.
func (t *template) greedyFromEveryEdge(m *pool.Meter, k int, best *ranking) {
	for e := range int32(len(t.ends)) {
		if edges := t.greedy(m, e, k); edges != nil {
			best.offer(t.costOf(edges), edges)
		}
	}
}

// searchSiS is the paper's exploration of the search space.
func (t *template) searchSiS(m *pool.Meter, k int, best *ranking, progress func(float64)) {
	if k > len(t.ends) {
		return
	}
	// Lemma 1: no j edges cost less than the j cheapest.
	L := make([]int64, k)
	for j := range L {
		L[j] = t.cheapest(0, j)
	}
	inside := make([]bool, t.nodes())
	var edges, frontier []int32

	// extend adds e, and then in turn each edge of the frontier from first on. Leaving out the edges
	// before first is what stops duplicates; the paper's constraint (ii) alone does not.
	var extend func(e int32, score int64, first int)
	extend = func(e int32, score int64, first int) {
		m.Spend(4)
		if score += t.weight[e]; score+L[k-len(edges)-1] >= best.threshold() {
			return // Constraint (iii).
		}
		edges = append(edges, e)
		defer func(end int) { edges, frontier = edges[:len(edges)-1], frontier[:end] }(len(frontier))
		if len(edges) == k {
			best.offer(score, edges)
			return
		}
		entered := slices.DeleteFunc(slices.Compact([]int32{t.ends[e][0], t.ends[e][1]}), func(v int32) bool { return inside[v] })
		for _, v := range entered {
			// Constraints (i) and (ii): incident edges whose index is above that of the starting edge.
			for _, f := range t.incident.Of(v) {
				if t.number[f] > t.number[edges[0]] && !inside[t.other(f, v)] {
					frontier = append(frontier, f)
				}
			}
			inside[v] = true
		}
		for i, end := first, len(frontier); i < end; i++ {
			extend(frontier[i], score, i+1)
		}
		for _, v := range entered {
			inside[v] = false
		}
	}
	for e := range int32(len(t.ends)) {
		extend(e, 0, 0)
		progress(float64(e+1) / float64(len(t.ends)))
	}
}
