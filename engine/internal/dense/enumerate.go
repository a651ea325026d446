package dense

import (
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Enumerator lists maximal results on one thread, in the manner of Bron and Kerbosch.
type Enumerator struct {
	searcher
	cursor *pool.Cursor
	// totalMatters is true if the bound on all missing edges can rule out a result.
	totalMatters bool
	report       func(sides [2][]int32, missing []int32)

	// branches is a stack that holds the branches of each node on the path.
	branches []branch
	// missing is the buffer that report gets. It always has room for a small node's.
	missing []int32
	small   smallProblem
}

// minSplitSize is the least number of live vertices for which a node can be split or resumed.
const minSplitSize = 24

// NewEnumerator returns an enumerator that passes to report each result's sides, ascending, and the
// ends on side 0 and 1 of each missing edge in turn. It reuses the slices.
func NewEnumerator(c *pool.Cursor, g graph.Adjacency, report func(sides [2][]int32, missing []int32)) *Enumerator {
	return &Enumerator{
		searcher: newSearcher(&c.Meter, g),
		cursor:   c,
		report:   report,
		missing:  pool.Make[int32](&c.Meter, 2*64*maxSmallMissing),
	}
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
	e.totalMatters = rules.MissingTotal < e.graph.Len()*rules.Missing
	if e.root(anchor, rules, standing, nil) != nil {
		e.visit(0)
	}
}

func (e *Enumerator) visit(depth int) {
	n := e.path[depth]
	if !e.reduce(n) || !e.reduceExcluded(n) {
		return
	}
	if edges, isResult := e.checkLive(n); isResult {
		if e.isMaximal(n, edges) && e.cursor.Wants() {
			e.emit(n)
		}
		return
	}
	e.shrink(n)
	if n.words == [2]int{1, 1} && e.k <= maxSmallMissing {
		e.visitAsSmall(n)
		return
	}
	start := len(e.branches)
	e.pushBranches(n)
	e.visitBranches(depth, start)
	e.branches = e.branches[:start]
}

// visitBranches searches the branches that lie on the stack from start on.
func (e *Enumerator) visitBranches(depth, start int) {
	n := e.path[depth]
	count := len(e.branches) - start
	excluded := 0
	// A branch excludes the vertices of all before it, also of those that the cursor has skipped.
	visitBranch := func(i int) (more bool) {
		for ; excluded < i; excluded++ {
			earlier := e.branches[start+excluded]
			n.live(earlier.side()).remove(earlier.vertex())
			n.excluded(earlier.side()).add(earlier.vertex())
		}
		if i > 0 && !e.chosenCanGrow(n) {
			return false
		}
		b := e.branches[start+i]
		e.choose(e.child(depth), b.side(), b.vertex())
		e.visit(depth + 1)
		return true
	}
	if e.size[0]+e.size[1] < minSplitSize {
		for i := range count {
			if !visitBranch(i) {
				return
			}
		}
		return
	}
	for i := range e.cursor.Children(count) {
		if !visitBranch(i) {
			return
		}
	}
}

// chosenCanGrow is a quick part of reduce, for a node that has just excluded a vertex.
func (e *Enumerator) chosenCanGrow(n *node) bool {
	for side := range 2 {
		others := n.live(1 - side)
		if others.count() < n.least[1-side] {
			return false
		}
		for v := range n.chosen(side).all() {
			if others.countCommon(n.row(side, v)) < n.least[1-side]-e.k {
				return false
			}
		}
	}
	return true
}

// reduceExcluded drops the excluded vertices that can extend no result, and reports false if one
// extends them all. It sets the degrees of those that stay.
func (e *Enumerator) reduceExcluded(n *node) bool {
	for side := range 2 {
		excluded := n.excluded(side)
		others := n.live(1 - side)
		for v := range excluded.all() {
			degree := others.countCommon(n.row(side, v))
			e.degree[side][v] = int32(degree)
			if degree == e.size[1-side] {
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
	allowed := min(e.k, n.missingBudget-e.missingBeyondChosen(n, edges))
	for side := range 2 {
		others := n.live(1 - side)
		for v := range n.excluded(side).all() {
			row := n.row(side, v)
			if e.size[1-side]-others.countCommon(row) > allowed {
				continue
			}
			if twin := int(n.twin[side][v]); twin >= 0 && others.has(twin) {
				continue
			}
			if !e.missesOneAtLimit(side, row, others) {
				return false
			}
		}
	}
	return true
}

// missesOneAtLimit reports whether a row of a side lacks one of the others that already misses k.
func (e *Enumerator) missesOneAtLimit(side int, row, others set) bool {
	for i, word := range others {
		for word &^= row[i]; word != 0; word &= word - 1 {
			if e.size[side]-int(e.degree[1-side][lowestIn(i, word)]) == e.k {
				return true
			}
		}
	}
	return false
}

// emit reports the live vertices.
func (e *Enumerator) emit(n *node) {
	for side := range 2 {
		e.sides[side] = n.appendMembers(e.sides[side][:0], side, n.live(side))
	}
	e.missing = pool.Grow(e.meter, e.missing[:0], 2*e.k*min(e.size[0], e.size[1]))
	for v := range n.live(0).all() {
		for i, neighbors := range n.row(0, v) {
			for word := n.live(1)[i] &^ neighbors; word != 0; word &= word - 1 {
				e.missing = append(e.missing, n.vertex[0][v], n.vertex[1][lowestIn(i, word)])
			}
		}
	}
	e.report(e.sides, e.missing)
}
