package scan

import (
	"slices"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// Table is a text file or a sheet, read as rows.
type Table struct {
	*File
	// A space as the Delimiter stands for any run of spaces and tabs.
	Delimiter byte
	// Sample holds the first rows, for detection. Rows that are cut from its start are never read.
	Sample Rows
	// Comments holds those that came before the first row.
	Comments Rows
	// Counts is the line before the table that announces its size, or nil.
	Counts *Row

	// read gives the next row that is neither blank nor a comment. Its cells last until the next call.
	read func() (cells [][]byte, ok bool)
	// sampledTo is the line at which reading goes on after the sample.
	sampledTo int
}

// SampleRows is the most rows that detection looks at.
const SampleRows = 200

// A sample of wide rows ends early, once it has this many rows and this many cells.
const (
	enoughRows  = 16
	enoughCells = 1 << 12
)

// detectionBytes is what detection and the reading of a header may take for each column.
const detectionBytes = 40

// TakeSample reads the first rows into Sample.
func (t *Table) TakeSample() {
	total := 0
	for len(t.Sample) < SampleRows {
		if len(t.Sample) >= enoughRows && total >= enoughCells {
			return
		}
		cells, ok := t.read()
		t.sampledTo = t.Line
		if !ok {
			return
		}
		row, ok := t.Keep(cells)
		if !ok || !t.copies.AtLeast(detectionBytes*len(cells)) {
			return
		}
		total += len(cells)
		t.Sample = append(t.Sample, row)
	}
}

// DropMargin removes the empty columns to the left of a table that does not start in the first.
func (t *Table) DropMargin() {
	// The caller counts columns from the edge of the file.
	if len(t.Sample) < 2 || t.Options.ChoosesColumns() || t.Options.IgnoreColumns != "" {
		return
	}
	margin := 0
	for t.Sample.AllIn(margin, cell.IsEmpty) {
		margin++
	}
	if margin == 0 {
		return
	}
	for i := range t.Sample {
		t.Sample[i].Cells = t.Sample[i].Cells[margin:]
	}
	readWithMargin := t.read
	t.read = func() ([][]byte, bool) {
		cells, ok := readWithMargin()
		r := Row{Cells: cells}
		if ok && !(Rows{r}).AllBetween(0, margin, cell.IsEmpty) {
			t.Fail("the row starts further left than those above it")
		}
		return r.From(margin), ok && t.err == nil
	}
}

// All yields the sample and then the rows after it, with the file's Line set to each one's. A row's
// cells last until the next row.
func (t *Table) All(yield func(Row) bool) {
	for _, r := range t.Sample {
		t.Line = r.Line
		if t.Err() != nil || !yield(r) {
			return
		}
	}
	t.Sample = nil
	t.Line = t.sampledTo
	for t.err == nil {
		cells, ok := t.read()
		if !ok || !yield(Row{Cells: cells, Line: t.Line}) {
			return
		}
	}
}

// DropColumns removes columns, given in rising order, from all rows. It passes over a row that is then empty.
func (t *Table) DropColumns(columns []int) {
	for _, rows := range []Rows{t.Sample, t.Comments} {
		for i := range rows {
			rows[i].Cells = withoutColumns(rows[i].Cells, columns)
		}
	}
	t.Sample = slices.DeleteFunc(t.Sample, func(r Row) bool { return len(r.Cells) == 0 })
	readAll := t.read
	t.read = func() ([][]byte, bool) {
		for {
			cells, ok := readAll()
			cells = withoutColumns(cells, columns)
			if !ok || len(cells) > 0 {
				return cells, ok
			}
		}
	}
}

func withoutColumns(cells [][]byte, columns []int) [][]byte {
	kept := cells[:0]
	for column, text := range cells {
		if len(columns) > 0 && columns[0] == column {
			columns = columns[1:]
		} else {
			kept = append(kept, text)
		}
	}
	for len(kept) > 0 && len(kept[len(kept)-1]) == 0 {
		kept = kept[:len(kept)-1]
	}
	return kept
}

// NotePlaceholder reports a label such as NA that becomes a vertex. It may be one: NA is also Namibia.
func (f *File) NotePlaceholder(label []byte) {
	if cell.IsPlaceholder(label) {
		f.countPlaceholder(label, "is read as a label, so all rows with it share one vertex; "+
			"remove it if it means no value")
	}
}

// SkipsPlaceholder reports whether a cell is empty or, with a notice, a word for no value.
func (f *File) SkipsPlaceholder(text []byte) bool {
	if cell.IsPlaceholder(text) {
		f.countPlaceholder(text, "is taken as no value, and gives no edge")
		return true
	}
	return len(text) == 0
}

func (f *File) countPlaceholder(text []byte, outcome option.Text) {
	f.Count(`"` + option.Text(text) + `" ` + outcome)
}
