package detect

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// CountLine says which of the R package's first lines a format may have.
type CountLine int

// The lines. They can be joined with |.
const (
	// EdgeCounts is the sizes of the two sides, and the number of edges.
	EdgeCounts CountLine = 1 << iota
	// MatrixSize is the sizes of the two sides.
	MatrixSize
)

// TakeCountLine consumes a first line of counts, whose separator need not be that of the rows. It
// returns nil if there is none.
func TakeCountLine(f *scan.File, allowed CountLine) *scan.Row {
	if allowed == 0 || f.Options.DeniesHeader() {
		return nil
	}
	if !startsWithCounts(f.Preview(), allowed) || !f.NextContent() {
		return nil
	}
	f.Remark("with a line of counts")
	isNotDigit := func(r rune) bool { return r < '0' || r > '9' }
	return &scan.Row{Cells: bytes.FieldsFunc(bytes.Clone(f.Text), isNotDigit), Line: f.Line}
}

func startsWithCounts(preview *scan.File, allowed CountLine) bool {
	if !preview.NextContent() {
		return false
	}
	counts := cell.WholeNumbers(bytes.Map(separatorToSpace, preview.Text))
	switch {
	case len(counts) == 3 && allowed&EdgeCounts != 0:
		// pandas heads three unnamed columns with "0,1,2".
		return counts[0] > 0 && counts[2] > 0 && isCountedEdgeList(sampleRest(preview))
	case len(counts) == 2 && allowed&MatrixSize != 0:
		return isCountedMatrix(sampleRest(preview), counts[1])
	default:
		return false
	}
}

func separatorToSpace(r rune) rune {
	if r == ',' || r == ';' {
		return ' '
	}
	return r
}

func sampleRest(preview *scan.File) scan.Rows {
	t := preview.TextTable(Delimiter(preview))
	t.TakeSample()
	return t.Sample
}

// isCountedEdgeList reports whether a line of three numbers cannot be a row like these.
func isCountedEdgeList(rows scan.Rows) bool {
	if rows.Widest() == 2 && rows.AreEven() {
		return true
	}
	linksNumbers := func(r scan.Row) bool { return cell.IsWhole(r.Cell(0)) && cell.IsWhole(r.Cell(1)) }
	return !rows.AllBetween(0, 2, cell.IsWhole) && !slices.ContainsFunc(rows, linksNumbers)
}

// isCountedMatrix reports whether rows are a header and a 0/1 matrix, as they follow a line of two sizes.
func isCountedMatrix(rows scan.Rows, columns int) bool {
	if len(rows) < 2 {
		return false
	}
	header := rows[0]
	body := rows[1:]
	if !body.AllFrom(1, cell.IsFlag) {
		return false
	}
	lacksCorner := len(header.Cells)+1 == body.Widest()
	namesAllColumns := columns > 1 && len(header.Cells)-1 == columns && !cell.IsNumber(header.Cell(1))
	return lacksCorner || namesAllColumns
}

// Counts is the numbers of left vertices, right vertices and edges.
type Counts [3]int

// CheckCounts gives a notice for each number on a line of counts that is not what the file has.
func CheckCounts(f *scan.File, line scan.Row, found Counts) {
	if f.Err() != nil {
		return
	}
	nouns := [...]string{"left vertices", "right vertices", "edges"}
	for i, text := range line.Cells {
		if announced, _ := cell.ParseWhole(text); announced != found[i] {
			f.Notice(line.Line, "this line announces %s %s, but the file has %d", text, nouns[i], found[i])
		}
	}
}
