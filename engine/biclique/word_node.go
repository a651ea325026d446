package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// A word node is one array of masks: Q, then P in ascending size. No mask of P lies within one of
// Q, and P has no repeats, so no earlier mask covers a candidate: each is exactly one result, and
// the masks before it are its Q. One-bit masks are never stored. The word blocked holds the rows
// that any mask of Q has ever had; each other row that is alone in a mask is a result.

const (
	// wordRows is the most rows that a word node has.
	wordRows = 64
	// vectorMasks is the number of masks in the widest vector.
	vectorMasks = 8
	// minCandidatesToReduce is the least number of candidates that repay dropping Q's covered masks.
	minCandidatesToReduce = 20
)

// wordState is the state of the search below the outermost word node.
type wordState struct {
	// row and weight give each bit's row in the wide node above, and that row's weight.
	row, weight [wordRows]int32
	// heavy holds the rows that weigh over 1.
	heavy uint64
	// blocked holds the rows that are no result on their own in the outermost node.
	blocked uint64
	// light holds the rows that weigh under half the minimum: any two others are enough.
	light uint64

	// topExcluded is the Q of the outermost node.
	topExcluded []uint64
	// arena holds one node for each depth; every step down drops a row.
	arena [wordRows + 1][]uint64
	// candidates holds the masks from which buildChild makes the next node's P.
	candidates []uint64
	// maximal is the scratch space of reduceExcluded.
	maximal []uint64
	members
}

// lowBits returns the mask of the first n rows.
func lowBits(n int) uint64 { return ^uint64(0) >> (wordRows - n) }

// clearRows starts a new outermost node, whose rows setRow then describes.
func (w *wordState) clearRows() {
	w.heavy = 0
	w.light = 0
	w.blocked = 0
}

func (s *searcher) setRow(bit int, row, weight int32, blocked bool) {
	// This changes no bit that is in range, and spares the checks on indexes and shifts.
	bit &= 63
	s.row[bit] = row
	s.weight[bit] = weight
	s.heavy |= uint64(1-isZero(uint64(weight-1))) << bit
	if 2*int(weight) < s.minRows {
		s.light |= 1 << bit
	}
	if blocked || int(weight) < s.minRows {
		s.blocked |= 1 << bit
	}
}

// weightOf returns the number of vertices that the rows of x stand for.
func (w *wordState) weightOf(x uint64) int {
	weight := bits.OnesCount64(x &^ w.heavy)
	for heavy := x & w.heavy; heavy != 0; heavy &= heavy - 1 {
		weight += int(w.weight[bits.TrailingZeros64(heavy)&63])
	}
	return weight
}

// buildChild builds the node under x from the first kept of s.candidates, and returns it with the
// index at which its P starts. With keepRepeats equal candidates all stay, so that they can be counted.
func (s *searcher) buildChild(
	depth int, excluded []uint64, kept int, x uint64, keepRepeats bool,
) (masks []uint64, first int) {
	s.cursor.Spend(len(excluded) + 8*kept + 16)
	candidates := s.candidates[:kept]
	if x&s.light != 0 {
		candidates = s.dropUnderweight(candidates)
		if len(candidates) == 0 {
			return nil, 0
		}
	}
	masks = resized(s.meter, s.arena[depth], len(excluded)+kept)
	s.arena[depth] = masks
	// One vector of candidates meets all of Q for the price of restricting it, and often ends there.
	few := len(candidates) <= vectorMasks
	if few {
		candidates = dropCovered(candidates, excluded)
		if len(candidates) < 2 {
			// A lone candidate has nothing below it, so the node needs no Q.
			return append(masks[:0], candidates...), 0
		}
	}
	first, _, _ = mask.Restrict(masks, excluded, x)
	if !few {
		if len(candidates) >= minCandidatesToReduce && first > vectorMasks {
			first = s.reduceExcluded(masks[:first])
		}
		candidates = dropCovered(candidates, masks[:first])
	}
	if !keepRepeats {
		candidates = candidates[:mask.Distinct(candidates)]
	}
	mask.SortBySize(masks[first:], candidates)
	return masks[:first+len(candidates)], first
}

// dropCovered filters candidates, in place, to those that lie within no mask of covers.
func dropCovered(candidates, covers []uint64) []uint64 {
	return candidates[:mask.DropCovered(candidates, covers)]
}

// reduceExcluded moves to the front the masks of Q that matter, and returns their number. One that
// lies within another covers nothing more, and one that is underweight covers no result.
func (s *searcher) reduceExcluded(excluded []uint64) int {
	if s.light != 0 {
		excluded = s.dropUnderweight(excluded)
	}
	s.maximal = resized(s.meter, s.maximal, len(excluded))
	kept := mask.Maximal(s.maximal, excluded)
	return copy(excluded, s.maximal[:kept])
}

// dropUnderweight filters masks, in place, to those whose rows reach the minimum.
func (s *searcher) dropUnderweight(masks []uint64) []uint64 {
	minWeight := s.minRows
	kept := 0
	for _, m := range masks {
		masks[kept] = m
		// A heavy row weighs 2 at least, which mostly settles it without the exact weight.
		weight := bits.OnesCount64(m) + bits.OnesCount64(m&s.heavy)
		if m&s.heavy != 0 && weight < minWeight {
			weight = s.weightOf(m)
		}
		// The sign bit is 1 if the weight reaches the minimum, which saves a branch.
		kept += int(uint(minWeight-1-weight) >> (bits.UintSize - 1))
	}
	return masks[:kept]
}

// intersection returns the rows that all masks have, or none if there are no masks.
func intersection(masks []uint64) uint64 {
	if len(masks) == 0 {
		return 0
	}
	common := ^uint64(0)
	for _, m := range masks {
		common &= m
	}
	return common
}
