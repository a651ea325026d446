package biclique

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The tuned search is iMBEA on data that shrinks with it. A node with over 64 rows is a wide node
// and owns a renumbered copy of its subgraph (this file and builder.go). A smaller one is a word
// node, in which a column is a bit mask of rows (word.go).

// wide is the subgraph of a search node. Columns below excluded are the paper's Q; the others are
// its P, in the order in which they are tried.
type wide struct {
	// cells lists the columns of each row: those of Q in any order, then those of P ascending.
	cells    []int32
	rowStart []int32
	// weight is the number of vertices that a row stands for.
	weight []int32
	// blocked marks the rows that cannot be a result on their own, because a column that was
	// dropped for having no other row would extend it.
	blocked []bool

	excluded, columns int
	// occurrences lists the rows of each candidate, in ascending order.
	occurrences []occurrence
	columnStart []int32
	// repeats marks the candidates that have the same rows as an earlier one.
	repeats []bool

	// Only for listing: the vertices of each row, and the vertex of each column of P.
	members, memberStart, vertex []int32
}

// occurrence places a candidate in a row: the cells before at are its Q, those after it its P.
type occurrence struct{ row, at int32 }

func (n *wide) candidates() int { return n.columns - n.excluded }

func (n *wide) rowsOf(candidate int) []occurrence {
	return n.occurrences[n.columnStart[candidate]:n.columnStart[candidate+1]]
}

func (n *wide) before(o occurrence) []int32 { return n.cells[n.rowStart[o.row]:o.at] }
func (n *wide) from(o occurrence) []int32   { return n.cells[o.at:n.rowStart[o.row+1]] }

// closed reports whether the row alone is no result once the search has reached o.
func (n *wide) closed(o occurrence) bool { return n.blocked[o.row] || o.at > n.rowStart[o.row] }

func (n *wide) membersOf(row int32) []int32 {
	return n.members[n.memberStart[row]:n.memberStart[row+1]]
}

func (n *wide) bytes() int {
	return 4*(cap(n.cells)+3*cap(n.weight)+cap(n.members)) + 8*cap(n.occurrences)
}

// searcher is one thread of the tuned search.
type searcher struct {
	reporter
	builder
	words
	root *wide
	// levels holds the wide nodes on the current path below the root, whose memory is reused.
	levels []*wide
	// chosen holds, when listing, the vertices of the columns in R.
	chosen []int32
}

// pathBudget is the memory, beyond a few copies of the root, that a worker's path may hold.
var pathBudget = 32 << 20

func tunedTree(m *pool.Meter, p *problem) planted {
	root := buildRoot(m, p)
	work := make([]float64, root.candidates())
	for x := range work {
		reach := 0.0
		for _, o := range root.rowsOf(x) {
			reach += float64(len(root.from(o)))
		}
		work[x] = reach * math.Sqrt(reach)
		m.Spend(len(root.rowsOf(x)))
	}
	return func(equip func(*reporter)) pool.Tree {
		return pool.Tree{RootWork: work, NewWorker: func(c *pool.Cursor) func() {
			s := &searcher{reporter: newReporter(p, c, equip), builder: newBuilder(&c.Meter, p, root.columns), root: root}
			return func() {
				clear(s.tally)
				s.chosen = s.chosen[:0]
				s.searchWide(root, 0, 0)
			}
		}}
	}
}

// searchWide tries each candidate of n, whose R has the given size.
func (s *searcher) searchWide(n *wide, depth, columns int) {
	chosen := len(s.chosen)
	for x := range s.cursor.Children(n.candidates()) {
		if n.cells == nil {
			s.cursor.Restart()
		}
		if n.repeats[x] {
			continue
		}
		if rows := n.rowsOf(x); len(rows) <= 64 {
			s.branchToWord(n, n.excluded+x, rows, columns)
		} else {
			s.branchToWide(n, rows, depth, columns)
		}
		s.chosen = s.chosen[:chosen]
	}
}

