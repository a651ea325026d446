package lattice

import "github.com/graphseam/graphseam/engine/internal/pool"

// lists is the subgraph of a sparse node. It has only the rows with a candidate.
type lists struct {
	// cells holds the places of each row's columns, and marks their marks.
	rowStart, cells []int32
	marks           []uint8
	// markedInChosen counts each row's marked cells in the chosen columns.
	markedInChosen []int32
	// rows holds the rows of each candidate.
	columnStart, rows []int32
}

// isJoined stands for a column that the child has chosen.
const isJoined = -1

func (l *lists) rowCount() int { return len(l.rowStart) - 1 }

func (l *lists) cellsOf(row int32) []int32 { return l.cells[l.rowStart[row]:l.rowStart[row+1]] }

func (l *lists) marksOf(row int32) []uint8 { return l.marks[l.rowStart[row]:l.rowStart[row+1]] }

func (l *lists) rowsOf(column int) []int32 {
	return l.rows[l.columnStart[column]:l.columnStart[column+1]]
}

// measureInLists finds a child's columns, and reports whether it is a new biclique.
func (w *Walker) measureInLists(n *Node, minRows int32) (isNew bool) {
	parent := n.parent
	rows := parent.lists.rowsOf(n.branch)
	touched := w.tallyRows(&parent.lists, rows)
	n.Marked = 0
	if n.hasMarks {
		w.tallyMarks(&parent.lists, rows)
		for _, row := range rows {
			n.Marked += int(parent.lists.markedInChosen[row])
		}
	}
	measured := func(place int32) Column {
		vertex := parent.columns[place].Vertex
		return Column{Vertex: vertex, Rows: w.rows[place], Marked: w.marked[place], inParent: place}
	}

	isNew = true
	for _, place := range touched {
		if int(place) < n.branch && w.rows[place] >= minRows {
			isNew = isNew && int(w.rows[place]) < n.Rows
			n.columns = pool.Append(w.meter, n.columns, measured(place))
		}
	}
	n.excluded = len(n.columns)
	for _, place := range touched {
		if int(place) >= n.branch && w.rows[place] >= minRows {
			w.addLater(n, measured(place), minRows)
		}
		w.rows[place] = 0
		w.marked[place] = 0
	}
	w.meter.Spend(4 * len(touched))
	return isNew
}

// tallyRows counts the rows of each column in w.rows, and returns the columns that have any.
func (w *Walker) tallyRows(l *lists, rows []int32) []int32 {
	counts := w.rows
	touched := w.touched[:0]
	for _, row := range rows {
		cells := l.cellsOf(row)
		for _, place := range cells {
			if counts[place] == 0 {
				touched = append(touched, place)
			}
			counts[place]++
		}
		w.meter.Spend(2*len(cells) + 4)
	}
	return touched
}

func (w *Walker) tallyMarks(l *lists, rows []int32) {
	marked := w.marked
	for _, row := range rows {
		cells := l.cellsOf(row)
		for i, mark := range l.marksOf(row) {
			marked[cells[i]] += int32(mark)
		}
		w.meter.Spend(len(cells) + 4)
	}
}

// copyRows fills a node's lists from the given rows of its parent's.
func (w *Walker) copyRows(n *Node, rows []int32) {
	m := w.meter
	cells := 0
	for place, c := range n.columns {
		w.placeInChild[c.inParent] = int32(place + 1)
		cells += int(c.Rows)
	}
	for _, place := range n.joined {
		w.placeInChild[place] = isJoined
	}

	l := &n.lists
	l.rowStart = append(pool.Grow(m, l.rowStart[:0], len(rows)+1), 0)
	l.cells = pool.Grow(m, l.cells[:0], cells)
	if n.hasMarks {
		l.marks = pool.Grow(m, l.marks[:0], cells)
		l.markedInChosen = pool.Grow(m, l.markedInChosen[:0], len(rows))
	}
	for _, row := range rows {
		if w.copyCells(n, row) && n.hasMarks {
			w.copyMarks(n, row)
		}
	}

	for _, c := range n.columns {
		w.placeInChild[c.inParent] = 0
	}
	for _, place := range n.joined {
		w.placeInChild[place] = 0
	}
}

// copyCells adds a row of the parent if it has a candidate, and reports whether it has.
func (w *Walker) copyCells(n *Node, row int32) bool {
	from := n.parent.lists.cellsOf(row)
	w.meter.Spend(2*len(from) + 4)
	cells := n.lists.cells
	last := int32(0)
	for _, place := range from {
		if inChild := w.placeInChild[place]; inChild > 0 {
			cells = append(cells, inChild-1)
			last = max(last, inChild)
		}
	}
	if int(last) <= n.excluded {
		return false
	}
	n.lists.cells = cells
	n.lists.rowStart = append(n.lists.rowStart, int32(len(cells)))
	return true
}

func (w *Walker) copyMarks(n *Node, row int32) {
	from := &n.parent.lists
	l := &n.lists
	inChosen := int32(0)
	if from.markedInChosen != nil {
		inChosen = from.markedInChosen[row]
	}
	marks := from.marksOf(row)
	for i, place := range from.cellsOf(row) {
		switch inChild := w.placeInChild[place]; {
		case inChild > 0:
			l.marks = append(l.marks, marks[i])
		case inChild == isJoined:
			inChosen += int32(marks[i])
		}
	}
	l.markedInChosen = append(l.markedInChosen, inChosen)
}

// listRowsOfCandidates is a counting sort, in which columnStart[c+1] moves from the start of c to its end.
func (w *Walker) listRowsOfCandidates(n *Node) {
	l := &n.lists
	l.columnStart = zeros(w.meter, l.columnStart, len(n.columns)+1)
	total := int32(0)
	for place := n.excluded; place < len(n.columns); place++ {
		l.columnStart[place+1] = total
		total += n.columns[place].Rows
	}
	l.rows = zeros(w.meter, l.rows, int(total))
	for row := range int32(l.rowCount()) {
		cells := l.cellsOf(row)
		for _, place := range cells {
			if int(place) >= n.excluded {
				l.rows[l.columnStart[place+1]] = row
				l.columnStart[place+1]++
			}
		}
		w.meter.Spend(4*len(cells) + 4)
	}
}
