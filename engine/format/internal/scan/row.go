package scan

import (
	"bytes"
	"math"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// Row is a row of a table, without the empty cells at its end.
type Row struct {
	Cells [][]byte
	Line  int
	// budget is set in a sample, whose rows detection goes through many times.
	budget *budget.Budget
}

// Step counts the work on one cell of a sample, and reports whether reading goes on.
func (r Row) Step() bool { return r.budget.Step() }

// Cell returns the cell in a column, or nil if the row has none there.
// The receiver is a pointer because copying the row would cost more than the rest.
func (r *Row) Cell(column int) []byte {
	if column < 0 || column >= len(r.Cells) {
		return nil
	}
	return r.Cells[column]
}

// From returns the cells from a column on, if there are any.
func (r Row) From(column int) [][]byte { return r.Cells[min(column, len(r.Cells)):] }

// Joined returns the cells with spaces between them.
func (r Row) Joined() []byte { return bytes.Join(r.Cells, []byte(" ")) }

// IsFull reports whether no cell is empty.
func (r Row) IsFull() bool { return !slices.ContainsFunc(r.Cells, cell.IsEmpty) }

// SplitTabs splits a line of a format that knows no quoting. The row lasts until the next call.
func (f *File) SplitTabs(line []byte) Row {
	f.cells = f.cells[:0]
	for text := range bytes.SplitSeq(line, []byte("\t")) {
		if !f.Budget.Spend(1) || !budget.Append(f.Budget, &f.cells, cell.Trim(text)) {
			break
		}
	}
	return Row{Cells: f.cells}
}

// FirstFields splits a line at white space, for a format that needs no more than eight fields of it.
func FirstFields(line []byte) Row {
	const usualLine, mostFields = 256, 8
	if len(line) <= usualLine {
		return Row{Cells: bytes.Fields(line)}
	}
	var r Row
	for field := range bytes.FieldsSeq(line) {
		r.Cells = append(r.Cells, field)
		if len(r.Cells) == mostFields {
			break
		}
	}
	return r
}

// Keep returns the current line's cells as a row that lasts until the file ends, or else false.
func (f *File) Keep(cells [][]byte) (Row, bool) {
	size := budget.SizeOf[[]byte](len(cells))
	for _, text := range cells {
		size += len(text)
	}
	if !f.Budget.Charge(size) {
		f.CheckContext()
		return Row{}, false
	}
	return Row{Cells: cloneCells(f.Budget, cells), Line: f.Line, budget: f.Budget}, true
}

// cloneCells copies cells into one new block of memory.
func cloneCells(b *budget.Budget, cells [][]byte) [][]byte {
	block := bytes.Join(cells, nil)
	clones := make([][]byte, len(cells))
	for i, text := range cells {
		clones[i] = block[:len(text):len(text)]
		block = block[len(text):]
		b.Spend(1)
	}
	return clones
}

// Rows is some rows of a table. The tests on its columns pass over a row that ends before them.
type Rows []Row

// Body returns all rows but the first, which may be a header. A lone row is its own body.
func (rows Rows) Body() Rows { return rows[min(1, len(rows)-1):] }

// Widest returns the largest number of cells in a row.
func (rows Rows) Widest() int {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// CommonWidth returns the most frequent number of cells, the later one in a tie, and its frequency.
func (rows Rows) CommonWidth() (width, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		n := len(r.Cells)
		counts[n]++
		if counts[n] >= count {
			width = n
			count = counts[n]
		}
	}
	return width, count
}

// AreEven reports whether all rows have the same number of cells.
func (rows Rows) AreEven() bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return len(r.Cells) != len(rows[0].Cells) })
}

// WithSeveralCells returns the rows that have more than one cell.
func (rows Rows) WithSeveralCells() Rows {
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return len(r.Cells) < 2 })
}

// Any reports whether any cell passes a test.
func (rows Rows) Any(test func([]byte) bool) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return slices.ContainsFunc(r.Cells, test) })
}

// AllIn tests the cells of one column.
func (rows Rows) AllIn(column int, test func([]byte) bool) bool {
	return rows.AllBetween(column, column+1, test)
}

// AllFrom tests the cells of a column and of those after it.
func (rows Rows) AllFrom(column int, test func([]byte) bool) bool {
	return rows.AllBetween(column, math.MaxInt, test)
}

// AllBetween tests the cells in the columns from first up to, but not including, end.
func (rows Rows) AllBetween(first, end int, test func([]byte) bool) bool {
	for _, r := range rows {
		for column := first; column < min(end, len(r.Cells)); column++ {
			if !r.Step() || !test(r.Cells[column]) {
				return false
			}
		}
	}
	return true
}

// HasNumber reports whether a column has at least one number.
func (rows Rows) HasNumber(column int) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return cell.IsNumber(r.Cell(column)) })
}

// IsNumeric reports whether a column has numbers, and nothing else but missing values.
func (rows Rows) IsNumeric(column int) bool {
	return rows.AllIn(column, cell.IsNumberOrMissing) && rows.HasNumber(column)
}

// Distinct counts the different values in a column.
func (rows Rows) Distinct(column int) int {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[string(r.Cell(column))] = true
	}
	return len(seen)
}

// IsUnique reports whether every row has a value of its own in a column.
func (rows Rows) IsUnique(column int) bool { return rows.Distinct(column) == len(rows) }
