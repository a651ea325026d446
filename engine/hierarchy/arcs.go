package hierarchy

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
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
	neighbors graph.Adjacency
	opposite  int
	leastBase int32
	// A base's hash is the sum of its vertices' keys. No two nodes have the same, and every share
	// that is large enough is some node's base, so looking one up by its hash is exact.
	keys  []uint64
	slots []slot
}

type slot struct {
	hash uint64
	// node is 1 more than the node's index, and others the size of its other side.
	node, others int32
}

func (l *linker) sides(n *Node) (base, other []int32) {
	if l.fromRight {
		return n.Right, n.Left
	}
	return n.Left, n.Right
}

func newLinker(m *pool.Meter, g *graph.Bipartite, q Query, nodes []Node) *linker {
	leftCost := 0
	for _, n := range nodes {
		for _, v := range n.Left {
			leftCost += g.Left.Neighbors.Degree(v)
		}
		for _, v := range n.Right {
			leftCost -= g.Right.Neighbors.Degree(v)
		}
		m.Spend(len(n.Left) + len(n.Right))
	}
	l := &linker{nodes: nodes, neighbors: g.Left.Neighbors, opposite: g.Right.Neighbors.Len(), leastBase: int32(q.MinLeft)}
	if leftCost > 0 {
		l.fromRight, l.neighbors, l.opposite, l.leastBase = true, g.Right.Neighbors, g.Left.Neighbors.Len(), int32(q.MinRight)
	}
	for !l.index(m) {
		continue
	}
	return l
}

// index draws keys, and reports false if two nodes get the same hash.
func (l *linker) index(m *pool.Meter) bool {
	l.keys, l.slots = make([]uint64, l.neighbors.Len()), make([]slot, 2<<bits.Len(uint(len(l.nodes))))
	for v := range l.keys {
		l.keys[v] = rand.Uint64()
	}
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
		*s = slot{hash, int32(i + 1), int32(len(other))}
		m.Spend(len(base) + 32)
	}
	return true
}

func (l *linker) find(hash uint64) *slot {
	for at := hash; ; at++ {
		if s := &l.slots[at&uint64(len(l.slots)-1)]; s.hash == hash || s.node == 0 {
			return s
		}
	}
}

func (l *linker) link(ctx context.Context, opts search.Options) (search.Ending, error) {
	const chunk = 512
	arcs := make([]graph.Pairs, (len(l.nodes)+chunk-1)/chunk)
	ending, err := pool.Each(ctx, opts, len(arcs), func(m *pool.Meter) func(int) {
		w := &linkWorker{linker: l, shares: make([]share, l.opposite), touched: make([]int32, l.opposite+1), hits: make([]int32, len(l.nodes)+1)}
		return func(part int) {
			for i := part * chunk; i < min((part+1)*chunk, len(l.nodes)); i++ {
				m.Spend(w.addArcs(int32(i), &arcs[part]))
			}
		}
	})
	if ending != search.Complete || err != nil {
		return ending, err
	}
	var all graph.Pairs
	for _, part := range arcs {
		for parent, child := range part.All() {
			all.Add(parent, child)
		}
	}
	children, _, err := all.Index(ctx, len(l.nodes), len(l.nodes))
	for i := 0; i < len(l.nodes) && err == nil; i++ {
		l.nodes[i].Children = children.Of(int32(i))
	}
	return ending, err
}

type share struct {
	hash uint64
	size int32
}

type linkWorker struct {
	*linker
	// shares and hits are all zero between nodes.
	shares        []share
	touched, hits []int32
	reached       []int32
}

func (w *linkWorker) addArcs(node int32, arcs *graph.Pairs) (work int) {
	base, other := w.sides(&w.nodes[node])
	shares, touched, n := w.shares, w.touched, 0
	for _, v := range base {
		key := w.keys[v]
		for _, y := range w.neighbors.Of(v) {
			s := &shares[y]
			touched[n] = y
			n += int(uint32(s.size-1) >> 31)
			s.hash, s.size = s.hash+key, s.size+1
		}
		work += 4 * w.neighbors.Degree(v)
	}
	w.reached = w.reached[:0]
	for _, y := range touched[:n] {
		s := shares[y]
		if shares[y] = (share{}); int(s.size) == len(base) || s.size < w.leastBase {
			continue
		}
		next := w.find(s.hash)
		if w.hits[next.node]++; w.hits[next.node] == 1 {
			w.reached = append(w.reached, next.node)
		}
		if w.hits[next.node] != next.others-int32(len(other)) {
			continue
		}
		if w.fromRight {
			arcs.Add(next.node-1, node)
		} else {
			arcs.Add(node, next.node-1)
		}
	}
	for _, next := range w.reached {
		w.hits[next] = 0
	}
	return work
}
