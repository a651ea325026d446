package dense

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// searcher holds the steps that an Enumerator and a Maximizer share, and their state on one thread.
type searcher struct {
	extractor
	k int
	// path holds a node for each depth. Nodes are reused, so that a search seldom allocates.
	path []*node
	// After reduce, size counts each side's live vertices, and degree their live neighbours.
	size   [2]int
	degree [2][]int32
	// newNumber is each vertex's number after shrink.
	newNumber [2][]int32
	// scratch keeps nothing from one step to the next. It has room for all sets of the root.
	scratch set
	// sides is the buffer in which results are reported. It has room for all vertices of the root.
	sides [2][]int32
}

func newSearcher(m *pool.Meter, g graph.Adjacency) searcher {
	return searcher{extractor: newExtractor(m, g)}
}

// nodeBytes covers a node without its sets, and the stack frames of its search.
const nodeBytes = 2 << 10

// nodeAt returns the node at a depth that is at most one beyond the path.
func (s *searcher) nodeAt(depth int) *node {
	if depth == len(s.path) {
		s.lengthenPath()
	}
	return s.path[depth]
}

func (s *searcher) lengthenPath() {
	s.meter.Take(nodeBytes)
	s.path = append(s.path, &node{})
}

// root makes depth 0 the neighbourhood of the anchor, with the anchor chosen. It returns nil if that
// can have no result.
func (s *searcher) root(anchor int32, rules Rules, standing func(int32) Standing, beatsBest sizeTest) *node {
	s.k = rules.Missing
	n := s.nodeAt(0)
	n.problem = &n.own
	n.least = rules.Least
	n.missingBudget = rules.MissingTotal
	if !s.extract(n.problem, anchor, rules, standing, beatsBest) {
		return nil
	}
	n.allocateSets(s.meter, s.k)
	s.scratch = pool.Grow(s.meter, s.scratch[:0], len(n.sets))
	for side, vertices := range n.vertex {
		for i, v := range vertices {
			// Another thread may have made a candidate absent since it was extracted.
			if standing(v) != Excluded {
				n.live(side).add(i)
			} else {
				n.excluded(side).add(i)
			}
		}
		s.degree[side] = zeroed(s.meter, s.degree[side], len(vertices))
		s.newNumber[side] = zeroed(s.meter, s.newNumber[side], len(vertices))
		s.sides[side] = pool.Grow(s.meter, s.sides[side][:0], len(vertices))
	}
	s.choose(n, 0, slices.Index(n.vertex[0], anchor))
	return n
}

// child makes the next node of the path a copy of the one at depth.
func (s *searcher) child(depth int) *node {
	parent := s.path[depth]
	n := s.nodeAt(depth + 1)
	n.problem = parent.problem
	n.offset = parent.offset
	n.least = parent.least
	n.missingBudget = parent.missingBudget
	n.sets = pool.Grow(s.meter, n.sets[:0], len(parent.sets))[:len(parent.sets)]
	copy(n.sets, parent.sets)
	return n
}

// choose adds a candidate, and drops every vertex that can then no longer be added.
func (s *searcher) choose(n *node, side, v int) {
	k := s.k
	other := 1 - side
	row := n.row(side, v)
	n.chosen(side).add(v)
	if k == 0 {
		n.keepOnly(other, row)
		return
	}
	if twin := int(n.twin[side][v]); twin >= 0 {
		n.live(other).remove(twin)
		n.excluded(other).remove(twin)
	}
	chosen := n.chosen(other)
	live := n.live(other)
	excluded := n.excluded(other)
	atLimit := n.missing(other, k)
	missed := 0
	for i, neighbors := range row {
		overLimit := atLimit[i] &^ neighbors
		live[i] &^= overLimit
		excluded[i] &^= overLimit
		for j := k; j > 1; j-- {
			n.missing(other, j)[i] |= n.missing(other, j-1)[i] &^ neighbors
		}
		n.missing(other, 1)[i] |= ^neighbors
		missed += bits.OnesCount64(chosen[i] &^ neighbors)
		// A chosen vertex that has just reached the limit admits only its neighbours.
		for word := chosen[i] &^ neighbors & atLimit[i]; word != 0; word &= word - 1 {
			n.keepOnly(side, n.row(other, lowestIn(i, word)))
		}
	}
	if missed == k {
		n.keepOnly(other, row)
	}
	n.missingBudget -= missed
	if n.missingBudget < k {
		n.dropOverBudget()
	}
	s.dropDistant(n, side, row)
}

