package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// searchTall reports everything under a tall node. It may reorder and merge the node's rows.
func (s *searcher) searchTall(depth int, n tallNode) {
	if !s.canGrow(&n) {
		return
	}
	if fitsTable(len(n.rows), n.later, unmeasuredColumns) {
		s.searchTable(&n)
		return
	}
	s.cursor.Spend(len(n.rows)*(2+bits.OnesCount64(n.later)/8) + 32)
	var candidates []tallCandidate
	candidates, n.later = s.tall.findCandidates(depth, &n, s.minRows)
	if !s.canGrow(&n) {
		return
	}
	if fitsTable(len(n.rows), n.later, tableColumns) {
		s.searchTable(&n)
		return
	}
	n.rows = s.tall.mergeTallRows(n.rows, n.later)
	// The rows that have all candidates are in every result below.
	if s.maxRows != unbounded && weightWithAll(n.rows, n.later) > s.maxRows {
		return
	}
	sortByWeight(candidates)
	// The span may start at any child, and all candidates before that one are in its Q.
	passed := 0
	for i := range s.cursor.Children(len(candidates)) {
		for ; passed < i; passed++ {
			n.later &^= candidates[passed].column
			n.excluded |= candidates[passed].column
		}
		s.visitTall(depth, &n, candidates[i])
	}
}

// canGrow reports whether a node's candidates could make a result within the bounds on columns.
func (s *searcher) canGrow(n *tallNode) bool {
	mostColumns := n.columns + bits.OnesCount64(n.later)
	return n.later != 0 && n.columns < s.maxColumns && mostColumns >= s.minColumns
}

// visitTall reports a candidate of n and everything under it.
func (s *searcher) visitTall(depth int, n *tallNode, c tallCandidate) {
	if c.common&n.excluded != 0 {
		return
	}
	joining := c.common & n.later
	child := tallNode{
		chosen:   n.chosen | joining,
		later:    n.later &^ joining,
		excluded: n.excluded,
		columns:  n.columns + bits.OnesCount64(joining),
	}
	s.reportTall(child.chosen, int(c.weight), child.columns)
	if child.later == 0 {
		return
	}
	level := &s.tall.levels[depth+1]
	level.rows = resized(s.meter, level.rows, len(n.rows))
	child.rows = level.rows[:mask.Keep(level.rows, n.rows, c.column)]
	s.cursor.Spend(len(n.rows))
	s.searchTall(depth+1, child)
}

// searchTable reports everything under a node with few candidates, from the table of their subsets.
func (s *searcher) searchTable(n *tallNode) {
	table := &s.tall.table
	closed := table.FindClosed(n.rows, n.later, n.excluded, uint64(s.minRows))
	s.cursor.Spend(len(n.rows) + 16*len(closed) + 16)
	if s.countsInBulk && n.columns+1 >= s.minColumns {
		if !s.cursor.Replaying() {
			for _, subsets := range closed {
				s.cursor.Found += uint64(bits.OnesCount64(subsets))
			}
		}
		return
	}
	for i, subsets := range closed {
		for ; subsets != 0; subsets &= subsets - 1 {
			subset := 64*i + bits.TrailingZeros64(subsets)
			columns := n.columns + bits.OnesCount(uint(subset))
			s.reportTall(n.chosen|table.Commons[subset], int(table.Weights[subset]), columns)
		}
	}
}

// reportTall reports the result that has the chosen columns of the outermost tall node.
func (s *searcher) reportTall(chosen uint64, rows, columns int) {
	if !s.record(rows, columns) {
		return
	}
	if s.listsColumns {
		mask.Pick(s.columnVertices, s.columnMasks, s.columnIDs, ^chosen)
	}
	if s.listsRows {
		mask.Pick(s.rowVertices, s.rowMasks, s.rowIDs, chosen)
		s.cursor.Spend(len(s.rowMasks) / 8)
	}
	s.emit(rows, columns)
}
