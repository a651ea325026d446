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
			best.offer(m, t.costOf(edges), edges)
		}
	}
}

// sisSearch is the state of the paper's exploration of the search space.
type sisSearch struct {
	*template
	meter *pool.Meter
	k     int
	best  *ranking
	// lowerBound is the paper's L. By Lemma 1, no j edges cost less than the j cheapest.
	lowerBound []int64

	edges []int32
	// inside marks the nodes of the edges, and frontier lists the other edges at those nodes.
	inside   []bool
	frontier []int32
}

func (t *template) searchSiS(m *pool.Meter, k int, best *ranking, progress func(share float64)) {
	if k > len(t.ends) {
		return
	}
	s := sisSearch{
		template:   t,
		meter:      m,
		k:          k,
		best:       best,
		lowerBound: make([]int64, k),
		inside:     pool.Make[bool](m, t.nodeCount()),
	}
	for j := range s.lowerBound {
		s.lowerBound[j] = t.costOfRun(0, j)
	}
	for e := range int32(len(t.ends)) {
		s.extend(e, 0, 0)
		progress(float64(e+1) / float64(len(t.ends)))
	}
}

// extend searches the subnetworks that add e to edges of the given score.
func (s *sisSearch) extend(e int32, score int64, first int) {
	s.meter.Spend(4)
	score += s.weight[e]
	// Constraint (iii).
	if score+s.lowerBound[s.k-len(s.edges)-1] >= s.best.threshold() {
		return
	}
	s.edges = append(s.edges, e)
	if len(s.edges) == s.k {
		s.best.offer(s.meter, score, s.edges)
	} else {
		s.branch(e, score, first)
	}
	s.edges = s.edges[:len(s.edges)-1]
}

// branch follows e with each edge of the frontier from first on. Leaving out the edges before first
// is what stops duplicates; the paper's constraint (ii) alone does not.
func (s *sisSearch) branch(e int32, score int64, first int) {
	ends := s.ends[e]
	newNodes := slices.Compact(ends[:])
	newNodes = slices.DeleteFunc(newNodes, func(v int32) bool { return s.inside[v] })
	oldFrontier := len(s.frontier)
	startIndex := s.number[s.edges[0]]
	for _, v := range newNodes {
		s.frontier = pool.Grow(s.meter, s.frontier, s.incident.Degree(v))
		// Constraints (i) and (ii): incident edges whose index is above that of the starting edge.
		for _, f := range s.incident.Of(v) {
			if s.number[f] > startIndex && !s.inside[s.otherEnd(f, v)] {
				s.frontier = append(s.frontier, f)
			}
		}
		s.inside[v] = true
	}
	end := len(s.frontier)
	for i := first; i < end; i++ {
		s.extend(s.frontier[i], score, i+1)
	}
	for _, v := range newNodes {
		s.inside[v] = false
	}
	s.frontier = s.frontier[:oldFrontier]
}
