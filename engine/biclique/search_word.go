package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// minCandidatesToSplit is the least number of candidates for which a node can be split or resumed.
// A smaller node runs no Children loop, so this number is part of what a resume token means.
const minCandidatesToSplit = 12

// searchWord searches an outermost word node, whose rows no excluded mask covers. It may hold
// empty masks. ids gives the later masks' columns in n, and R has the given size without them.
func (s *searcher) searchWord(n *wideNode, excluded, later []uint64, ids []int32, all uint64, columns int) {
	s.candidates = resized(s.meter, s.candidates, len(later))
	if all == 1 {
		// The only row is reported as the whole node, and must not be reported again on its own.
		s.blocked = 1
	}
	if s.needsColumns() {
		s.prepareMembers(n, later, ids, all, columns)
	}
	kept, singles, full := mask.Restrict(s.candidates, later, all)
	columns += full
	// Rows were dropped on the way here, so those left are a result only if a column has them all.
	if full == 0 || s.reportRows(all, columns) {
		s.visitBelow(0, excluded, kept, singles, all, s.blocked, columns)
	}
}

// visitBelow reports everything under the result x, given the first kept of s.candidates and the rows
// that are alone in a candidate. The size of R is exact while it is below the minimum, and after
// that a lower bound.
func (s *searcher) visitBelow(depth int, excluded []uint64, kept int, singles, x, blocked uint64, columns int) {
	belowMinimum := columns < s.minColumns
	if s.countsInBulk && !belowMinimum {
		s.countBelow(depth, excluded, kept, singles, x, blocked)
		return
	}
	for open := singles &^ blocked; open != 0; open &= open - 1 {
		lowestRow := open & -open
		s.reportSingle(lowestRow, columns)
	}
	if kept == 0 || columns+kept < s.minColumns {
		return
	}
	masks, first := s.buildChild(depth, excluded, kept, x, belowMinimum)
	if columns+len(masks)-first < s.minColumns {
		return
	}
	// The rows that all candidates have are in every result below.
	if s.maxRows != unbounded && s.weightOf(intersection(masks[first:])) > s.maxRows {
		return
	}
	blocked |= singles
	// Each candidate adds one to R at most, so the last few cannot bring it up to the minimum.
	end := len(masks) - max(s.minColumns-columns-1, 0)
	if end-first < minCandidatesToSplit {
		for i := first; i < end; i++ {
			s.visit(depth, masks, first, i, blocked, columns)
			blocked |= masks[i]
		}
		return
	}
	// The span may start at any child, and all candidates before that one are in its Q.
	passed := first
	for i := range s.cursor.Children(end - first) {
		for ; passed < first+i; passed++ {
			blocked |= masks[passed]
		}
		s.visit(depth, masks, first, first+i, blocked, columns)
	}
}

// visit reports the candidate masks[i] and everything under it. The node's P starts at first.
func (s *searcher) visit(depth int, masks []uint64, first, i int, blocked uint64, columns int) {
	x := masks[i]
	// Below the minimum a node keeps its repeats, and only the first of them is a result.
	if columns < s.minColumns && slices.Contains(masks[first:i], x) {
		return
	}
	kept, singles, full := mask.Restrict(s.candidates, masks[i+1:], x)
	columns += 1 + full
	if s.reportRows(x, columns) {
		s.visitBelow(depth+1, masks[:i], kept, singles, x, blocked, columns)
	}
}

// countBelow is visitBelow for results that need only be counted, a whole node at a time.
func (s *searcher) countBelow(depth int, excluded []uint64, kept int, singles, x, blocked uint64) {
	singleResults := bits.OnesCount64(singles &^ blocked)
	var masks []uint64
	first := 0
	if kept > 0 {
		masks, first = s.buildChild(depth, excluded, kept, x, false)
	}
	candidates := len(masks) - first
	if !s.cursor.Replaying() {
		s.cursor.Found += uint64(singleResults + candidates)
	}
	blocked |= singles
	// Both loops leave out the last candidate, which has nothing below it.
	if candidates < minCandidatesToSplit {
		for i := first; i < len(masks)-1; i++ {
			s.countBelowCandidate(depth, masks, i, blocked)
			blocked |= masks[i]
		}
		return
	}
	passed := first
	for i := range s.cursor.Children(candidates - 1) {
		for ; passed < first+i; passed++ {
			blocked |= masks[passed]
		}
		s.countBelowCandidate(depth, masks, first+i, blocked)
	}
}

// countBelowCandidate counts the results under masks[i], which is itself counted already.
func (s *searcher) countBelowCandidate(depth int, masks []uint64, i int, blocked uint64) {
	x := masks[i]
	// Two rows have nothing below them but each alone, which is no result if both are blocked.
	if x&^blocked == 0 && atMostTwoRows(x) {
		return
	}
	kept, singles, _ := mask.Restrict(s.candidates, masks[i+1:], x)
	if kept > 0 || singles&^blocked != 0 {
		s.countBelow(depth+1, masks[:i], kept, singles, x, blocked)
	}
}

func atMostTwoRows(x uint64) bool {
	withoutLowest := x & (x - 1)
	return !mask.Several(withoutLowest)
}
