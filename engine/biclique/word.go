package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// A word node is one array of masks: Q, then P in ascending size. No mask of P lies within one of
// Q, and P has no repeats, so no earlier mask covers a candidate: each is exactly one result, and
// the masks before it are its Q. One-bit masks are never stored. The word blocked holds the rows
// that any mask of Q has ever had; each other row that is alone in a mask is a result.

const (
	// sharedNode is the least number of candidates for which a node can be split or resumed.
	sharedNode = 12
	// reducedNode is the least number of candidates that repay dropping Q's covered masks.
	reducedNode = 20
)

// words is the state of the search below the outermost word node.
type words struct {
	// row, weight and heavy give each bit's row in the wide node above, its weight, and whether that is over 1.
	row, weight    [64]int32
	heavy, blocked uint64
	// light holds the rows that weigh under half the minimum: any two others are enough.
	light uint64

	topExcluded []uint64
	// arena holds one node for each depth; every step down drops a row.
	arena     [65][]uint64
	candidate []uint64
	reducing  []uint64
	members
}

func (s *searcher) setRow(bit int, row, weight int32, closed bool) {
	bit &= 63
	s.row[bit], s.weight[bit] = row, weight
	s.heavy |= uint64(1-isZero(uint64(weight-1))) << bit
	if 2*int(weight) < s.minRows {
		s.light |= 1 << bit
	}
	if closed || int(weight) < s.minRows {
		s.blocked |= 1 << bit
	}
}

func (w *words) weightOf(x uint64) int {
	weight := bits.OnesCount64(x &^ w.heavy)
	for x &= w.heavy; x != 0; x &= x - 1 {
		weight += int(w.weight[bits.TrailingZeros64(x)&63])
	}
	return weight
}

func (w *words) excludedRoom(n int) []uint64 {
	w.topExcluded = resized(w.topExcluded, n)
	return w.topExcluded
}

// searchWord searches an outermost word node, whose rows no excluded mask covers. It may hold
// empty masks. ids gives the later masks' columns in n, and R has the given size without them.
func (s *searcher) searchWord(n *wide, excluded, later []uint64, ids []int32, all uint64, columns int) {
	s.candidate = resized(s.candidate, len(later))
	if all == 1 {
		s.blocked = 1
	}
	if s.needsColumns() {
		s.prepareMembers(n, later, ids, all, columns)
	}
	kept, singles, full := mask.Restrict(s.candidate, later, all)
	// Rows were dropped on the way here, so those left are a result only if a column has them all.
	if full == 0 || s.reportRows(all, columns+full) {
		s.visitBelow(0, excluded, kept, singles, all, s.blocked, columns+full)
	}
}

// visitBelow reports everything under the result x, given the first kept of s.candidate and its
// singles. The size of R is exact while it is below the minimum, and after that a lower bound.
func (s *searcher) visitBelow(depth int, excluded []uint64, kept int, singles, x, blocked uint64, columns int) {
	short := columns < s.minColumns
	if s.bulk && !short {
		s.countBelow(depth, excluded, kept, singles, x, blocked)
		return
	}
	for open := singles &^ blocked; open != 0; open &= open - 1 {
		s.reportSingle(open&-open, columns)
	}
	if kept == 0 || columns+kept < s.minColumns {
		return
	}
	masks, first := s.child(depth, excluded, kept, x, short)
	if columns+len(masks)-first < s.minColumns || s.maxRows != unbounded && s.weightOf(intersection(masks[first:])) > s.maxRows {
		return
	}
	blocked |= singles
	// Each candidate adds one to R at most, so the last few cannot fill a short one.
	end := len(masks) - max(s.minColumns-columns-1, 0)
	if end-first < sharedNode {
		for i := first; i < end; i++ {
			s.visit(depth, masks, first, i, blocked, columns)
			blocked |= masks[i]
		}
		return
	}
	passed := first
	for i := range s.cursor.Children(end - first) {
		for ; passed < first+i; passed++ {
			blocked |= masks[passed]
		}
		s.visit(depth, masks, first, first+i, blocked, columns)
	}
}

