package rank

import (
	"math"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/lattice"
)

// canReach reports whether a biclique of this half, with at most these sides and this gain, could
// belong in the list. More of any never makes that less likely.
func (h *half) canReach(rows, columns, gain int) bool {
	rows = min(rows, h.maxRows)
	columns = min(columns, h.maxColumns, h.mostColumns(rows))
	if rows < h.minRows || columns < h.minColumns {
		return false
	}
	edges := rows * columns
	switch {
	case h.query.By != Significance:
		return h.list.admits(float64(min(edges, gain)), edges)
	case h.rowsAreRight:
		return h.list.admits(h.chance.mostSurprise(columns, rows), edges)
	default:
		return h.list.admits(h.chance.mostSurprise(rows, columns), edges)
	}
}

// mostSummed is the most candidates whose gains are added up for a bound. With more it is too loose to help.
const mostSummed = 256

// canReachFrom is canReach for the bicliques with at most so many rows that add to a node's columns
// some of its candidates from the given one on.
func (s *searcher) canReachFrom(n *lattice.Node, first, rows int) bool {
	later := n.Candidates()[first:]
	columns := len(n.Chosen) + len(later)
	s.meter.Spend(8)
	if len(n.Chosen) >= min(s.maxColumns, s.mostColumns(rows)) || !s.canReach(rows, columns, math.MaxInt) {
		return false
	}
	if s.graph.Marks == nil || len(later) > mostSummed {
		return true
	}
	gain := min(n.Rows*len(n.Chosen)-n.Marked, rows*len(n.Chosen))
	for _, c := range later {
		gain += min(int(c.Rows-c.Marked), rows)
	}
	s.meter.Spend(len(later))
	return s.canReach(rows, columns, gain)
}

// fewestRows returns the rows that such a biclique needs, which are known to be atLeast so many. It
// returns no more than the first candidate has.
func (s *searcher) fewestRows(n *lattice.Node, first, atLeast int) int {
	most := int(n.Candidates()[first].Rows)
	return atLeast + sort.Search(most-atLeast, func(more int) bool { return s.canReachFrom(n, first, atLeast+more) })
}
