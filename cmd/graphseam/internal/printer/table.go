package printer

import (
	"math"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	columnGap = 2
	// widestPadding keeps one long cell from pushing every later row's neighbours far off, where there
	// is no width to fit.
	widestPadding = 60
	// narrowestColumn has room for the start of a label, and for a count such as "+100 more".
	narrowestColumn = 12
)

// table lines up rows, which come a few at a time, and fits them to a width. Only labels give way.
type table struct {
	// width is 0 if lines may have any length.
	width   int
	columns []column
	// rows holds those that have not been written.
	rows [][]tableCell
}

type column struct {
	// needed is the width that would show every cell so far whole, and width the one that it has.
	needed, width int
	hasLabels     bool
}

func (t *table) add(row []tableCell) {
	for i, cell := range row {
		if i == len(t.columns) {
			t.columns = append(t.columns, column{})
		}
		c := &t.columns[i]
		c.needed = max(c.needed, cell.width())
		c.hasLabels = c.hasLabels || cell.canShrink
	}
	t.rows = append(t.rows, row)
}

// appendRows writes the rows that wait. If more may follow, it keeps room for longer labels in them.
func (t *table) appendRows(text []byte, moreMayFollow bool) []byte {
	if len(t.rows) == 0 {
		return text
	}
	t.chooseWidths(moreMayFollow)
	for _, row := range t.rows {
		text = t.appendRow(text, row)
	}
	t.rows = t.rows[:0]
	return text
}

func (t *table) chooseWidths(moreMayFollow bool) {
	room := t.width - columnGap*(len(t.columns)-1)
	var shrinking []*column
	for i := range t.columns {
		c := &t.columns[i]
		switch {
		case t.width == 0:
			c.width = min(c.needed, widestPadding)
		case c.hasLabels:
			shrinking = append(shrinking, c)
		default:
			c.width = c.needed
			room -= c.width
		}
	}
	if len(shrinking) > 0 {
		shareRoom(shrinking, room, moreMayFollow)
	}
}

// shareRoom gives columns of labels equal shares. Those that need less leave the rest to the others,
// unless later rows might need it.
func shareRoom(columns []*column, room int, moreMayFollow bool) {
	if keepWidths(columns, room) {
		return
	}
	wanted := func(c *column) int {
		if moreMayFollow {
			return math.MaxInt
		}
		return c.needed
	}
	last := columns[len(columns)-1]
	byNeed := slices.SortedStableFunc(slices.Values(columns), func(a, b *column) int { return a.needed - b.needed })
	for i, c := range byNeed {
		c.width = min(wanted(c), max(room/(len(byNeed)-i), narrowestColumn))
		room -= c.width
	}
	last.width += max(room, 0)
}

// keepWidths leaves columns under the header that has been written, and lets the last one make up for
// numbers that have grown. It reports false if there is no header yet, or too little room.
func keepWidths(columns []*column, room int) bool {
	last := columns[len(columns)-1]
	for _, c := range columns[:len(columns)-1] {
		room -= c.width
	}
	if last.width == 0 || room < narrowestColumn {
		return false
	}
	last.width = room
	return true
}

func (t *table) appendRow(text []byte, row []tableCell) []byte {
	var line strings.Builder
	for i, cell := range row {
		width := t.columns[i].width
		content := cell.whole()
		if t.width > 0 && t.columns[i].hasLabels {
			content = cell.fitted(width)
		}
		line.WriteString(content)
		if i < len(row)-1 {
			line.WriteString(strings.Repeat(" ", max(width-uniseg.StringWidth(content), 0)+columnGap))
		}
	}
	text = append(text, strings.TrimRight(line.String(), " ")...)
	return append(text, '\n')
}
