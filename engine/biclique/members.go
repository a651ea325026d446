package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// members turns a mask of rows back into a biclique. The word search itself tracks no columns: a
// result's columns are those of the outermost word node that contain its mask.
type members struct {
	// columnMasks are those columns. When listing, they include R and are in the order of columnIDs.
	columnMasks []uint64
	columnIDs   []int32
	// chosenColumns is the size of R where columnMasks leaves it out.
	chosenColumns int
	// rowMasks holds the complement of each row vertex's bit, so that one kernel serves both sides.
	rowMasks []uint64
	rowIDs   []int32

	keys, discard, listedMasks  []uint64
	rowVertices, columnVertices []int32
}

func (s *searcher) prepareMembers(n *wide, later []uint64, ids []int32, all uint64, columns int) {
	if s.goal != listing {
		s.columnMasks, s.chosenColumns = later, columns
		s.discard = resized(s.discard, len(later))
		return
	}
	const chosen = 1<<32 - 1
	keys, kept := resized(s.keys, len(s.chosen)+len(later)), 0
	for i, m := range later {
		keys[kept] = uint64(n.vertex[ids[i]])<<32 | uint64(i)
		kept += 1 - isZero(m&(m-1)|m&^s.blocked|uint64(isZero(m^all)))
	}
	for _, v := range s.chosen {
		keys[kept] = uint64(v)<<32 | chosen
		kept++
	}
	keys = keys[:kept]
	s.sorter.sortByHighHalf(keys)
	s.listedMasks, s.columnIDs = resized(s.listedMasks, kept), resized(s.columnIDs, kept)
	for i, key := range keys {
		s.listedMasks[i], s.columnIDs[i] = all, int32(key>>32)
		if uint32(key) != chosen {
			s.listedMasks[i] = later[uint32(key)]
		}
	}
	s.columnMasks, s.columnVertices = s.listedMasks, resized(s.columnVertices, kept)

	keys = keys[:0]
	for bit, row := range s.row[:bits.Len64(all)] {
		for _, v := range n.membersOf(row) {
			keys = append(keys, uint64(v)<<32|uint64(bit))
		}
	}
	s.sorter.sortByHighHalf(keys)
	s.rowMasks, s.rowIDs = resized(s.rowMasks, len(keys)), resized(s.rowIDs, len(keys))
	for i, key := range keys {
		s.rowMasks[i], s.rowIDs[i] = ^(uint64(1) << (key & 63)), int32(key>>32)
	}
	s.keys, s.rowVertices = keys, resized(s.rowVertices, len(keys))
	s.cursor.Spend(8 * (kept + len(keys)))
}

// reportRows reports the result x, given a size of R that is exact if it is below the minimum. It
// returns false if everything under x has too many columns.
func (s *searcher) reportRows(x uint64, columns int) bool {
	if columns < s.minColumns {
		return true
	}
	if s.goal == counting && s.maxColumns == unbounded {
		s.wanted(s.weightOf(x), columns)
		return true
	}
	return s.reportMeasured(x)
}

// reportSingle reports a row on its own. Its parent's R, of the given size, is not all of its own.
func (s *searcher) reportSingle(x uint64, columns int) {
	if columns+1 < s.minColumns {
		s.reportMeasured(x)
		return
	}
	s.reportRows(x, columns+1)
}

func (s *searcher) reportMeasured(x uint64) bool {
	if s.goal != listing {
		_, _, full := mask.Restrict(s.discard, s.columnMasks, x)
		s.cursor.Spend(len(s.columnMasks) / 4)
		s.wanted(s.weightOf(x), s.chosenColumns+full)
		return s.chosenColumns+full < s.maxColumns
	}
	columns := s.columnVertices[:mask.Pick(s.columnVertices, s.columnMasks, s.columnIDs, x)]
	rows := s.rowVertices[:mask.Pick(s.rowVertices, s.rowMasks, s.rowIDs, ^x)]
	s.cursor.Spend((len(s.columnMasks) + len(s.rowMasks)) / 8)
	if s.wanted(len(rows), len(columns)) {
		s.emit(rows, columns)
	}
	return len(columns) < s.maxColumns
}