func (s *searcher) visit(depth int, masks []uint64, first, i int, blocked uint64, columns int) {
	x := masks[i]
	if columns < s.minColumns && slices.Contains(masks[first:i], x) {
		return
	}
	kept, singles, full := mask.Restrict(s.candidate, masks[i+1:], x)
	if columns += 1 + full; s.reportRows(x, columns) {
		s.visitBelow(depth+1, masks[:i], kept, singles, x, blocked, columns)
	}
}

// countBelow is visitBelow for results that need only be counted, a whole node at a time.
func (s *searcher) countBelow(depth int, excluded []uint64, kept int, singles, x, blocked uint64) {
	found := bits.OnesCount64(singles &^ blocked)
	var masks []uint64
	first := 0
	if kept > 0 {
		masks, first = s.child(depth, excluded, kept, x, false)
	}
	if !s.cursor.Replaying() {
		s.cursor.Found += uint64(found + len(masks) - first)
	}
	blocked |= singles
	if len(masks)-first < sharedNode {
		for i := first; i < len(masks)-1; i++ {
			s.countUnder(depth, masks, i, blocked)
			blocked |= masks[i]
		}
		return
	}
	passed := first
	for i := range s.cursor.Children(len(masks) - first - 1) {
		for ; passed < first+i; passed++ {
			blocked |= masks[passed]
		}
		s.countUnder(depth, masks, first+i, blocked)
	}
}

func (s *searcher) countUnder(depth int, masks []uint64, i int, blocked uint64) {
	x := masks[i]
	if x&^blocked == 0 && !mask.Several(x&(x-1)) {
		return
	}
	if kept, singles, _ := mask.Restrict(s.candidate, masks[i+1:], x); kept > 0 || singles&^blocked != 0 {
		s.countBelow(depth+1, masks[:i], kept, singles, x, blocked)
	}
}

// child builds the node under x from the first kept of s.candidate, and returns it with the index
// at which its P starts. With repeats it keeps equal candidates, so that they can be counted.
func (s *searcher) child(depth int, excluded []uint64, kept int, x uint64, repeats bool) (masks []uint64, first int) {
	s.cursor.Spend(len(excluded) + 8*kept + 16)
	candidates := s.candidate[:kept]
	if x&s.light != 0 {
		if candidates = s.dropLight(candidates); len(candidates) == 0 {
			return nil, 0
		}
	}
	masks = resized(s.arena[depth], len(excluded)+kept)
	s.arena[depth] = masks
	// One vector of candidates meets all of Q for the price of restricting it, and often ends there.
	few := len(candidates) <= 8
	if few {
		candidates = candidates[:mask.DropCovered(candidates, excluded)]
		if len(candidates) < 2 {
			return append(masks[:0], candidates...), 0
		}
	}
	first, _, _ = mask.Restrict(masks, excluded, x)
	if !few {
		if len(candidates) >= reducedNode && first > 8 {
			first = s.reduce(masks[:first])
		}
		candidates = s.dropCovered(candidates, masks[:first])
	}
	if !repeats {
		candidates = candidates[:mask.Distinct(candidates)]
	}
	mask.SortBySize(masks[first:], candidates)
	return masks[:first+len(candidates)], first
}

func (s *searcher) dropCovered(candidates, covers []uint64) []uint64 {
	return candidates[:mask.DropCovered(candidates, covers)]
}

func (s *searcher) reduce(excluded []uint64) int {
	if s.light != 0 {
		excluded = s.dropLight(excluded)
	}
	s.reducing = resized(s.reducing, len(excluded))
	return copy(excluded, s.reducing[:mask.Maximal(s.reducing, excluded)])
}

func (s *searcher) dropLight(masks []uint64) []uint64 {
	kept, least := 0, s.minRows
	for _, m := range masks {
		masks[kept] = m
		weight := bits.OnesCount64(m) + bits.OnesCount64(m&s.heavy)
		if m&s.heavy != 0 && weight < least {
			weight = s.weightOf(m)
		}
		kept += int(uint(least-1-weight) >> (bits.UintSize - 1))
	}
	return masks[:kept]
}

func intersection(masks []uint64) uint64 {
	common := ^uint64(0)
	for _, m := range masks {
		common &= m
	}
	if len(masks) == 0 {
		return 0
	}
	return common
}
