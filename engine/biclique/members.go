package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// members turns a mask of rows back into a biclique. The word search itself tracks no columns: a
// result's columns are those of the outermost word node that contain its mask.
type members struct {
	// columnMasks are those columns. If they are listed, they include R and are in the order of columnIDs.
	columnMasks []uint64
	columnIDs   []int32
	// chosenColumns is the size of R where columnMasks leaves it out.
	chosenColumns int
	// rowMasks holds the complement of each row vertex's bit, so that one kernel serves both sides.
	rowMasks []uint64
	rowIDs   []int32

	// The rest is scratch space.
	keys        []uint64
	discard     []uint64
	listedMasks []uint64
}

// prepareMembers sets up s.members for an outermost word node. Its arguments are those of searchWord.
func (s *searcher) prepareMembers(n *wideNode, later []uint64, ids []int32, all uint64, columns int) {
	if s.listsColumns {
		s.prepareColumns(n, later, ids, all)
		s.cursor.Spend(8 * len(s.columnIDs))
	} else {
		s.columnMasks = later
		s.chosenColumns = columns
		s.discard = resized(s.meter, s.discard, len(later))
	}
	if s.listsRows {
		s.prepareRows(n, all)
		s.cursor.Spend(8 * len(s.rowIDs))
	}
}

// prepareColumns lists R and the later columns by ascending vertex, so that no result needs sorting.
func (s *searcher) prepareColumns(n *wideNode, later []uint64, ids []int32, all uint64) {
	// A key is vertex << 32 | index in later. A column of R has this in place of an index.
	const inR = 1<<32 - 1
	keys := resized(s.meter, s.keys, len(s.chosen)+len(later))
	kept := 0
	for i, m := range later {
		keys[kept] = uint64(n.vertex[ids[i]])<<32 | uint64(i)
		// A column can be in a result only if one of these is not zero.
		severalRows := m & (m - 1)
		openRows := m &^ s.blocked
		allRows := uint64(isZero(m ^ all))
		kept += 1 - isZero(severalRows|openRows|allRows)
	}
	for _, v := range s.chosen {
		keys[kept] = uint64(v)<<32 | inR
		kept++
	}
	keys = keys[:kept]
	s.sorter.sortByHighHalf(keys)

	masks := resized(s.meter, s.listedMasks, kept)
	vertices := resized(s.meter, s.columnIDs, kept)
	for i, key := range keys {
		vertices[i] = int32(key >> 32)
		masks[i] = all
		if uint32(key) != inR {
			masks[i] = later[uint32(key)]
		}
	}
	s.keys = keys
	s.listedMasks = masks
	s.columnMasks = masks
	s.columnIDs = vertices
	s.columnVertices = resized(s.meter, s.columnVertices, kept)
}

// prepareRows lists the vertices of all rows in ascending order.
func (s *searcher) prepareRows(n *wideNode, all uint64) {
	// A key is vertex << 32 | the bit of its row.
	keys := pool.Grow(s.meter, s.keys[:0], s.weightOf(all))
	for bit, row := range s.row[:bits.Len64(all)] {
		for _, v := range n.membersOf(row) {
			keys = append(keys, uint64(v)<<32|uint64(bit))
		}
	}
	s.sorter.sortByHighHalf(keys)

	masks := resized(s.meter, s.rowMasks, len(keys))
	vertices := resized(s.meter, s.rowIDs, len(keys))
	for i, key := range keys {
		masks[i] = ^(uint64(1) << (key & 63))
		vertices[i] = int32(key >> 32)
	}
	s.keys = keys
	s.rowMasks = masks
	s.rowIDs = vertices
	s.rowVertices = resized(s.meter, s.rowVertices, len(keys))
}

// reportRows reports the result x, given a size of R that is exact if it is below the minimum. It
// returns false if everything under x has too many columns.
func (s *searcher) reportRows(x uint64, columns int) bool {
	if columns < s.minColumns {
		return true
	}
	if s.goal == counting && s.maxColumns == unbounded {
		s.record(s.weightOf(x), columns)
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

// reportMeasured is reportRows for a result whose columns must first be counted or listed.
func (s *searcher) reportMeasured(x uint64) bool {
	var rows, columns int
	if s.listsColumns {
		columns = mask.Pick(s.columnVertices, s.columnMasks, s.columnIDs, x)
	} else {
		_, _, full := mask.Restrict(s.discard, s.columnMasks, x)
		columns = s.chosenColumns + full
	}
	if s.listsRows {
		rows = mask.Pick(s.rowVertices, s.rowMasks, s.rowIDs, ^x)
	} else {
		rows = s.weightOf(x)
	}
	s.cursor.Spend((len(s.columnMasks) + len(s.rowMasks)) / 8)
	if s.record(rows, columns) {
		s.emit(rows, columns)
	}
	return columns < s.maxColumns
}
