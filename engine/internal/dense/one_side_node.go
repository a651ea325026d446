package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// oneSideNode describes the large side that goes with a small side.
type oneSideNode struct {
	largeSide
	// sets holds the vertices that miss none. Then, for each vertex of the small side that has any, it
	// holds those that miss only that one.
	sets []uint64
	// missersOfFirst holds those that miss only the first vertex, once the small side has a second.
	missersOfFirst []int32
	candidates     []sideCandidate
}

// largeSide counts a large side's vertices that miss none, and that miss one.
type largeSide struct{ full, near int32 }

func (l largeSide) total() int { return int(l.full + l.near) }

func (l largeSide) edges(small int) int64 { return int64(small)*int64(l.total()) - int64(l.near) }

// sideCandidate can join the small side, and would leave a large side of this size.
type sideCandidate struct {
	largeSide
	row int32
}

// nodeFor returns the node for a small side of this length.
func (s *oneSideSearch) nodeFor(length int) *oneSideNode {
	for len(s.nodes) <= length {
		s.meter.Take(nodeBytes)
		s.nodes = append(s.nodes, &oneSideNode{})
	}
	return s.nodes[length]
}

// sizeWith returns the large side that is left once a row joins. Below least it may return any less.
func (s *oneSideSearch) sizeWith(n *oneSideNode, row int32, least int) largeSide {
	neighbors := s.row(row)
	full := set(n.sets[:s.words])
	size := largeSide{full: int32(full.countCommon(neighbors))}
	if len(s.small) == 1 || len(n.missersOfFirst) > 0 {
		// This takes it that one of them stays.
		size.near++
	}
	if int(size.full+n.near)+1 < least {
		return size
	}
	missers := n.full - size.full
	if place := s.rowPlace[row]; place != noVertex && full.has(int(place)) {
		missers--
	}
	size.near += min(missers, 1)
	for start := s.words; start < len(n.sets); start += s.words {
		if neighbors.meets(n.sets[start:]) {
			size.near++
		}
	}
	size.near = int32(min(int(size.near), s.goal.MissingTotal))
	return size
}

// push adds a candidate to the small side, and makes its node.
func (s *oneSideSearch) push(c sideCandidate) {
	parent := s.nodes[len(s.small)]
	s.small = append(s.small, s.rowVertex[c.row])
	n := s.nodeFor(len(s.small))
	n.sets = pool.Grow(s.meter, n.sets[:0], len(parent.sets)+s.words)
	neighbors := s.row(c.row)
	for start := 0; start < len(parent.sets); start += s.words {
		if start > 0 && !neighbors.meets(parent.sets[start:]) {
			continue
		}
		for i, word := range neighbors {
			n.sets = append(n.sets, parent.sets[start+i]&word)
		}
	}

	start := len(n.sets)
	for i, word := range neighbors {
		n.sets = append(n.sets, parent.sets[i]&^word)
	}
	missers := set(n.sets[start:])
	if place := s.rowPlace[c.row]; place != noVertex {
		missers.remove(int(place))
	}
	if missers.count() == 0 {
		n.sets = n.sets[:start]
	}
	s.findMissersOfFirst(n, parent)
	near := len(n.sets)/s.words - 1 + min(len(n.missersOfFirst), 1)
	n.largeSide = largeSide{full: c.full, near: int32(min(near, s.goal.MissingTotal))}
	s.meter.Spend(2*len(parent.sets) + 32)
}

func (s *oneSideSearch) pop() { s.small = s.small[:len(s.small)-1] }

// findMissersOfFirst fills the list of the newest node.
func (s *oneSideSearch) findMissersOfFirst(n, parent *oneSideNode) {
	neighbors := s.graph.Of(s.small[len(s.small)-1])
	offered := parent.missersOfFirst
	keeps := func(v int32) bool { return contains(neighbors, v) }
	if len(s.small) == 2 {
		offered = neighbors
		keeps = func(v int32) bool { return v != s.first && !contains(s.graph.Of(s.first), v) }
	}
	n.missersOfFirst = pool.Grow(s.meter, n.missersOfFirst[:0], len(offered))
	for _, v := range offered {
		if keeps(v) && s.goal.Standing(v) != Absent {
			n.missersOfFirst = append(n.missersOfFirst, v)
		}
	}
	s.meter.Spend(16 * len(offered))
}

func (s *oneSideSearch) isAdjacentToAll(n *oneSideNode, row int32) bool {
	if len(s.small) == 1 {
		// The missers of the first are not known yet.
		return false
	}
	for start := s.words; start < len(n.sets); start += s.words {
		if set(n.sets[start:][:s.words]).firstNotIn(s.row(row)) >= 0 {
			return false
		}
	}
	neighbors := s.graph.Of(s.rowVertex[row])
	return !slices.ContainsFunc(n.missersOfFirst, func(v int32) bool { return !contains(neighbors, v) })
}
