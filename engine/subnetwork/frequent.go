package subnetwork

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Ranked by frequency, a subnetwork's cost is its support, negated.

// startFrequent relies on probable subnetworks being frequent as a rule.
func (t *template) startFrequent(m *pool.Meter, k int, best *ranking) {
	probable := newRanking(best.n)
	// This runs at the deadline too, so that what was found is not lost.
	defer func() {
		for _, e := range probable.entries {
			if support := len(Holders(t.collection, t.numbers(nil, e.edges))); support > 0 {
				best.offer(-int64(support), e.edges)
			}
		}
	}()
	t.startProbable(m, k, probable)
}

// leastSupport returns the support that a subnetwork needs to get into the ranking.
func leastSupport(best *ranking) int {
	if best.threshold() == math.MaxInt64 {
		return 1
	}
	return int(1 - best.threshold())
}

func (t *template) frequentSearch(m *pool.Meter, k int, best *ranking) (roots []int32, _ func(*pool.Meter) rootSearch) {
	sets := newSupports(m, t, leastSupport(best))
	for e := int32(k - 1); e < sets.frequent; e++ {
		roots = append(roots, e)
	}
	return roots, func(m *pool.Meter) rootSearch {
		s := &frequentSearch{walker: sets.newWalker(m, 0), k: k}
		return func(root int32, best *draft) {
			if s.best, s.least = best, leastSupport(best.ranking); s.begin(root) != nil {
				s.visit(0)
			}
		}
	}
}

// frequentSearch finds each subnetwork of k edges inside the closed one with the same support.
type frequentSearch struct {
	*walker
	k    int
	best *draft
}

func (s *frequentSearch) visit(depth int) {
	c := s.path[depth]
	if c.edges >= s.k {
		s.offerParts(c)
	}
	// The last branches are the small ones with high support, which raise the bar for the others.
	grows := c.edges >= s.k
	for i, candidate := range slices.Backward(c.candidates) {
		if int(candidate>>32) < s.least {
			return
		}
		if s.rewind(c); !grows {
			size := c.edges
			if grows = !s.reach(c, i, func(int32) bool { size++; return size < s.k }); !grows {
				continue
			}
		}
		if s.child(depth, i) != nil {
			s.visit(depth + 1)
		}
	}
}

// offerParts offers connected sets of k edges of c, until they cannot get into the ranking.
func (s *frequentSearch) offerParts(c *closed) {
	// Every edge was added at a node that was there before, so the first k are connected.
	queue := [][]int32{slices.Sorted(slices.Values(s.edges[:s.k]))}
	seen := map[string]bool{keyOf(queue[0]): true}
	for i := 0; i < len(queue) && c.support >= s.least; i++ {
		part := queue[i]
		s.best.own().offer(-int64(len(Holders(s.collection, s.numbers(nil, part)))), part)
		s.least = leastSupport(s.best.ranking)
		if s.meter.Spend(s.k * (c.support + 50)); len(queue) >= s.best.n || c.edges == s.k {
			continue
		}
		s.swaps(s.meter, part, func(out, in int32) bool {
			if in > s.root || len(queue) >= s.best.n {
				return false
			}
			if s.shared(c.networks, in) == c.support {
				if next := swapped(part, out, in); !seen[keyOf(next)] {
					seen[keyOf(next)], queue = true, append(queue, next)
				}
			}
			return true
		})
	}
}
