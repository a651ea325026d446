package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// A maximal result without the pivot must hold a blocker, which keeps the pivot out: a vertex that
// the pivot misses, or one that misses a chosen vertex which the pivot misses too. So an enumeration
// needs branches only for the pivot and its blockers.

// branch is a candidate to choose, packed with its side.
type branch int32

func newBranch(side, v int) branch { return branch(v)<<1 | branch(side) }

func (b branch) side() int   { return int(b & 1) }
func (b branch) vertex() int { return int(b >> 1) }

// pushBranches pushes candidates of which every maximal result has one, sparsest first.
func (e *Enumerator) pushBranches(n *node) {
	pivotSide, pivot := e.choosePivot(n)
	start := len(e.branches)
	for side := range 2 {
		e.scratch = cleared(e.scratch, n.words[side])
		needNoBranch := e.scratch
		switch {
		case pivot < 0:
			// Every candidate needs one.
		case side == pivotSide:
			n.findNonBlockers(needNoBranch, side, pivot)
		default:
			copy(needNoBranch, n.row(pivotSide, pivot))
		}
		chosen := n.chosen(side)
		for i, word := range n.live(side) {
			e.branches = pool.Grow(e.meter, e.branches, 64)
			for word &^= chosen[i] | needNoBranch[i]; word != 0; word &= word - 1 {
				e.branches = append(e.branches, newBranch(side, lowestIn(i, word)))
			}
		}
	}
	slices.SortFunc(e.branches[start:], func(a, b branch) int {
		byDegree := int(e.degree[a.side()][a.vertex()] - e.degree[b.side()][b.vertex()])
		// The low half breaks ties.
		return byDegree<<32 + int(a-b)
	})
}

// choosePivot returns the candidate or excluded vertex that leaves fewest branches, or a pivot of -1
// if none saves any.
func (e *Enumerator) choosePivot(n *node) (pivotSide, pivot int) {
	pivot = -1
	fewest := e.size[0] - n.chosen(0).count() + e.size[1] - n.chosen(1).count()
	for side := range 2 {
		chosen := n.chosen(side)
		live := n.live(side)
		excluded := n.excluded(side)
		missesChosen := n.missing(side, 1)
		for i := range live {
			for word := live[i]&^chosen[i] | excluded[i]; word != 0; word &= word - 1 {
				v := lowestIn(i, word)
				// A pivot that is a candidate needs a branch of its own.
				ownBranch := int(live[i] >> (v & 63) & 1)
				branches := e.size[1-side] - int(e.degree[side][v]) + ownBranch
				if missesChosen[i]&word&-word != 0 && branches <= fewest {
					if e.totalMatters {
						// Any vertex that uses up the budget could keep this one out.
						continue
					}
					branches += e.countSameSideBlockers(n, side, v)
				}
				if branches < fewest {
					pivotSide = side
					pivot = v
					fewest = branches
				}
			}
		}
	}
	return pivotSide, pivot
}

// countSameSideBlockers estimates the vertices of v's side that miss a chosen one which v misses too.
func (e *Enumerator) countSameSideBlockers(n *node, side, v int) (count int) {
	for i, neighbors := range n.row(side, v) {
		for word := n.chosen(1 - side)[i] &^ neighbors; word != 0; word &= word - 1 {
			count += e.size[side] - int(e.degree[1-side][lowestIn(i, word)]) - 2
		}
	}
	return count
}

// findNonBlockers fills dst with the live vertices of the pivot's side that cannot keep it out.
func (n *node) findNonBlockers(dst set, side, pivot int) {
	copy(dst, n.live(side))
	dst.remove(pivot)
	for i, neighbors := range n.row(side, pivot) {
		for word := n.chosen(1 - side)[i] &^ neighbors; word != 0; word &= word - 1 {
			for j, adjacent := range n.row(1-side, lowestIn(i, word)) {
				dst[j] &= adjacent
			}
		}
	}
}
