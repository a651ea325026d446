package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// A tall node is the dual of a word node: it has at most 64 columns, however many rows it has, so a
// row is one word and a weight. Rows that agree on the candidates are merged. Their word is then the
// intersection of theirs, which keeps just the columns of Q that can cover a result with those rows.

// wordColumns is the most columns that a tall node has.
const wordColumns = 64

// tallState is the state of the search below the outermost tall node.
type tallState struct {
	// levels holds one node for each depth; every step down drops a column.
	levels   [wordColumns + 1]tallLevel
	supports mask.Supports
	table    mask.Table
	// slots remembers, by a hash of its candidates, the place of a row among the merged ones.
	slots [1 << slotBits]int32
	// planeRows holds, while the outermost node is made, its rows in each plane of the wide node.
	planeRows [maxPlanes][]mask.Row
}

type tallLevel struct {
	rows       []mask.Row
	candidates [wordColumns]tallCandidate
}

// tallCandidate is a column of P, with the weight of its rows and the columns that they all have.
type tallCandidate struct {
	column, weight, common uint64
}

// tallNode is a result that has been reported, and what is needed to search below it.
type tallNode struct {
	rows []mask.Row
	// chosen, later and excluded are R, P and Q among the columns of the outermost tall node.
	chosen, later, excluded uint64
	// columns is the size of all of R.
	columns int
}

// findCandidates returns the columns of P that can lead to a result, lightest first, and their union.
// One whose rows a column of Q covers goes for good: whatever it could cover, that column covers too.
func (t *tallState) findCandidates(depth int, n *tallNode, minRows int) (_ []tallCandidate, later uint64) {
	supports := &t.supports
	supports.Measure(n.rows, n.later)
	candidates := t.levels[depth].candidates[:0]
	for i, weight := range supports.Weights[:supports.Len] {
		common := supports.Commons[i]
		if weight < uint64(minRows) || common&n.excluded != 0 {
			continue
		}
		candidates = append(candidates, tallCandidate{column: supports.Columns[i], weight: weight, common: common})
		later |= supports.Columns[i]
	}
	return candidates, later
}

// sortByWeight is a stable insertion sort.
func sortByWeight(candidates []tallCandidate) {
	for i, c := range candidates {
		for i > 0 && candidates[i-1].weight > c.weight {
			candidates[i] = candidates[i-1]
			i--
		}
		candidates[i] = c
	}
}

// slotBits keeps the slots within the first-level cache, beside the rows.
const slotBits = 12

// mergeTallRows merges, in place, the rows that agree on the candidates. Two rows whose slot another
// has taken in between stay apart, which costs only time. A slot that an earlier call has left points
// to no row with these candidates, or such a row would have overwritten it, so slots need no clearing.
func (t *tallState) mergeTallRows(rows []mask.Row, later uint64) []mask.Row {
	merged := 0
	for _, row := range rows {
		candidates := row.Word & later
		slot := &t.slots[candidates*hashMultiplier>>(64-slotBits)]
		// The place after the merged rows is made ready as an empty row, which saves a branch.
		rows[merged] = mask.Row{Word: ^uint64(0)}
		at := min(int(*slot), merged)
		if rows[at].Word&later != candidates {
			at = merged
		}
		rows[at].Word &= row.Word
		rows[at].Weight += row.Weight
		*slot = int32(at)
		merged += isZero(uint64(at ^ merged))
	}
	return rows[:merged]
}

// weightWithAll returns the weight of the rows that have all the columns.
func weightWithAll(rows []mask.Row, columns uint64) int {
	weight := uint64(0)
	for _, row := range rows {
		if row.Word&columns == columns {
			weight += row.Weight
		}
	}
	return int(weight)
}

// A table is as fast for many results as for few, so it pays where rows are many. These bounds shape
// the search tree, so a change needs a new token version.
const (
	// tableColumns is the most candidates for a table, and unmeasuredColumns the most before the rare ones go.
	tableColumns      = 9
	unmeasuredColumns = 7
	entriesPerRow     = 64
)

// fitsTable reports whether all subsets of the candidates are better tried at once than by branching.
func fitsTable(rows int, later uint64, mostColumns int) bool {
	candidates := bits.OnesCount64(later)
	return candidates <= mostColumns && 1<<candidates <= entriesPerRow*rows
}
