package dense

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Enumerator lists maximal results on one thread, in the manner of Bron and Kerbosch.
type Enumerator struct {
	searcher
	cursor *pool.Cursor
	// limited is true if the bound on all missing edges can matter.
	limited bool
	report  func(sides [2][]int32, missing []int32)

	// branches is a stack of side | vertex << 1.
	branches []int32
	sides    [2][]int32
	missing  []int32
	narrow   narrowProblem
}

// sharedNode is the least number of live vertices for which a node can be split or resumed.
const sharedNode = 24

// NewEnumerator returns an enumerator that passes to report each result's sides, ascending, and the
// ends on side 0 and 1 of each missing edge in turn. It reuses the slices.
func NewEnumerator(c *pool.Cursor, g graph.Adjacency, report func(sides [2][]int32, missing []int32)) *Enumerator {
	return &Enumerator{searcher: newSearcher(&c.Meter, g), cursor: c, report: report}
}

// Reset must be called before each walk, since the last may have been interrupted.
func (e *Enumerator) Reset() {
	clear(e.counts)
	clear(e.local[0])
	clear(e.local[1])
	e.branches = e.branches[:0]
}

// Around reports the maximal results that have the anchor, and no excluded vertex.
func (e *Enumerator) Around(anchor int32, rules Rules, standing func(int32) Standing) {
	e.limited = rules.MissingTotal < e.graph.Len()*rules.Missing
	if e.root(anchor, rules, standing, nil) != nil {
		e.visit(0)
	}
}

func (e *Enumerator) visit(depth int) {
	n := e.path[depth]
	if !e.reduce(n) || !e.reduceExcluded(n) {
		return
	}
	if edges, isResult := e.whole(n); isResult {
		if e.isMaximal(n, edges) && e.cursor.Wants() {
			e.emit(n)
		}
		return
	}
	if e.shrink(n); n.words == [2]int{1, 1} && e.k <= narrowMissing {
		e.visitAsNarrow(n)
		return
	}
	start := len(e.branches)
	e.pushBranches(n)
	passed := start
	try := func(i int) (more bool) {
		for ; passed < i; passed++ {
			side, v := int(e.branches[passed]&1), int(e.branches[passed]>>1)
			n.live(side).remove(v)
			n.excluded(side).add(v)
		}
		if i > start && !e.chosenCanGrow(n) {
			return false
		}
		e.choose(e.child(depth), int(e.branches[i]&1), int(e.branches[i]>>1))
		e.visit(depth + 1)
		return true
	}
	if end := len(e.branches); e.size[0]+e.size[1] < sharedNode {
		for i := start; i < end && try(i); {
			i++
		}
	} else {
		for i := range e.cursor.Children(end - start) {
			if !try(start + i) {
				break
			}
		}
	}
	e.branches = e.branches[:start]
}

// chosenCanGrow is a quick part of reduce, for a node that has just excluded a vertex.
func (e *Enumerator) chosenCanGrow(n *node) bool {
	for side := range 2 {
		others := n.live(1 - side)
		if others.count() < n.least[1-side] {
			return false
		}
		for v := range n.chosen(side).all() {
			if others.common(n.row(side, v)) < n.least[1-side]-e.k {
				return false
			}
		}
	}
	return true
}

// reduceExcluded drops the excluded vertices that can extend no result, and reports false if one
// extends them all.
func (e *Enumerator) reduceExcluded(n *node) bool {
	for side := range 2 {
		excluded, others := n.excluded(side), n.live(1-side)
		for v := range excluded.all() {
			degree := others.common(n.row(side, v))
			if e.degree[side][v] = int32(degree); degree == e.size[1-side] {
				return false
			}
			if degree < n.least[1-side]-e.k {
				excluded.remove(v)
			}
		}
	}
	return true
}

