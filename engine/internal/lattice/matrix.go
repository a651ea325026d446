package lattice

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// matrix is the subgraph of a dense node. Each of its parts is a series of bit sets of rows.
type matrix struct {
	words int
	// cells has a set for each column, and marks one too. Those of excluded columns may hold anything.
	cells, marks []uint64
	// markedInChosen counts each row's marked cells in the chosen columns, with a set for each binary digit.
	markedInChosen []uint64
	digits         int
}

func (x *matrix) set(of []uint64, i int) []uint64 { return of[i*x.words : (i+1)*x.words] }

// resize makes room for a node's sets. Only the counts are sure to be empty.
func (x *matrix) resize(m *pool.Meter, n *Node, words int) {
	size := len(n.columns) * words
	x.words = words
	x.cells = pool.Grow(m, x.cells[:0], size)[:size]
	x.marks = x.marks[:0]
	x.digits = 0
	if n.hasMarks {
		x.marks = pool.Grow(m, x.marks, size)[:size]
		x.digits = bits.Len(uint(len(n.Chosen)))
		x.markedInChosen = zeros(m, x.markedInChosen, x.digits*words)
	}
}

// makeMatrix turns a node's lists into a matrix.
func (w *Walker) makeMatrix(n *Node) {
	l := &n.lists
	x := &n.matrix
	x.resize(w.meter, n, (l.rowCount()+63)/64)
	clear(x.cells)
	clear(x.marks)
	for row := range int32(l.rowCount()) {
		word := int(row / 64)
		shift := row % 64
		cells := l.cellsOf(row)
		w.meter.Spend(4*len(cells) + 4)
		for _, place := range cells {
			x.cells[int(place)*x.words+word] |= 1 << shift
		}
		if !n.hasMarks {
			continue
		}
		for i, mark := range l.marksOf(row) {
			x.marks[int(cells[i])*x.words+word] |= uint64(mark) << shift
		}
		for digit := range x.digits {
			x.markedInChosen[digit*x.words+word] |= uint64(l.markedInChosen[row]>>digit&1) << shift
		}
	}
}

// measureInMatrix finds a child's columns, and reports whether it is a new biclique.
func (w *Walker) measureInMatrix(n *Node, minRows int32) (isNew bool) {
	parent := n.parent
	x := &parent.matrix
	rows := x.set(x.cells, n.branch)
	w.meter.Spend(len(parent.columns) * (x.words + 4))
	n.columns = pool.Grow(w.meter, n.columns, len(parent.columns))
	// The columns just before the branch are the likeliest to have all its rows.
	for place := n.branch - 1; place >= 0; place-- {
		c := &parent.columns[place]
		if c.Rows < minRows {
			continue
		}
		count := mask.CountCommon(rows, x.set(x.cells, place))
		if count == n.Rows {
			return false
		}
		if count >= int(minRows) {
			n.columns = append(n.columns, Column{Vertex: c.Vertex, Rows: int32(count), inParent: int32(place)})
		}
	}
	n.excluded = len(n.columns)

	n.Marked = 0
	for digit := range x.digits {
		n.Marked += mask.CountCommon(rows, x.set(x.markedInChosen, digit)) << digit
	}
	for place := n.branch; place < len(parent.columns); place++ {
		c := parent.columns[place]
		c.inParent = int32(place)
		c.Rows = int32(mask.CountCommon(rows, x.set(x.cells, place)))
		if c.Marked > 0 && c.Rows >= minRows {
			c.Marked = int32(mask.CountCommon(rows, x.set(x.marks, place)))
		}
		w.addLater(n, c, minRows)
	}
	return true
}

// copyMatrix fills a node's matrix from its parent's, without the words in which it has no row.
func (w *Walker) copyMatrix(n *Node) {
	from := &n.parent.matrix
	x := &n.matrix
	used := pool.Grow(w.meter, w.usedWords[:0], from.words)
	rows := pool.Grow(w.meter, w.common[:0], from.words)
	for i, word := range from.set(from.cells, n.branch) {
		if word != 0 {
			used = append(used, int32(i))
			rows = append(rows, word)
		}
	}
	w.usedWords = used
	w.common = rows
	x.resize(w.meter, n, len(used))
	w.meter.Spend(2 * len(n.columns) * (x.words + 4))

	for place, c := range n.columns {
		restrict(x.set(x.cells, place), from.set(from.cells, int(c.inParent)), used, rows)
		if place >= n.excluded && c.Marked > 0 {
			restrict(x.set(x.marks, place), from.set(from.marks, int(c.inParent)), used, rows)
		}
	}
	if !n.hasMarks {
		return
	}
	for digit := range from.digits {
		restrict(x.set(x.markedInChosen, digit), from.set(from.markedInChosen, digit), used, rows)
	}
	for _, place := range n.joined {
		if n.parent.columns[place].Marked > 0 {
			x.countMarks(from.set(from.marks, int(place)), used, rows)
		}
	}
}

// restrict writes the used words of a set, with only the given rows.
func restrict(dst, set []uint64, used []int32, rows []uint64) {
	dst = dst[:len(used)]
	rows = rows[:len(used)]
	for i, word := range used {
		dst[i] = set[word] & rows[i]
	}
}

// countMarks adds a parent's set to markedInChosen, for 64 rows at a time.
func (x *matrix) countMarks(marks []uint64, used []int32, rows []uint64) {
	for i, word := range used {
		carry := marks[word] & rows[i]
		for at := i; carry != 0; at += x.words {
			overflow := x.markedInChosen[at] & carry
			x.markedInChosen[at] ^= carry
			carry = overflow
		}
	}
}
