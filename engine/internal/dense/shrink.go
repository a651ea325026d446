package dense

import "github.com/graphseam/graphseam/engine/internal/pool"

// shrink renumbers a node's vertices if that makes its sets much narrower. It follows reduce.
func (s *searcher) shrink(n *node) {
	if s.shouldShrink(n) {
		s.renumber(n)
	}
}

func (s *searcher) renumber(n *node) {
	s.scratch = append(s.scratch[:0], n.sets...)
	old := node{problem: n.problem, sets: s.scratch, offset: n.offset}
	// The root's problem is its own, so the old and the new cannot share memory.
	if n.ownsProblem() {
		previous := n.own
		old.problem = &previous
		n.own = problem{}
		defer previous.free(s.meter)
	}
	n.problem = &n.own
	s.renumberVertices(n, &old)
	n.allocate(s.meter)
	n.allocateSets(s.meter, s.k)
	s.copyEdges(n, &old)
	s.copySets(n, &old)
}

// shouldShrink reports whether renumbering is allowed, and would save a third of the words.
func (s *searcher) shouldShrink(n *node) bool {
	words := n.words[0] + n.words[1]
	if words <= 2 {
		return false
	}
	// Only the root renumbers more than once.
	if n.ownsProblem() && n != s.path[0] {
		return false
	}
	needed := 0
	for side := range 2 {
		needed += wordsFor(s.size[side] + n.excluded(side).count())
	}
	return 3*needed <= 2*words
}

// renumberVertices lists in n the live and the excluded vertices of old. For the steps that follow,
// it leaves all of those in old's excluded sets.
func (s *searcher) renumberVertices(n, old *node) {
	for side := range 2 {
		kept := old.excluded(side)
		for i, word := range old.live(side) {
			kept[i] |= word
		}
		vertices := pool.Grow(s.meter, n.vertex[side][:0], kept.count())
		for v := range kept.all() {
			number := len(vertices)
			s.newNumber[side][v] = int32(number)
			// No number rises, so this overwrites no degree that is still needed.
			s.degree[side][number] = s.degree[side][v]
			vertices = append(vertices, old.vertex[side][v])
		}
		n.vertex[side] = vertices
	}
}

func (s *searcher) copyEdges(n, old *node) {
	kept := [2]set{old.excluded(0), old.excluded(1)}
	for v := range kept[0].all() {
		a := s.newNumber[0][v]
		for i, neighbors := range old.row(0, v) {
			for word := neighbors & kept[1][i]; word != 0; word &= word - 1 {
				b := s.newNumber[1][lowestIn(i, word)]
				n.addEdge(int(a), int(b))
			}
		}
		if twin := old.twin[0][v]; twin >= 0 && kept[1].has(int(twin)) {
			n.addTwins(a, s.newNumber[1][twin])
		}
		s.meter.Spend(4*int(s.degree[0][a]) + old.words[1])
	}
}

func (s *searcher) copySets(n, old *node) {
	for side := range 2 {
		kept := old.excluded(side)
		for index := range fixedSets + s.k {
			to := n.set(side, index)
			for i, word := range old.set(side, index) {
				word &= kept[i]
				if index == excludedSet {
					word &^= old.live(side)[i]
				}
				for ; word != 0; word &= word - 1 {
					to.add(int(s.newNumber[side][lowestIn(i, word)]))
				}
			}
		}
	}
}
