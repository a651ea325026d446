package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// A dense wide node with few columns also keeps its rows as bits, in planes of 64 columns. From those
// it can make a tall child without a look at any cell.

// maxPlanes bounds the work that is lost on a child that turns out to have too many columns.
const maxPlanes = 4

// These bounds shape the search tree, so a change needs a new token version.
const (
	// minCellsPerWord is how full the words must be on average for planes to beat the cells.
	minCellsPerWord = 4
	// maxRowsPerListed bounds the rows that are scanned for each row of a result, when those are listed.
	maxRowsPerListed = 32
	// minTallRows is the fewest rows that repay making a tall node.
	minTallRows = 16
)

// buildPlanes gives a wide node its planes if it suits them, and otherwise none.
func buildPlanes(m *pool.Meter, n *wideNode) {
	rows := len(n.weight)
	planes := (n.columns + wordColumns - 1) / wordColumns
	n.planes = n.planes[:0]
	if planes > maxPlanes || len(n.cells) < minCellsPerWord*planes*rows {
		return
	}
	n.planes = resized(m, n.planes, planes*rows)
	for row := range rows {
		var words [maxPlanes]uint64
		cells := n.cells[n.rowStart[row]:n.rowStart[row+1]]
		for _, c := range cells {
			words[c/wordColumns%maxPlanes] |= 1 << (c % wordColumns)
		}
		for plane := range planes {
			n.planes[plane*rows+row] = words[plane]
		}
		m.Spend(len(cells) + 4)
	}
}

// tallColumns sorts the columns of a wide node by what they are to a child. Each has a word a plane.
type tallColumns struct {
	// full columns have all the child's rows. later and excluded are its P and its Q.
	full, later, excluded [maxPlanes]uint64
	planes                int
}

func (c *tallColumns) live(plane int) uint64 { return c.later[plane] | c.excluded[plane] }

func countColumns(planes [maxPlanes]uint64) (n int) {
	for _, word := range planes {
		n += bits.OnesCount64(word)
	}
	return n
}

// branchToTall searches below the column x as a tall node. It reports false, having reported nothing,
// if that is not possible or would be slow.
func (s *searcher) branchToTall(n *wideNode, x int, rows []occurrence, columns int) bool {
	weight, suits := s.weighForTall(n, rows)
	if !suits {
		return false
	}
	if s.tall == nil {
		s.tall = &pool.Make[tallState](s.meter, 1)[0]
	}
	sorted, covered := s.sortColumns(n, x, rows, weight)
	if covered {
		return true
	}
	if countColumns(sorted.later)+countColumns(sorted.excluded) > wordColumns {
		return false
	}
	top := s.joinPlanes(&sorted)
	top.columns = columns + countColumns(sorted.full)
	if s.listsColumns {
		s.prepareTallColumns(n, &sorted)
	}
	if s.listsRows {
		s.prepareTallRows(n, rows, top.rows, weight)
	}
	s.reportTall(0, weight, top.columns)
	s.searchTall(0, top)
	return true
}

// weighForTall returns the weight of the rows, and whether a tall node suits them.
func (s *searcher) weighForTall(n *wideNode, rows []occurrence) (weight int, suits bool) {
	for _, o := range rows {
		rowWeight := int(n.weight[o.row])
		// A tall node has no way to keep a row from being a result on its own.
		if n.blocked[o.row] && rowWeight >= s.minRows {
			return 0, false
		}
		weight += rowWeight
	}
	s.cursor.Spend(len(rows))
	scansTooMany := s.listsRows && weight/maxRowsPerListed > s.minRows
	return weight, !scansTooMany
}

