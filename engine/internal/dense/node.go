package dense

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// node is a state of a search. Every candidate and excluded vertex can be added to the chosen ones.
type node struct {
	*problem
	// sets holds, for each side in turn: the chosen vertices, the live ones (chosen or candidate),
	// the excluded ones, and for j from 1 to k those that miss j or more chosen vertices.
	sets []uint64
	side [2]int
	// least is the smallest size of each side that is still of interest.
	least [2]int
	// spare is the number of edges that may still be missing.
	spare int
	// own is this node's problem if it has renumbered its vertices.
	own problem
}

func (n *node) set(s, index int) set {
	width := n.words[s]
	return n.sets[n.side[s]+index*width:][:width]
}

func (n *node) chosen(s int) set     { return n.set(s, 0) }
func (n *node) live(s int) set       { return n.set(s, 1) }
func (n *node) excluded(s int) set   { return n.set(s, 2) }
func (n *node) missing(s, j int) set { return n.set(s, 2+j) }

// searcher holds what both searches need on one thread.
type searcher struct {
	extractor
	k    int
	path []*node
	// After reduce, size counts each side's live vertices, and degree their live neighbours.
	size   [2]int
	degree [2][]int32
	number [2][]int32
	old    []uint64
}

func newSearcher(m *pool.Meter, g graph.Adjacency) searcher {
	return searcher{extractor: newExtractor(m, g)}
}

func (s *searcher) level(depth int) *node {
	for len(s.path) <= depth {
		s.path = append(s.path, &node{})
	}
	return s.path[depth]
}

func (s *searcher) layOut(n *node) {
	n.side[1] = (3 + s.k) * n.words[0]
	n.sets = zeroed(n.sets, (3+s.k)*(n.words[0]+n.words[1]))
}

// root makes level 0 the neighbourhood of the anchor, with the anchor chosen. It may return nil.
func (s *searcher) root(anchor int32, rules Rules, standing func(int32) Standing, worthwhile func(a, b int) bool) *node {
	n := s.level(0)
	s.k, n.problem, n.least, n.spare = rules.Missing, &n.own, rules.Least, rules.MissingTotal
	if !s.extract(n.problem, anchor, rules, standing, worthwhile) {
		return nil
	}
	s.layOut(n)
	for side, vertices := range n.vertex {
		for i, v := range vertices {
			// Another thread may have made a candidate absent since it was extracted.
			if standing(v) != Excluded {
				n.live(side).add(i)
			} else {
				n.excluded(side).add(i)
			}
		}
		s.degree[side], s.number[side] = zeroed(s.degree[side], len(vertices)), zeroed(s.number[side], len(vertices))
	}
	s.choose(n, 0, slices.Index(n.vertex[0], anchor))
	return n
}

// child returns the next level as a copy of the one at depth.
func (s *searcher) child(depth int) *node {
	parent, n := s.path[depth], s.level(depth+1)
	n.problem, n.side, n.least, n.spare = parent.problem, parent.side, parent.least, parent.spare
	n.sets = append(n.sets[:0], parent.sets...)
	return n
}

// keepOnly drops the vertices of a side that are neither chosen nor in allowed.
func (n *node) keepOnly(side int, allowed set) {
	chosen, live, excluded := n.chosen(side), n.live(side), n.excluded(side)
	for i, word := range allowed {
		live[i] &= word | chosen[i]
		excluded[i] &= word
	}
}