// branchToWord searches below the column x, whose rows fit a word.
func (s *searcher) branchToWord(n *wide, x int, rows []occurrence, columns int) {
	excludedCells, laterCells := 0, 0
	s.heavy, s.light, s.blocked = 0, 0, 0
	for i, o := range rows {
		excludedCells += int(o.at - n.rowStart[o.row])
		laterCells += int(n.rowStart[o.row+1] - o.at)
		s.setRow(i, o.row, n.weight[o.row], n.closed(o))
	}
	s.cursor.Spend(2*(excludedCells+laterCells) + 32)
	if len(rows) == 1 && s.blocked != 0 || columns+laterCells-len(rows)+1 < s.minColumns {
		return
	}
	all := ^uint64(0) >> (64 - len(rows))
	// Two rows have nothing below them but each alone, and as a rule both are blocked.
	if all == 3 && s.blocked == all && !s.needsColumns() {
		if !s.covered(n, rows) {
			s.wanted(s.weightOf(all), 1)
		}
		return
	}

	var excluded []uint64
	if sweeps(excludedCells, x) {
		for i, o := range rows {
			scatter(s.tally, n.before(o), 1<<i)
		}
		excluded = s.tally[:x]
	} else {
		excluded = s.gather(rows, n.before)
	}
	kept, _, covers := mask.Restrict(s.excludedRoom(len(excluded)), excluded, all)
	clear(excluded)
	if covers > 0 {
		return
	}

	if !s.needsColumns() && sweeps(laterCells, n.columns-x) {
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

// sweeps reports whether it is cheaper to scan a range of columns with vectors than to keep a list
// of those that the cells touch.
func sweeps(cells, columns int) bool { return columns < 8*cells }

func scatter(masks []uint64, columns []int32, bit uint64) {
	for _, c := range columns {
		masks[c] |= bit
	}
}

// gather returns the masks of the columns in one part of the rows, and lists them in s.touched.
func (s *searcher) gather(rows []occurrence, part func(occurrence) []int32) []uint64 {
	tally, touched, n := s.tally, s.touched, 0
	for i, o := range rows {
		bit := uint64(1) << (i & 63)
		for _, c := range part(o) {
			m := tally[c]
			tally[c], touched[n] = m|bit, c
			n += isZero(m)
		}
	}
	s.gathered = resized(s.gathered, n)
	for i, c := range touched[:n] {
		s.gathered[i], tally[c] = tally[c], 0
	}
	return s.gathered
}

// branchToWide searches below a column with over 64 rows.
func (s *searcher) branchToWide(n *wide, rows []occurrence, depth, columns int) {
	if s.covered(n, rows) {
		return
	}
	full, weight := s.countCandidates(n, rows)
	columns += len(full)
	if s.goal == listing {
		for _, c := range full {
			s.chosen = append(s.chosen, n.vertex[c])
		}
	}
	if s.wanted(weight, columns) {
		s.emitWide(n, rows)
	}
	if columns >= s.maxColumns || columns+len(s.order) < s.minColumns || len(s.order) == 0 {
		return
	}
	if depth == len(s.levels) {
		s.levels = append(s.levels, &wide{})
	}
	child := s.levels[depth]
	s.buildRows(child, n, rows)
	switch {
	case s.maxRows != unbounded && s.smallestResult(child) > s.maxRows:
	case len(child.weight) <= 64:
		s.searchShrunk(child, columns)
	default:
		s.buildColumns(child)
		s.boundPath(depth)
		s.searchWide(child, depth+1, columns)
	}
}

// covered reports whether a column of Q has all the rows. Few survive the first rows.
func (s *searcher) covered(n *wide, rows []occurrence) bool {
	s.common = append(s.common[:0], n.before(rows[0])...)
	for _, o := range rows[1:] {
		if len(s.common) == 0 {
			break
		}
		s.common = s.intersect(s.common, n.before(o))
	}
	return len(s.common) > 0
}

func (s *searcher) emitWide(n *wide, rows []occurrence) {
	s.rowVertices = s.rowVertices[:0]
	for _, o := range rows {
		s.rowVertices = append(s.rowVertices, n.membersOf(o.row)...)
	}
	s.sorter.sortVertices(s.rowVertices)
	s.columnVertices = append(s.columnVertices[:0], s.chosen...)
	slices.Sort(s.columnVertices)
	s.emit(s.rowVertices, s.columnVertices)
}

// smallestResult returns the weight of the row that has every candidate, and so is in every result.
func (s *searcher) smallestResult(n *wide) int {
	for row, weight := range n.weight {
		if int(s.laterStart[row+1]-s.laterStart[row]) == n.candidates() {
			return int(weight)
		}
	}
	return 0
}

// searchShrunk searches a node whose rows were merged until they fit a word.
func (s *searcher) searchShrunk(n *wide, columns int) {
	s.heavy, s.light, s.blocked = 0, 0, 0
	s.gathered = resized(s.gathered, n.columns)
	clear(s.gathered)
	for row, weight := range n.weight {
		excluded := s.earlier[s.earlierStart[row]:s.earlierStart[row+1]]
		s.setRow(row, int32(row), weight, n.blocked[row] || len(excluded) > 0)
		scatter(s.gathered, excluded, 1<<row)
		scatter(s.gathered[n.excluded:], s.later[s.laterStart[row]:s.laterStart[row+1]], 1<<row)
	}
	all := ^uint64(0) >> (64 - len(n.weight))
	kept, _, covers := mask.Restrict(s.excludedRoom(n.excluded), s.gathered[:n.excluded], all)
	if covers > 0 || all == 1 && s.blocked != 0 {
		return
	}
	for i := range n.candidates() {
		s.touched[i] = int32(n.excluded + i)
	}
	s.searchWord(n, s.topExcluded[:kept], s.gathered[n.excluded:], s.touched[:n.candidates()], all, columns)
}

// boundPath frees the outermost nodes of a path that holds too much, as a deep dense one would.
// The search rebuilds them if it ever returns there.
func (s *searcher) boundPath(depth int) {
	budget := pathBudget + 2*s.root.bytes()
	for _, n := range s.levels[depth+1:] {
		if budget -= n.bytes(); budget < 0 {
			*n = wide{}
		}
	}
	budget = pathBudget + 2*s.root.bytes()
	for _, n := range slices.Backward(s.levels[:depth]) {
		if budget -= n.bytes(); budget < 0 {
			*n = wide{}
		}
	}
}
