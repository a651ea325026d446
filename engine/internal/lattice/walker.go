package lattice

import "github.com/graphseam/graphseam/engine/internal/pool"

// Walker makes one thread's nodes. A node lasts until the next one is made at its depth.
type Walker struct {
	meter  *pool.Meter
	levels []*Node

	// These are indexed by a parent's columns, and are all zero between calls.
	rows, marked []int32
	// placeInChild is 1 more than a column's place, or isJoined.
	placeInChild []int32
	touched      []int32

	// usedWords and common are scratch space for matrices.
	usedWords []int32
	common    []uint64
}

// nodeBytes covers an empty node, and the stack frames of its search.
const nodeBytes = 2 << 10

// NewWalker returns a Walker for a graph with so many columns.
func NewWalker(m *pool.Meter, columns int) *Walker {
	return &Walker{
		meter:        m,
		rows:         pool.Make[int32](m, columns),
		marked:       pool.Make[int32](m, columns),
		placeInChild: pool.Make[int32](m, columns),
		touched:      pool.Make[int32](m, columns),
	}
}

// Reset makes the Walker usable again after its meter has interrupted it.
func (w *Walker) Reset() {
	clear(w.rows)
	clear(w.marked)
	clear(w.placeInChild)
}

// Child returns the child for a candidate of an expanded node, without the columns below minRows.
// It returns nil if an excluded column has all its rows, since an earlier branch has those bicliques.
func (w *Walker) Child(parent *Node, candidate, minRows int) *Node {
	if parent.depth == len(w.levels) {
		w.meter.Take(nodeBytes)
		w.levels = append(w.levels, &Node{depth: parent.depth + 1})
	}
	n := w.levels[parent.depth]
	n.parent = parent
	n.branch = parent.excluded + candidate
	n.hasMarks = parent.hasMarks
	n.Rows = int(parent.columns[n.branch].Rows)
	n.joined = n.joined[:0]
	n.columns = n.columns[:0]

	measure := w.measureInLists
	if parent.isDense {
		measure = w.measureInMatrix
	}
	if isNew := measure(n, int32(minRows)); !isNew {
		return nil
	}
	n.sortCandidates(w.meter)
	n.Chosen = pool.Grow(w.meter, n.Chosen[:0], len(parent.Chosen)+len(n.joined))
	n.Chosen = append(n.Chosen, parent.Chosen...)
	for _, place := range n.joined {
		n.Chosen = append(n.Chosen, parent.columns[place].Vertex)
	}
	w.meter.Spend(len(n.Chosen) + 32)
	return n
}

// addLater takes in a column from the branch onwards: as chosen, as a candidate, or not at all.
func (w *Walker) addLater(n *Node, c Column, minRows int32) {
	switch {
	case int(c.Rows) == n.Rows:
		n.joined = pool.Append(w.meter, n.joined, c.inParent)
		n.Marked += int(c.Marked)
	case c.Rows >= minRows:
		n.columns = pool.Append(w.meter, n.columns, c)
	}
}

// minDensity is the share of cells, as 1 in so many, from which a matrix is faster than lists.
const minDensity = 16

// Expand gives a node its own copy of its subgraph, which its children are made from.
func (w *Walker) Expand(n *Node) {
	if n.parent.isDense {
		n.isDense = true
		w.copyMatrix(n)
		return
	}
	w.copyRows(n, n.parent.lists.rowsOf(n.branch))
	n.isDense = minDensity*len(n.lists.cells) >= len(n.columns)*n.lists.rowCount()
	if n.isDense {
		w.makeMatrix(n)
	} else {
		w.listRowsOfCandidates(n)
	}
}

// zeros returns n zeros, in the room of s if that suffices.
func zeros[T any](m *pool.Meter, s []T, n int) []T {
	s = pool.Grow(m, s[:0], n)[:n]
	clear(s)
	m.Spend(n / 4)
	return s
}
