package biclique

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// searchWide tries each candidate of n, whose R has the given number of columns.
func (s *searcher) searchWide(n *wideNode, depth, columns int) {
	chosen := len(s.chosen)
	for x := range s.cursor.Children(n.candidates()) {
		if n.freed() {
			s.cursor.Restart()
		}
		if n.repeats[x] {
			continue
		}
		rows := n.rowsOf(x)
		mayBeTall := len(n.planes) > 0 && len(rows) >= minTallRows
		if mayBeTall && s.branchToTall(n, n.excluded+x, rows, columns) {
			continue
		}
		if len(rows) <= wordRows {
			s.branchToWord(n, n.excluded+x, rows, columns)
		} else {
			s.branchToWide(n, rows, depth, columns)
		}
		s.chosen = s.chosen[:chosen]
	}
}

// branchToWord searches below the column x, whose rows fit a word.
func (s *searcher) branchToWord(n *wideNode, x int, rows []occurrence, columns int) {
	excludedCells := 0
	laterCells := 0
	s.clearRows()
	for i, o := range rows {
		excludedCells += int(o.at - n.rowStart[o.row])
		laterCells += int(n.rowStart[o.row+1] - o.at)
		s.setRow(i, o.row, n.weight[o.row], n.blockedAt(o))
	}
	s.cursor.Spend(2*(excludedCells+laterCells) + 32)
	if len(rows) == 1 && s.blocked != 0 {
		return
	}
	// x has a cell in every row, and each other column that can join R has one at least.
	mostColumns := columns + 1 + laterCells - len(rows)
	if mostColumns < s.minColumns {
		return
	}
	all := lowBits(len(rows))
	// Two rows have nothing below them but each alone, and as a rule both are blocked.
	twoBlockedRows := all == 0b11 && s.blocked == all
	if twoBlockedRows && !s.needsColumns() {
		if !s.covered(n, rows) {
			s.record(s.weightOf(all), 1)
		}
		return
	}

	// The masks of Q and then of P are made in s.tally, which must be all zero again afterwards.
	var excluded []uint64
	if scanIsCheaper(excludedCells, x) {
		for i, o := range rows {
			scatter(s.tally, n.before(o), 1<<i)
		}
		excluded = s.tally[:x]
	} else {
		excluded = s.gather(rows, n.before)
	}
	s.topExcluded = resized(s.meter, s.topExcluded, len(excluded))
	kept, _, covers := mask.Restrict(s.topExcluded, excluded, all)
	clear(excluded)
	if covers > 0 {
		return
	}

	if !s.needsColumns() && scanIsCheaper(laterCells, n.columns-x) {
		for i, o := range rows {
			scatter(s.tally, n.from(o), 1<<i)
		}
		later := s.tally[x:n.columns]
		s.searchWord(n, s.topExcluded[:kept], later, nil, all, columns)
		clear(later)
		return
	}
	later := s.gather(rows, n.from)
	s.searchWord(n, s.topExcluded[:kept], later, s.touched[:len(later)], all, columns)
}

// scanIsCheaper reports whether it is cheaper to scan a range of columns with vectors than to keep
// a list of those that the cells touch.
func scanIsCheaper(cells, columns int) bool { return columns < 8*cells }

// scatter sets a row's bit in the masks of its columns.
func scatter(masks []uint64, columns []int32, bit uint64) {
	for _, c := range columns {
		masks[c] |= bit
	}
}

// gather returns the masks of the columns in one part of the rows, and lists them in s.touched.
func (s *searcher) gather(rows []occurrence, part func(occurrence) []int32) []uint64 {
	tally := s.tally
	touched := s.touched
	found := 0
	for i, o := range rows {
		bit := uint64(1) << (i & 63)
		for _, c := range part(o) {
			m := tally[c]
			touched[found] = c
			tally[c] = m | bit
			found += isZero(m)
		}
	}
	s.gathered = resized(s.meter, s.gathered, found)
	gathered := s.gathered
	for i, c := range touched[:found] {
		gathered[i] = tally[c]
		tally[c] = 0
	}
	return gathered
}

