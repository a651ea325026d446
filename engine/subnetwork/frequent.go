package subnetwork

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Ranked by frequency, a subnetwork's cost is its support, negated.

// frequentBound returns the least cost of k edges whose root is the given edge or a later one.
func (t *template) frequentBound(k int, root int32) int64 {
	leastFrequent := max(int(root), k-1)
	if leastFrequent >= len(t.count) {
		return math.MaxInt64
	}
	return -int64(t.count[leastFrequent])
}

func (t *template) supportOf(edges []int32) int {
	return len(Holders(t.collection, t.collectionNumbers(nil, edges)))
}

// guessFrequent relies on probable subnetworks being frequent as a rule.
func (t *template) guessFrequent(m *pool.Meter, k int, best *ranking) {
	probable := newRanking(best.top, k, best.memory)
	defer probable.free()
	// This runs at the deadline too, so that what was found is not lost.
	defer func() {
		for _, e := range probable.entries {
			if support := t.supportOf(e.edges); support > 0 {
				best.offer(m, -int64(support), e.edges)
			}
		}
	}()
	t.guessProbable(m, k, probable)
}

// supportToEnter returns the support that a subnetwork needs to get into the ranking.
func supportToEnter(best *ranking) int {
	if best.threshold() == math.MaxInt64 {
		return 1
	}
	return int(1 - best.threshold())
}

// planFrequent returns the roots to search, ascending, and what makes one thread's search.
func (t *template) planFrequent(
	m *pool.Meter, k int, best *ranking,
) (roots []int32, newSearch func(*pool.Meter) rootSearch) {
	sets := newSupports(m, t, supportToEnter(best), lowerTop)
	// A root needs k-1 edges that are more frequent.
	for e := int32(k - 1); e < sets.frequentEdges; e++ {
		roots = pool.Append(m, roots, e)
	}
	return roots, func(m *pool.Meter) rootSearch {
		s := &frequentSearch{walker: sets.newWalker(m, 0), k: k}
		return s.searchRoot
	}
}

// frequentSearch finds each subnetwork of k edges inside the closed one with the same support.
type frequentSearch struct {
	*walker
	k    int
	best *lazyCopy
}

func (s *frequentSearch) searchRoot(root int32, best *lazyCopy) {
	s.best = best
	s.minSupport = supportToEnter(best.ranking)
	if s.buildRoot(root) {
		s.visit(0)
	}
}

func (s *frequentSearch) visit(depth int) {
	c := s.path[depth]
	if c.edgeCount >= s.k {
		s.offerParts(c)
	}
	// Once a branch can reach k edges, so can each earlier one, which has more candidates.
	largeEnough := c.edgeCount >= s.k
	// The last branches are the small ones with high support, which raise the bar for the others.
	for i, next := range slices.Backward(c.candidates) {
		if next.support() < s.minSupport {
			return
		}
		s.rewind(c)
		largeEnough = largeEnough || s.canReachSize(c, i)
		if largeEnough && s.buildChild(depth, i) {
			s.visit(depth + 1)
		}
	}
}

// canReachSize reports whether c could grow to k edges by its candidates from first on.
func (s *frequentSearch) canReachSize(c *closed, first int) bool {
	size := c.edgeCount
	ranOut := s.eachReachable(c, first, func(int32) bool {
		size++
		return size < s.k
	})
	return !ranOut
}

// offerParts offers connected sets of k edges of c, until they cannot get into the ranking.
func (s *frequentSearch) offerParts(c *closed) {
	// Every edge was added at a node that was there before, so the first k are connected.
	first := slices.Sorted(slices.Values(s.edges[:s.k]))
	queue := [][]int32{first}
	seen := map[string]bool{keyOf(first): true}
	// A part in the queue and in seen takes about as much as an entry of a ranking.
	defer s.meter.GiveBackTo(s.meter.Held())
	for i := 0; i < len(queue) && c.support >= s.minSupport; i++ {
		part := queue[i]
		best := s.best.writable(s.meter)
		best.offer(s.meter, -int64(s.supportOf(part)), part)
		s.minSupport = supportToEnter(best)
		s.meter.Spend(s.k * (c.support + 50))
		if len(queue) >= best.top || c.edgeCount == s.k {
			continue
		}
		s.eachSwap(s.meter, part, func(out, in int32) bool {
			if in > s.root || len(queue) >= best.top {
				return false
			}
			belongsToClosed := s.countHolders(c.networks, in) == c.support
			if !belongsToClosed {
				return true
			}
			next := swapped(part, out, in)
			if !seen[keyOf(next)] {
				s.meter.Take(s.best.entryBytes)
				seen[keyOf(next)] = true
				queue = append(queue, next)
			}
			return true
		})
	}
}
