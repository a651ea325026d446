package hierarchy

import (
	"math/bits"
	"math/rand/v2"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// linker finds each node's arcs from the neighbours of one of its sides, its base.
//
// Every vertex y opposite the base, and not in the node, shares some of the base, and that share
// is the base of another node. That node is next to this one exactly when all the vertices that it
// adds are such a y (Nourine and Raynaud, 1999). Minimum sides cut no node out from between two others.
type linker struct {
	nodes []Node
	// fromRight makes the right side the base, which finds parents and not children.
	fromRight bool
	// neighbors is that of the base's side of the graph. The other side has oppositeVertices.
	neighbors        graph.Adjacency
	oppositeVertices int
	// minBase is the query's minimum on the base's side.
	minBase int32
	// A base's hash is the sum of its vertices' keys. No two nodes have the same, and every share
	// that is large enough is some node's base, so looking one up by its hash is exact.
	keys  []uint64
	slots []slot
}

// slot is an entry of an open-addressing table of the nodes, by the hash of their base.
type slot struct {
	hash uint64
	// node is 1 more than the node's index, or 0 in an empty slot.
	node int32
	// otherSize is the size of the node's side opposite the base.
	otherSize int32
}

func (l *linker) sides(n *Node) (base, other []int32) {
	if l.fromRight {
		return n.Right, n.Left
	}
	return n.Left, n.Right
}

func newLinker(m *pool.Meter, g *graph.Bipartite, q Query, nodes []Node) *linker {
	l := &linker{nodes: nodes, fromRight: rightIsCheaper(m, g, nodes)}
	if l.fromRight {
		l.neighbors = g.Right.Neighbors
		l.oppositeVertices = g.Left.Neighbors.Len()
		l.minBase = int32(q.MinRight)
	} else {
		l.neighbors = g.Left.Neighbors
		l.oppositeVertices = g.Right.Neighbors.Len()
		l.minBase = int32(q.MinLeft)
	}
	l.keys = pool.Make[uint64](m, l.neighbors.Len())
	l.slots = pool.Make[slot](m, 2<<bits.Len(uint(len(nodes))))
	for {
		if l.tryIndex(m) {
			return l
		}
	}
}

// rightIsCheaper reports whether the nodes' right sides have fewer neighbours to read than their left sides.
func rightIsCheaper(m *pool.Meter, g *graph.Bipartite, nodes []Node) bool {
	leftCost := 0
	rightCost := 0
	for _, n := range nodes {
		for _, v := range n.Left {
			leftCost += g.Left.Neighbors.Degree(v)
		}
		for _, v := range n.Right {
			rightCost += g.Right.Neighbors.Degree(v)
		}
		m.Spend(len(n.Left) + len(n.Right))
	}
	return rightCost < leftCost
}

// tryIndex draws new keys and fills the slots. It reports false if two nodes get the same hash.
func (l *linker) tryIndex(m *pool.Meter) bool {
	for v := range l.keys {
		l.keys[v] = rand.Uint64()
	}
	clear(l.slots)
	for i := range l.nodes {
		base, other := l.sides(&l.nodes[i])
		hash := uint64(0)
		for _, v := range base {
			hash += l.keys[v]
		}
		s := l.find(hash)
		if s.node != 0 {
			return false
		}
		*s = slot{hash: hash, node: int32(i + 1), otherSize: int32(len(other))}
		m.Spend(len(base) + 32)
	}
	return true
}

// find returns the slot that has the hash, or the empty one where it belongs.
func (l *linker) find(hash uint64) *slot {
	for at := hash; ; at++ {
		s := &l.slots[at&uint64(len(l.slots)-1)]
		if s.hash == hash || s.node == 0 {
			return s
		}
	}
}