// branchToWide searches below a column with over 64 rows.
func (s *searcher) branchToWide(n *wideNode, rows []occurrence, depth, columns int) {
	if s.covered(n, rows) {
		return
	}
	full, weight := s.countCandidates(n, rows)
	columns += len(full)
	if s.listsColumns {
		s.chosen = pool.Grow(s.meter, s.chosen, len(full))
		for _, c := range full {
			s.chosen = append(s.chosen, n.vertex[c])
		}
	}
	if s.record(weight, columns) {
		s.listWide(n, rows, weight)
		s.emit(weight, columns)
	}
	candidates := len(s.order)
	canGrow := candidates > 0 && columns < s.maxColumns
	if !canGrow || columns+candidates < s.minColumns {
		return
	}

	if depth == len(s.levels) {
		s.meter.Take(levelBytes)
		s.levels = append(s.levels, &wideNode{})
	}
	child := s.levels[depth]
	s.buildRows(child, n, rows)
	if s.maxRows != unbounded && s.smallestResult(child) > s.maxRows {
		return
	}
	if len(child.weight) <= wordRows {
		s.searchMerged(child, columns)
		return
	}
	s.buildColumns(child)
	s.freeOverBudget(depth)
	s.searchWide(child, depth+1, columns)
}

// covered reports whether a column of Q has all the rows. Few survive the first rows.
func (s *searcher) covered(n *wideNode, rows []occurrence) bool {
	first := n.before(rows[0])
	s.common = resized(s.meter, s.common, len(first))
	copy(s.common, first)
	for _, o := range rows[1:] {
		if len(s.common) == 0 {
			break
		}
		s.common = s.intersect(s.common, n.before(o))
	}
	return len(s.common) > 0
}

// listWide lists the result that has the given rows, of that weight, and the chosen columns.
func (s *searcher) listWide(n *wideNode, rows []occurrence, weight int) {
	if s.listsRows {
		s.rowVertices = pool.Grow(s.meter, s.rowVertices[:0], weight)
		for _, o := range rows {
			s.rowVertices = append(s.rowVertices, n.membersOf(o.row)...)
		}
		s.sorter.sortVertices(s.rowVertices)
	}
	s.columnVertices = resized(s.meter, s.columnVertices, len(s.chosen))
	copy(s.columnVertices, s.chosen)
	slices.Sort(s.columnVertices)
}

// smallestResult returns the weight of the row that has every candidate, and so is in every result.
// It reads what buildRows has left in the builder.
func (s *searcher) smallestResult(n *wideNode) int {
	for row, weight := range n.weight {
		candidates := int(s.laterStart[row+1] - s.laterStart[row])
		if candidates == n.candidates() {
			return int(weight)
		}
	}
	return 0
}

// searchMerged searches a node whose rows buildRows has just merged until they fit a word.
func (s *searcher) searchMerged(n *wideNode, columns int) {
	s.clearRows()
	s.gathered = resized(s.meter, s.gathered, n.columns)
	clear(s.gathered)
	excluded := s.gathered[:n.excluded]
	later := s.gathered[n.excluded:]
	for row, weight := range n.weight {
		earlier := s.earlierOf(row)
		s.setRow(row, int32(row), weight, n.blocked[row] || len(earlier) > 0)
		scatter(excluded, earlier, 1<<row)
		scatter(later, s.laterOf(row), 1<<row)
	}
	all := lowBits(len(n.weight))
	s.topExcluded = resized(s.meter, s.topExcluded, n.excluded)
	kept, _, covers := mask.Restrict(s.topExcluded, excluded, all)
	if covers > 0 {
		return
	}
	if len(n.weight) == 1 && s.blocked != 0 {
		return
	}
	ids := s.touched[:n.candidates()]
	for i := range ids {
		ids[i] = int32(n.excluded + i)
	}
	s.searchWord(n, s.topExcluded[:kept], later, ids, all, columns)
}