// sortColumns gathers the rows of x in each plane, and finds what each column is to them. covered is
// true if a column of Q has them all.
func (s *searcher) sortColumns(n *wideNode, x int, rows []occurrence, weight int) (sorted tallColumns, covered bool) {
	supports := &s.tall.supports
	sorted.planes = len(n.planes) / len(n.weight)
	for plane := range sorted.planes {
		words := n.planes[plane*len(n.weight):]
		gathered := resized(s.meter, s.tall.planeRows[plane], len(rows))
		s.tall.planeRows[plane] = gathered
		union := uint64(0)
		for i, o := range rows {
			gathered[i] = mask.Row{Word: words[o.row], Weight: uint64(n.weight[o.row])}
			union |= words[o.row]
		}
		supports.Measure(gathered, union)
		s.cursor.Spend(8 * len(rows))
		for i, column := range supports.Columns[:supports.Len] {
			isExcluded := plane*wordColumns+bits.TrailingZeros64(column) < x
			switch columnWeight := int(supports.Weights[i]); {
			case columnWeight == weight && isExcluded:
				return sorted, true
			case columnWeight == weight:
				sorted.full[plane] |= column
			case columnWeight < s.minRows:
			case isExcluded:
				sorted.excluded[plane] |= column
			default:
				sorted.later[plane] |= column
			}
		}
	}
	return sorted, false
}

// joinPlanes packs the live columns of all planes into one word a row. They keep their order, so Q
// takes the lowest bits and P those after it.
func (s *searcher) joinPlanes(sorted *tallColumns) tallNode {
	joined := s.tall.planeRows[0]
	mask.Extract(joined, sorted.live(0))
	width := bits.OnesCount64(sorted.live(0))
	for plane := 1; plane < sorted.planes; plane++ {
		rows := s.tall.planeRows[plane]
		mask.Extract(rows, sorted.live(plane))
		for i, row := range rows {
			joined[i].Word |= row.Word << width
		}
		width += bits.OnesCount64(sorted.live(plane))
	}
	s.cursor.Spend(2 * sorted.planes * len(joined))
	excluded := lowBits(countColumns(sorted.excluded))
	return tallNode{rows: joined, later: lowBits(width) &^ excluded, excluded: excluded}
}

// prepareTallColumns lists R and P by ascending vertex. Each mask lacks only its column's bit, so the
// masks that contain the complement of a result's columns are those of its columns.
func (s *searcher) prepareTallColumns(n *wideNode, sorted *tallColumns) {
	// A key is vertex << 32 | the column's bit. A column of R has a number beyond all bits.
	const inR = wordColumns
	keys := pool.Grow(s.meter, s.keys[:0], len(s.chosen)+maxPlanes*wordColumns)
	for _, v := range s.chosen {
		keys = append(keys, uint64(v)<<32|inR)
	}
	bit := uint64(countColumns(sorted.excluded))
	for plane := range sorted.planes {
		for rest := sorted.full[plane] | sorted.later[plane]; rest != 0; rest &= rest - 1 {
			key := uint64(n.vertex[plane*wordColumns+bits.TrailingZeros64(rest)]) << 32
			if sorted.full[plane]&rest&-rest != 0 {
				keys = append(keys, key|inR)
				continue
			}
			keys = append(keys, key|bit)
			bit++
		}
	}
	slices.Sort(keys)

	masks := resized(s.meter, s.listedMasks, len(keys))
	s.columnIDs = resized(s.meter, s.columnIDs, len(keys))
	for i, key := range keys {
		masks[i] = ^(uint64(1) << uint32(key))
		s.columnIDs[i] = int32(key >> 32)
	}
	s.keys = keys
	s.listedMasks = masks
	s.columnMasks = masks
	s.columnVertices = resized(s.meter, s.columnVertices, len(keys))
}

// prepareTallRows lists the vertices of all rows in ascending order, each with its row's word.
func (s *searcher) prepareTallRows(n *wideNode, rows []occurrence, words []mask.Row, weight int) {
	// A key is vertex << 32 | the index of its row.
	keys := pool.Grow(s.meter, s.keys[:0], weight)
	for i, o := range rows {
		for _, v := range n.membersOf(o.row) {
			keys = append(keys, uint64(v)<<32|uint64(i))
		}
	}
	s.sorter.sortByHighHalf(keys)

	s.rowMasks = resized(s.meter, s.rowMasks, len(keys))
	s.rowIDs = resized(s.meter, s.rowIDs, len(keys))
	for i, key := range keys {
		s.rowMasks[i] = words[uint32(key)].Word
		s.rowIDs[i] = int32(key >> 32)
	}
	s.keys = keys
	s.rowVertices = resized(s.meter, s.rowVertices, len(keys))
	s.cursor.Spend(8 * len(keys))
}