// choose adds a candidate, and drops every vertex that can then no longer be added.
func (s *searcher) choose(n *node, side, v int) {
	other, row, k := 1-side, n.row(side, v), s.k
	n.chosen(side).add(v)
	if k == 0 {
		n.keepOnly(other, row)
		return
	}
	if twin := int(n.twin[side][v]); twin >= 0 {
		n.live(other).remove(twin)
		n.excluded(other).remove(twin)
	}
	chosen, live, excluded, full := n.chosen(other), n.live(other), n.excluded(other), n.missing(other, k)
	lacks := 0
	for i, word := range row {
		over := full[i] &^ word
		live[i] &^= over
		excluded[i] &^= over
		for j := k; j > 1; j-- {
			n.missing(other, j)[i] |= n.missing(other, j-1)[i] &^ word
		}
		n.missing(other, 1)[i] |= ^word
		lacks += bits.OnesCount64(chosen[i] &^ word)
		// A chosen vertex that has just missed its last admits only its neighbours.
		for spent := chosen[i] &^ word & full[i]; spent != 0; spent &= spent - 1 {
			n.keepOnly(side, n.row(other, i<<6+bits.TrailingZeros64(spent)))
		}
	}
	if lacks == k {
		n.keepOnly(other, row)
	}
	if n.spare -= lacks; n.spare < k {
		for t := range 2 {
			chosen, live, excluded := n.chosen(t), n.live(t), n.excluded(t)
			for i, word := range n.missing(t, n.spare+1) {
				live[i] &^= word &^ chosen[i]
				excluded[i] &^= word
			}
		}
	}
	s.dropDistant(n, side, row)
}