// dropDistant drops the candidates of a side that share too few neighbours with one just chosen.
func (s *searcher) dropDistant(n *node, side int, row set) {
	need := n.least[1-side] - 2*s.k
	s.scratch = append(s.scratch[:0], row...)
	liveNeighbors := s.scratch
	for i, word := range n.live(1 - side) {
		liveNeighbors[i] &= word
	}
	chosen := n.chosen(side)
	live := n.live(side)
	for i := range live {
		for word := live[i] &^ chosen[i]; word != 0; word &= word - 1 {
			if liveNeighbors.countCommon(n.row(side, lowestIn(i, word))) < need {
				live[i] &^= word & -word
			}
		}
	}
}

// reduce drops candidates with too few neighbours until none is left, and reports false if the
// node can have no result.
func (s *searcher) reduce(n *node) bool {
	s.size = [2]int{n.live(0).count(), n.live(1).count()}
	side := 0
	if s.size[1] < s.size[0] {
		side = 1
	}
	for pass := 0; ; pass++ {
		if s.size[0] < n.least[0] || s.size[1] < n.least[1] {
			return false
		}
		before := s.size[side]
		if !s.dropSparse(n, side) {
			return false
		}
		// Each side needs at least one pass, which sets its degrees.
		if pass > 0 && s.size[side] == before {
			return true
		}
		side = 1 - side
	}
}

// dropSparse is one pass of reduce over a side. It reports false if a chosen vertex would have to go.
func (s *searcher) dropSparse(n *node, side int) bool {
	live := n.live(side)
	chosen := n.chosen(side)
	others := n.live(1 - side)
	need := n.least[1-side] - s.k
	degrees := s.degree[side]
	matrix := n.matrix[side]
	width := len(others)
	s.meter.Spend(s.size[side]*(width+2) + 16)
	size := 0
	for i := range live {
		var sparse uint64
		for word := live[i]; word != 0; word &= word - 1 {
			v := lowestIn(i, word)
			var degree int
			if width == 1 {
				degree = bits.OnesCount64(matrix[v] & others[0])
			} else {
				degree = others.countCommon(matrix[v*width:])
			}
			degrees[v] = int32(degree)
			sparse |= word & -word & onesIfNegative(degree-need)
		}
		if sparse&chosen[i] != 0 {
			return false
		}
		live[i] &^= sparse
		size += bits.OnesCount64(live[i])
	}
	s.size[side] = size
	return true
}

// checkLive returns the number of live edges, and whether the live vertices together are a result. It
// also chooses each candidate that is adjacent to all the other side, as every maximal result has it.
func (s *searcher) checkLive(n *node) (edges int, isResult bool) {
	isResult = true
	for side := range 2 {
		chosen := n.chosen(side)
		degrees := s.degree[side]
		fullDegree := int32(s.size[1-side])
		lowestDegree := fullDegree
		// The degrees of either side add up to the edges.
		edges = 0
		for v := range n.live(side).all() {
			edges += int(degrees[v])
			lowestDegree = min(lowestDegree, degrees[v])
			if degrees[v] == fullDegree && !chosen.has(v) {
				chosen.add(v)
				if s.k > 0 {
					s.updateExcluded(n, side, v)
				}
			}
		}
		isResult = isResult && int(fullDegree-lowestDegree) <= s.k
	}
	if !isResult || s.k == 0 {
		return edges, isResult
	}
	return edges, s.missingBeyondChosen(n, edges) <= n.missingBudget && !n.anyLiveTwins()
}

// updateExcluded is the rest of choose for a v that is adjacent to every live vertex, and so can
// affect only the excluded ones.
func (s *searcher) updateExcluded(n *node, side, v int) {
	other := 1 - side
	excluded := n.excluded(other)
	if twin := int(n.twin[side][v]); twin >= 0 {
		excluded.remove(twin)
	}
	atLimit := n.missing(other, min(s.k, max(n.missingBudget, 1)))
	for i, neighbors := range n.row(side, v) {
		excluded[i] &^= atLimit[i] &^ neighbors
		if n.missingBudget == 0 {
			excluded[i] &= neighbors
		}
		for j := s.k; j > 1; j-- {
			n.missing(other, j)[i] |= n.missing(other, j-1)[i] &^ neighbors
		}
		n.missing(other, 1)[i] |= ^neighbors
	}
}

// missingBeyondChosen returns the number of edges that the live vertices miss, without those among
// the chosen ones, for which the budget has already paid.
func (s *searcher) missingBeyondChosen(n *node, edges int) int {
	missing := s.size[0]*s.size[1] - edges
	chosen := n.chosen(0)
	for j := 1; j <= s.k; j++ {
		missing -= chosen.countCommon(n.missing(0, j))
	}
	return missing
}
