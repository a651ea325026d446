// Package lattice steps from one maximal biclique to those below it, and says how many rows each
// further column would keep. The tuned enumeration forgets those counts, and a search that prunes
// by them needs them.
//
// The tree is that of iMBEA. A node has chosen some columns, and has the rows that they all share.
// Its child for a candidate column takes that one, may take later ones, and excludes the earlier.
package lattice

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Column is a column that has some, but not all, of a node's rows.
type Column struct {
	Vertex int32
	// Rows is the number of the node's rows that it has, and Marked the number of marked cells among those.
	Rows, Marked int32
	// inParent is its place among the parent's columns.
	inParent int32
}

// Node is a maximal biclique, or the root.
type Node struct {
	Chosen []int32
	// Rows is the number of rows, and Marked the number of marked cells in the biclique.
	Rows, Marked int

	// columns holds the excluded columns, and then the candidates.
	columns  []Column
	excluded int

	parent *Node
	// branch is the parent's column whose rows these are. joined lists those that are chosen here, branch too.
	branch int
	joined []int32
	depth  int

	hasMarks bool
	// Expand fills one of these two.
	isDense bool
	lists   lists
	matrix  matrix
}

// Candidates returns the columns that children take, with the fewest rows first.
func (n *Node) Candidates() []Column { return n.columns[n.excluded:] }

// HasExcluded reports whether any excluded column has enough rows to be kept.
func (n *Node) HasExcluded() bool { return n.excluded > 0 }

// Narrow drops the columns with fewer than minRows rows. It must come before Expand.
func (n *Node) Narrow(minRows int) {
	kept := n.columns[:0]
	excluded := 0
	for i, c := range n.columns {
		if int(c.Rows) < minRows {
			continue
		}
		kept = append(kept, c)
		if i < n.excluded {
			excluded++
		}
	}
	n.columns = kept
	n.excluded = excluded
}

func (n *Node) sortCandidates(m *pool.Meter) {
	slices.SortFunc(n.Candidates(), func(a, b Column) int {
		m.Spend(8)
		if a.Rows != b.Rows {
			return cmp.Compare(a.Rows, b.Rows)
		}
		return cmp.Compare(a.Vertex, b.Vertex)
	})
}

// Graph is a bipartite graph that is turned so that the search branches on its columns.
type Graph struct {
	Rows, Columns graph.Adjacency
	// Marks, unless nil, holds 1 or 0 for each item of Rows.
	Marks []uint8
	// IsExcluded, unless nil, tells the columns that no node may choose.
	IsExcluded func(column int32) bool
}

// NewRoot returns the expanded root, which threads may share. It leaves out columns below minRows.
func NewRoot(m *pool.Meter, g Graph, minRows int) *Node {
	whole := &Node{}
	whole.lists.rowStart, whole.lists.cells = g.Rows.Flat()
	whole.lists.marks = g.Marks
	root := &Node{parent: whole, hasMarks: g.Marks != nil, Rows: g.Rows.Len()}
	w := NewWalker(m, g.Columns.Len())
	allRows := pool.Make[int32](m, g.Rows.Len())
	for row := range allRows {
		allRows[row] = int32(row)
	}
	if root.hasMarks {
		w.tallyMarks(&whole.lists, allRows)
	}

	addColumns := func(excluded bool) {
		for v := range int32(g.Columns.Len()) {
			isExcluded := g.IsExcluded != nil && g.IsExcluded(v)
			if rows := g.Columns.Degree(v); rows >= max(minRows, 1) && isExcluded == excluded {
				column := Column{Vertex: v, Rows: int32(rows), Marked: w.marked[v], inParent: v}
				root.columns = pool.Append(m, root.columns, column)
			}
			m.Spend(4)
		}
	}
	addColumns(true)
	root.excluded = len(root.columns)
	addColumns(false)
	root.sortCandidates(m)
	w.copyRows(root, allRows)
	w.listRowsOfCandidates(root)
	return root
}

// Intersect returns the rows that all the columns have, in the room of dst.
func Intersect(m *pool.Meter, dst []int32, rowsOf graph.Adjacency, columns []int32) []int32 {
	smallest := slices.MinFunc(columns, func(a, b int32) int { return rowsOf.Degree(a) - rowsOf.Degree(b) })
	dst = pool.Grow(m, dst[:0], rowsOf.Degree(smallest))
	dst = append(dst, rowsOf.Of(smallest)...)
	for _, column := range columns {
		if column != smallest {
			dst = KeepCommon(m, dst, rowsOf.Of(column))
		}
	}
	return dst
}

// KeepCommon filters an ascending list, in place, to what another has too.
func KeepCommon(m *pool.Meter, list, other []int32) []int32 {
	// Beyond this ratio of lengths, searching beats merging.
	const longer = 16
	kept := 0
	if len(other) > longer*len(list) {
		for _, v := range list {
			if _, found := slices.BinarySearch(other, v); found {
				list[kept] = v
				kept++
			}
		}
		m.Spend(2*longer*len(list) + 1)
		return list[:kept]
	}
	at := 0
	for _, v := range list {
		for at < len(other) && other[at] < v {
			at++
		}
		if at < len(other) && other[at] == v {
			list[kept] = v
			kept++
		}
	}
	m.Spend(2*(len(list)+len(other)) + 1)
	return list[:kept]
}
