package matrix

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

const marketBanner = "%%MatrixMarket"

// IsMarket recognises Matrix Market's banner, which some collections write with one percent sign.
func IsMarket(head detect.Head) bool {
	return head.StartsWith(marketBanner) || head.StartsWith(marketBanner[1:])
}

// market is the reading of a Matrix Market file.
type market struct {
	*scan.File
	out *build.Sink

	// dense says that the file lists every value, and not the places of some.
	dense bool
	// valued is false for a pattern, whose entries are places alone.
	valued bool
	// complex says that a value has two parts.
	complex bool
	// mirrored says that an entry also stands for the one across the diagonal, which skew negates.
	mirrored, skew bool

	rows, columns int
	// announced is the number of entries that a file which is not dense says it has.
	announced int
}

// ReadMarket follows the NIST's specification. Rows and columns are labelled by their numbers.
func ReadMarket(f *scan.File, out *build.Sink) {
	f.Options.NoComments = false
	m := &market{File: f, out: out}
	if !m.readBanner() || !m.readSize() {
		return
	}
	sizeLine := f.Line
	out.Begin(build.Bipartite)
	if !m.valued {
		f.NoteUnweighted()
	}
	f.Decimal = '.'
	entries := m.readEntries()
	if f.Err() == nil && !m.isComplete(entries) {
		f.Notice(sizeLine, "the file has %d entries, which is not what this line announces", entries)
	}
}

// readBanner reads a line such as "%%MatrixMarket matrix coordinate real general".
func (m *market) readBanner() bool {
	for m.Next() {
		if len(cell.Trim(m.Text)) > 0 {
			break
		}
	}
	words := scan.FirstFields(bytes.ToLower(m.Text)).Cells
	if !isMarketBanner(words) {
		m.Fail("expected %s matrix, then coordinate or array, then real, integer, complex or pattern, "+
			"then general, symmetric, skew-symmetric or hermitian", marketBanner)
		return false
	}
	m.dense = string(words[2]) == "array"
	m.valued = string(words[3]) != "pattern"
	m.mirrored = string(words[4]) != "general"
	m.skew = string(words[4]) == "skew-symmetric"
	m.complex = string(words[3]) == "complex"
	if m.complex {
		m.Notice(m.Line, "a complex value is read as its absolute value")
	}
	return true
}

func isMarketBanner(words [][]byte) bool {
	if len(words) != 5 || string(words[1]) != "matrix" {
		return false
	}
	layouts := []string{"coordinate", "array"}
	symmetries := []string{"general", "symmetric", "skew-symmetric", "hermitian"}
	return slices.Contains(layouts, string(words[2])) && slices.Contains(symmetries, string(words[4]))
}

// valueAt returns the value that starts in a field, or nil if the line lacks any of it.
func (m *market) valueAt(fields scan.Row, first int) []byte {
	if !m.complex {
		return fields.Cell(first)
	}
	if len(fields.Cells) < first+2 {
		return nil
	}
	magnitude := math.Hypot(m.Weight(fields.Cells[first]), m.Weight(fields.Cells[first+1]))
	return strconv.AppendFloat(nil, magnitude, 'g', -1, 64)
}

func (m *market) readSize() bool {
	m.NextContent()
	size := cell.WholeNumbers(m.Text)
	expected := 3
	if m.dense {
		expected = 2
	}
	if len(size) != expected {
		m.Fail("expected the numbers of rows and columns, and unless this is an array, of entries")
		return false
	}
	m.rows = size[0]
	m.columns = size[1]
	if !m.dense {
		m.announced = size[2]
	}
	return m.CheckSize(slices.Max(size))
}

func (m *market) readEntries() (entries int) {
	column := 1
	row := m.firstRow(column) - 1
	for m.NextContent() {
		fields := scan.FirstFields(m.Text)
		var value []byte
		if m.dense {
			row, column = m.placeAfter(row, column)
			value = m.valueAt(fields, 0)
		} else {
			// What is not a number becomes 0, which is no place.
			row, _ = cell.ParseWhole(fields.Cell(0))
			column, _ = cell.ParseWhole(fields.Cell(1))
			value = m.valueAt(fields, 2)
		}
		lacksValue := m.valued && value == nil
		if lacksValue || !m.hasPlace(row, column) {
			m.Fail("%s is not an entry of a %d × %d matrix", cell.Quote(m.Text), m.rows, m.columns)
			break
		}
		m.add(row, column, value)
		if m.mirrored && row != column {
			m.add(column, row, m.mirror(value))
		}
		entries++
	}
	return entries
}

// firstRow returns where a dense file starts a column. A mirrored one lists only the lower triangle.
func (m *market) firstRow(column int) int {
	switch {
	case m.skew:
		return column + 1
	case m.mirrored:
		return column
	default:
		return 1
	}
}

// placeAfter returns the place of a dense file's next value. It lists one column after another.
func (m *market) placeAfter(row, column int) (nextRow, nextColumn int) {
	if row < m.rows {
		return row + 1, column
	}
	return m.firstRow(column + 1), column + 1
}

func (m *market) hasPlace(row, column int) bool {
	hasRow := 1 <= row && row <= m.rows
	hasColumn := 1 <= column && column <= m.columns
	return hasRow && hasColumn
}

// mirror returns the value across the diagonal.
func (m *market) mirror(value []byte) []byte {
	if m.skew && m.valued && !m.complex {
		return strconv.AppendFloat(nil, -m.Weight(value), 'g', -1, 64)
	}
	return value
}

func (m *market) add(row, column int, value []byte) {
	if m.givesEdge(value) {
		left := m.out.First(numberLabel(row))
		right := m.out.Second(numberLabel(column))
		m.out.Link(left, right)
	}
}

func (m *market) givesEdge(value []byte) bool {
	switch {
	case m.dense:
		return isEdge(m.File, value)
	case !m.valued:
		return true
	case m.HasThreshold():
		return m.Passes(value)
	case m.Weight(value) == 0:
		m.Count("an entry that is 0 gives no edge")
		return false
	default:
		return true
	}
}

// isComplete reports whether the file has the entries that its size announces.
func (m *market) isComplete(entries int) bool {
	switch {
	case !m.dense:
		return entries == m.announced
	case m.skew:
		return entries == m.rows*(m.rows-1)/2
	case m.mirrored:
		return entries == m.rows*(m.rows+1)/2
	default:
		return entries == m.rows*m.columns
	}
}

// WriteMarket writes a pattern, which has no labels.
func WriteMarket(w *emit.Writer, g *graph.Bipartite) error {
	w.Line(" ", marketBanner, "matrix coordinate pattern general")
	w.Line(" ", strconv.Itoa(g.Left.Labels.Len()), strconv.Itoa(g.Right.Labels.Len()), strconv.Itoa(g.Edges()))
	for l, r := range g.Left.Neighbors.All() {
		w.Line(" ", strconv.Itoa(int(l)+1), strconv.Itoa(int(r)+1))
	}
	return nil
}