// isMaximal reports whether no excluded vertex can join the live ones, which are a result.
func (e *Enumerator) isMaximal(n *node, edges int) bool {
	allowed := min(e.k, n.spare-e.lacking(n, edges))
	for side := range 2 {
		others := n.live(1 - side)
	next:
		for v := range n.excluded(side).all() {
			row, twin := n.row(side, v), int(n.twin[side][v])
			if e.size[1-side]-others.common(row) > allowed || twin >= 0 && others.has(twin) {
				continue
			}
			for i, word := range others {
				for word &^= row[i]; word != 0; word &= word - 1 {
					if e.size[side]-int(e.degree[1-side][i<<6+bits.TrailingZeros64(word)]) == e.k {
						continue next
					}
				}
			}
			return false
		}
	}
	return true
}

func (e *Enumerator) emit(n *node) {
	for side := range 2 {
		e.sides[side] = n.members(e.sides[side][:0], side, n.live(side))
	}
	e.missing = e.missing[:0]
	for v := range n.live(0).all() {
		for i, word := range n.row(0, v) {
			for word = n.live(1)[i] &^ word; word != 0; word &= word - 1 {
				e.missing = append(e.missing, n.vertex[0][v], n.vertex[1][i<<6+bits.TrailingZeros64(word)])
			}
		}
	}
	e.report(e.sides, e.missing)
}

// pushBranches pushes candidates of which every maximal result has one, sparsest first.
//
// A result without the pivot must hold something that keeps the pivot out: a vertex that the pivot
// misses, or one that misses a chosen vertex which the pivot misses too.
func (e *Enumerator) pushBranches(n *node) {
	candidates := [2]int{e.size[0] - n.chosen(0).count(), e.size[1] - n.chosen(1).count()}
	pivotSide, pivot, fewest := 0, -1, candidates[0]+candidates[1]
	for side := range 2 {
		chosen, live, excluded, missesSome := n.chosen(side), n.live(side), n.excluded(side), n.missing(side, 1)
		for i := range live {
			for word := live[i]&^chosen[i] | excluded[i]; word != 0; word &= word - 1 {
				v := i<<6 + bits.TrailingZeros64(word)
				cost := e.size[1-side] - int(e.degree[side][v]) + int(live[i]>>(v&63)&1)
				if missesSome[i]&word&-word != 0 && cost <= fewest {
					if e.limited {
						continue
					}
					cost += e.rivals(n, side, v)
				}
				if cost < fewest {
					pivotSide, pivot, fewest = side, v, cost
				}
			}
		}
	}
	start := len(e.branches)
	for side := range 2 {
		// s.old holds the candidates that need no branch.
		e.old = zeroed(e.old, n.words[side])
		if pivot >= 0 && side != pivotSide {
			copy(e.old, n.row(pivotSide, pivot))
		} else if pivot >= 0 {
			e.harmless(n, side, pivot)
		}
		for i, word := range n.live(side) {
			for word &^= n.chosen(side)[i] | e.old[i]; word != 0; word &= word - 1 {
				e.branches = append(e.branches, int32(i<<6+bits.TrailingZeros64(word))<<1|int32(side))
			}
		}
	}
	slices.SortFunc(e.branches[start:], func(a, b int32) int {
		return int(e.degree[a&1][a>>1]-e.degree[b&1][b>>1])<<32 + int(a-b)
	})
}

// rivals bounds the vertices of v's side that miss a chosen vertex which v misses too.
func (e *Enumerator) rivals(n *node, side, v int) (count int) {
	for i, word := range n.row(side, v) {
		for word = n.chosen(1 - side)[i] &^ word; word != 0; word &= word - 1 {
			count += e.size[side] - int(e.degree[1-side][i<<6+bits.TrailingZeros64(word)]) - 2
		}
	}
	return count
}

// harmless fills e.old with the vertices of the pivot's side that cannot keep it out.
func (e *Enumerator) harmless(n *node, side, pivot int) {
	copy(e.old, n.live(side))
	set(e.old).remove(pivot)
	for i, word := range n.row(side, pivot) {
		for word = n.chosen(1 - side)[i] &^ word; word != 0; word &= word - 1 {
			for j, adjacent := range n.row(1-side, i<<6+bits.TrailingZeros64(word)) {
				e.old[j] &= adjacent
			}
		}
	}
}
