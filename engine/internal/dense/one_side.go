package dense

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// With one edge missing at most, a result's small side settles its best large side: all vertices that
// miss none of the small side, and for each of its vertices one that misses only that one. So the
// largest result is found by branching on its small side alone.
//
// Sets hold only neighbours of the small side's first vertex. The vertices that miss the first are many
// more and soon gone, so they are kept in a list.

// noVertex stands where a vertex, or its place, is optional.
const noVertex = -1

// oneSideSearch is a Maximizer's search where one edge may be missing.
type oneSideSearch struct {
	*Maximizer
	oneSideProblem
	// small is the small side so far, and nodes has the node for each of its lengths.
	small []int32
	nodes []*oneSideNode
}

// solve searches with the anchor on the small side, and then on the large one.
func (s *oneSideSearch) solve(anchor int32) {
	if least := s.leastLarge(s.graph.Len()); s.graph.Degree(anchor)+1 >= least {
		s.setFirst(anchor, noVertex)
		s.addSharers(least, func(int32) bool { return true })
		s.searchFromFirst(len(s.rowVertex))
	}

	// All of the small side but one stranger are neighbours of the anchor. The first has the lowest degree.
	neighbors := s.neighborsByDegree(anchor)
	for i, first := range slices.Backward(neighbors) {
		later := neighbors[i+1:]
		const firstAndStranger = 2
		if s.expired || s.graph.Degree(first)+1 < s.leastLarge(len(later)+firstAndStranger) {
			continue
		}
		s.setFirst(first, anchor)
		s.addRows(later)
		s.searchFromFirst(len(later))
	}
}

// leastLarge returns the least large side that beats the best, with a small side of at most so many.
func (s *oneSideSearch) leastLarge(mostSmall int) int {
	if mostSmall < s.goal.Least[0] {
		return s.graph.Len() + 1
	}
	best := s.goal.Best()
	tooSmall := max(int(best/int64(mostSmall)), int(math.Sqrt(float64(best))))
	return max(tooSmall+1, s.goal.Least[0])
}

// searchFromFirst searches the small sides made of the first vertex and some of the first so many rows.
func (s *oneSideSearch) searchFromFirst(rows int) {
	s.small = append(s.small[:0], s.first)
	n := s.nodeFor(1)
	n.largeSide = largeSide{full: int32(len(s.large)), near: 1}
	n.sets = zeroed(s.meter, n.sets, s.words)
	for i := range s.large {
		set(n.sets).add(i)
	}
	all := pool.Grow(s.meter, s.nodes[0].candidates[:0], rows)
	for row := range int32(rows) {
		all = append(all, sideCandidate{row: row})
	}
	s.nodes[0].candidates = all
	s.visit(all)
}

// visit searches the current small side, and those that add some of the offered candidates.
func (s *oneSideSearch) visit(offered []sideCandidate) {
	size := len(s.small)
	n := s.nodes[size]
	s.consider(n)
	if s.outOfTime() {
		return
	}
	most := size
	if s.required != noVertex {
		s.tryStrangers(n)
		most++
	}
	if n.total() < s.leastLarge(most+len(offered)) {
		return
	}
	s.findCandidates(n, offered, s.leastLarge(most+len(offered)))
	if !s.canBeatBest(n) || s.hasTooFewVertices(n) || s.visitCertain(n) {
		return
	}
	// The candidates that keep most come first, since they raise the best soonest.
	for i, c := range slices.Backward(n.candidates) {
		later := n.candidates[i+1:]
		mostSmall := min(most+1+len(later), c.total())
		if mostSmall >= s.goal.Least[0] && c.edges(mostSmall) > s.goal.Best() && !s.expired {
			s.visitWith(c, later)
		}
	}
}

func (s *oneSideSearch) visitWith(c sideCandidate, offered []sideCandidate) {
	s.push(c)
	s.visit(offered)
	s.pop()
}

// visitCertain looks for a candidate that is adjacent to all that can be on the large side. Every
// maximal result has such a one, so it is the node's only branch.
func (s *oneSideSearch) visitCertain(n *oneSideNode) (found bool) {
	last := len(n.candidates) - 1
	for i, c := range slices.Backward(n.candidates) {
		if c.total() < n.total() {
			return false
		}
		if c.full == n.full && s.isAdjacentToAll(n, c.row) {
			n.candidates[i] = n.candidates[last]
			s.visitWith(c, n.candidates[:last])
			return true
		}
	}
	return false
}

// findCandidates keeps the offered ones that leave a large side of at least so many, smallest first.
func (s *oneSideSearch) findCandidates(n *oneSideNode, offered []sideCandidate, least int) {
	n.candidates = pool.Grow(s.meter, n.candidates[:0], len(offered))
	for _, c := range offered {
		c.largeSide = s.sizeWith(n, c.row, least)
		if c.total() >= least {
			n.candidates = append(n.candidates, c)
		}
	}
	slices.SortFunc(n.candidates, func(a, b sideCandidate) int {
		if a.total() != b.total() {
			return a.total() - b.total()
		}
		return int(a.full - b.full)
	})
	s.meter.Spend(len(offered)*(len(n.sets)+4) + 32*len(n.candidates))
}

// tryStrangers completes the small side with each vertex that is not adjacent to the required one.
func (s *oneSideSearch) tryStrangers(n *oneSideNode) {
	size := len(s.small)
	least := s.leastLarge(size + 1)
	if n.total() < least {
		return
	}
	for _, stranger := range s.strangers() {
		if stranger.total() < least {
			return
		}
		stranger.largeSide = s.sizeWith(n, stranger.row, least)
		s.meter.Spend(s.words + 4)
		if stranger.total() >= least {
			s.push(stranger)
			s.consider(s.nodes[size+1])
			s.pop()
			least = s.leastLarge(size + 1)
		}
	}
}

// consider reports the current small side with its large side, if they beat the best.
func (s *oneSideSearch) consider(n *oneSideNode) {
	least := s.goal.Least[0]
	if len(s.small) < least || n.total() < least || n.edges(len(s.small)) <= s.goal.Best() {
		return
	}
	large := pool.Grow(s.meter, s.sides[1][:0], len(s.large)+1)
	for place := range set(n.sets[:s.words]).all() {
		large = append(large, s.large[place])
	}
	// The total may leave no room for all that miss one, so the required vertex goes first.
	for start := s.words; start < len(n.sets); start += s.words {
		missers := set(n.sets[start:][:s.words])
		if s.required != noVertex && missers.has(s.requiredPlace) {
			large = slices.Insert(large, int(n.full), s.required)
		} else {
			large = append(large, s.large[missers.first()])
		}
	}
	if len(n.missersOfFirst) > 0 {
		large = append(large, n.missersOfFirst[0])
	}
	s.sides[1] = large
	s.goal.Found([2][]int32{s.small, large[:n.total()]})
}