// dropDistant drops the candidates of a side that share too few neighbours with one just chosen.
func (s *searcher) dropDistant(n *node, side int, row set) {
	need := n.least[1-side] - 2*s.k
	s.old = append(s.old[:0], row...)
	for i, word := range n.live(1 - side) {
		s.old[i] &= word
	}
	chosen, live := n.chosen(side), n.live(side)
	for i := range live {
		for word := live[i] &^ chosen[i]; word != 0; word &= word - 1 {
			if set(s.old).common(n.row(side, i<<6+bits.TrailingZeros64(word))) < need {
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
	for pass := 0; ; pass, side = pass+1, 1-side {
		if s.size[0] < n.least[0] || s.size[1] < n.least[1] {
			return false
		}
		before := s.size[side]
		if !s.dropSparse(n, side) {
			return false
		}
		if pass > 0 && s.size[side] == before {
			return true
		}
	}
}

func (s *searcher) dropSparse(n *node, side int) bool {
	live, chosen, others := n.live(side), n.chosen(side), n.live(1-side)
	need, degrees, matrix, width := n.least[1-side]-s.k, s.degree[side], n.matrix[side], len(others)
	s.meter.Spend(s.size[side]*(width+2) + 16)
	size := 0
	for i := range live {
		sparse := uint64(0)
		for word := live[i]; word != 0; word &= word - 1 {
			v := i<<6 + bits.TrailingZeros64(word)
			var degree int
			if width == 1 {
				degree = bits.OnesCount64(matrix[v] & others[0])
			} else {
				degree = others.common(matrix[v*width:])
			}
			degrees[v] = int32(degree)
			sparse |= word & -word & uint64(int64(degree-need)>>63)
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

// whole returns the number of live edges, and whether the live vertices together are a result. It
// also chooses each candidate that is adjacent to all the other side, as every maximal result has it.
func (s *searcher) whole(n *node) (edges int, isResult bool) {
	isResult = true
	for side := range 2 {
		chosen, degrees, all := n.chosen(side), s.degree[side], int32(s.size[1-side])
		lowest := all
		edges = 0
		for v := range n.live(side).all() {
			edges += int(degrees[v])
			if lowest = min(lowest, degrees[v]); degrees[v] == all && !chosen.has(v) {
				chosen.add(v)
				if s.k > 0 {
					s.noteMissed(n, side, v)
				}
			}
		}
		isResult = isResult && int(all-lowest) <= s.k
	}
	if !isResult || s.k == 0 {
		return edges, isResult
	}
	return edges, s.lacking(n, edges) <= n.spare && !n.anyLiveTwins()
}

// noteMissed updates the excluded vertices for a chosen v that is adjacent to every live one.
func (s *searcher) noteMissed(n *node, side, v int) {
	excluded, row := n.excluded(1-side), n.row(side, v)
	if twin := int(n.twin[side][v]); twin >= 0 {
		excluded.remove(twin)
	}
	for i, word := range row {
		excluded[i] &^= n.missing(1-side, min(s.k, max(n.spare, 1)))[i] &^ word
		if n.spare == 0 {
			excluded[i] &= word
		}
		for j := s.k; j > 1; j-- {
			n.missing(1-side, j)[i] |= n.missing(1-side, j-1)[i] &^ word
		}
		n.missing(1-side, 1)[i] |= ^word
	}
}

// lacking returns the number of edges that the live vertices miss and the chosen ones do not.
func (s *searcher) lacking(n *node, edges int) int {
	lacking, chosen := s.size[0]*s.size[1]-edges, n.chosen(0)
	for j := 1; j <= s.k; j++ {
		lacking -= chosen.common(n.missing(0, j))
	}
	return lacking
}

func (n *node) anyLiveTwins() bool {
	if n.hasTwins {
		for v := range n.live(0).all() {
			if twin := n.twin[0][v]; twin >= 0 && n.live(1).has(int(twin)) {
				return true
			}
		}
	}
	return false
}

// shrink renumbers a node's vertices if that makes its sets much narrower.
func (s *searcher) shrink(n *node) {
	if n.words[0]+n.words[1] <= 2 || n.problem == &n.own && n != s.path[0] {
		return
	}
	widths := 0
	for side := range 2 {
		widths += wordsFor(s.size[side] + n.excluded(side).count())
	}
	if 3*widths > 2*(n.words[0]+n.words[1]) {
		return
	}
	s.old = append(s.old[:0], n.sets...)
	old := node{problem: n.problem, sets: s.old, side: n.side}
	// The root's problem is its own, so the old and the new cannot share memory.
	if n.problem == &n.own {
		was := n.own
		old.problem, n.own = &was, problem{}
	}
	p := &n.own
	for side := range 2 {
		kept := old.excluded(side)
		for i, word := range old.live(side) {
			kept[i] |= word
		}
		p.vertex[side] = p.vertex[side][:0]
		for v := range kept.all() {
			s.number[side][v], s.degree[side][len(p.vertex[side])] = int32(len(p.vertex[side])), s.degree[side][v]
			p.vertex[side] = append(p.vertex[side], old.vertex[side][v])
		}
	}
	p.allocate(s.meter)
	n.problem = p
	s.layOut(n)
	s.renumber(n, &old)
}

// renumber copies edges and sets from a node whose excluded sets hold all the vertices to keep.
func (s *searcher) renumber(n, old *node) {
	for v := range old.excluded(0).all() {
		a := s.number[0][v]
		for i, word := range old.row(0, v) {
			for word &= old.excluded(1)[i]; word != 0; word &= word - 1 {
				n.link(int(a), int(s.number[1][i<<6+bits.TrailingZeros64(word)]))
			}
		}
		if twin := old.twin[0][v]; twin >= 0 && old.excluded(1).has(int(twin)) {
			n.pair(a, s.number[1][twin])
		}
		s.meter.Spend(4*int(s.degree[0][a]) + old.words[1])
	}
	for side := range 2 {
		for index := range 3 + s.k {
			from, to, kept := old.set(side, index), n.set(side, index), old.excluded(side)
			for i, word := range from {
				if word &= kept[i]; index == 2 {
					word &^= old.live(side)[i]
				}
				for ; word != 0; word &= word - 1 {
					to.add(int(s.number[side][i<<6+bits.TrailingZeros64(word)]))
				}
			}
		}
	}
}

// members appends the numbers in the whole graph of a set of a side's vertices.
func (n *node) members(dst []int32, side int, vertices set) []int32 {
	for v := range vertices.all() {
		dst = append(dst, n.vertex[side][v])
	}
	return dst
}
