package biclique

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/lattice"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// An itemset is maximal if no other column keeps the minimum of its rows. The search prunes as
// LCMmax does (Uno et al. 2004): given some candidates that are frequent together, the pivot, every
// other maximal itemset has a candidate outside it. So it branches only on those.

// itemsetSearcher is one thread of the search for maximal itemsets.
type itemsetSearcher struct {
	reporter
	walker *lattice.Walker
}

func prepareItemsets(m *pool.Meter, g *graph.Bipartite, q Query, p *problem) preparedSearch {
	whole := lattice.Graph{Rows: p.rows, Columns: p.columns}
	if q.Containing != nil {
		// An item that a given transaction lacks is in no result, but it still keeps one from being maximal.
		withItems := peel.Containing(m, g, &graph.Vertices{Right: q.Containing.Right})
		p.rows = withItems.Left.Neighbors
		p.columns = withItems.Right.Neighbors
		isAllowed := peel.AdjacentToAll(m, p.rows, q.Containing.Left, p.columns.Len())
		whole = lattice.Graph{Rows: p.rows, Columns: p.columns, IsExcluded: func(v int32) bool { return !isAllowed[v] }}
	}
	root := lattice.NewRoot(m, whole, p.minRows)
	return func(setOutput func(*reporter)) pool.Tree {
		return pool.Tree{NewWorker: func(c *pool.Cursor) func() {
			s := &itemsetSearcher{
				reporter: newReporter(p, c, setOutput),
				walker:   lattice.NewWalker(&c.Meter, p.columns.Len()),
			}
			return func() {
				s.walker.Reset()
				s.branch(root, len(root.Candidates()))
			}
		}}
	}
}

// branch visits the children of an expanded node's first so many candidates.
func (s *itemsetSearcher) branch(n *lattice.Node, candidates int) {
	for i := range s.cursor.Children(candidates) {
		if child := s.walker.Child(n, i, s.minRows); child != nil {
			s.visit(child)
		}
	}
}

func (s *itemsetSearcher) visit(n *lattice.Node) {
	candidates := len(n.Candidates())
	if candidates == 0 {
		if !n.HasExcluded() {
			s.report(n, nil, n.Rows)
		}
		return
	}
	if len(n.Chosen) >= s.maxColumns || len(n.Chosen)+candidates < s.minColumns {
		return
	}
	s.walker.Expand(n)
	pivot := s.walker.FindPivot(n, s.minRows)
	outside := candidates - pivot.Size
	if pivot.IsMaximal {
		s.report(n, n.Candidates()[outside:], pivot.Rows)
	}
	s.branch(n, outside)
}

// report reports the itemset of a node's columns and some more.
func (s *itemsetSearcher) report(n *lattice.Node, more []lattice.Column, rows int) {
	columns := len(n.Chosen) + len(more)
	if !s.record(rows, columns) {
		return
	}
	m := &s.cursor.Meter
	s.columnVertices = append(pool.Grow(m, s.columnVertices[:0], columns), n.Chosen...)
	for _, c := range more {
		s.columnVertices = append(s.columnVertices, c.Vertex)
	}
	slices.Sort(s.columnVertices)
	if s.listsRows {
		s.rowVertices = lattice.Intersect(m, s.rowVertices, s.columns, s.columnVertices)
	}
	s.emit(rows, columns)
}
