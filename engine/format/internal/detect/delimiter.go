package detect

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// Delimiter returns the separator that cuts the first lines most evenly.
func Delimiter(f *scan.File) byte {
	if f.Options.Delimiter != 0 {
		return f.Options.Delimiter
	}
	if declared, ok := takeSepLine(f); ok {
		return declared
	}
	byTab := PreviewTable(f, '\t').Sample
	if isTabSeparated(byTab) {
		return '\t'
	}
	bySemicolon := PreviewTable(f, ';').Sample
	byComma := PreviewTable(f, ',').Sample
	bySpace := PreviewTable(f, ' ').Sample

	best := byte('\t')
	bestScore := evenness(byTab)
	consider := func(delimiter byte, rows scan.Rows) {
		if score := evenness(rows); score > bestScore {
			best = delimiter
			bestScore = score
		}
	}
	consider(';', bySemicolon)
	consider(',', byComma)
	// Spaces inside labels, or in a title, must not outvote a real separator.
	hasLists := cutsLists(bySemicolon) || cutsLists(byComma)
	if best == '\t' && separatesWithBars(f, bySpace) {
		return '|'
	}
	if best == '\t' || bestScore < 0.5 && !hasLists {
		consider(' ', bySpace)
	}
	if best == ',' && commasAreDecimal(bySpace, byComma) {
		f.Notice(0, "fields are taken to be separated by spaces, with decimal commas; {delimiter} overrules that")
		return ' '
	}
	return best
}

// PreviewTable samples the rows that a delimiter would give, and leaves the file where it is.
func PreviewTable(f *scan.File, delimiter byte) *scan.Table {
	t := f.Preview().TextTable(delimiter)
	t.TakeSample()
	return t
}

// takeSepLine consumes a first line such as "sep=;", with which Excel is told the delimiter.
func takeSepLine(f *scan.File) (delimiter byte, ok bool) {
	preview := f.Preview()
	if !preview.Next() {
		return 0, false
	}
	declared, found := bytes.CutPrefix(bytes.Trim(preview.Text, `"`), []byte("sep="))
	if !found || len(declared) != 1 {
		return 0, false
	}
	f.Next()
	return declared[0], true
}

// isTabSeparated needs no comparison: labels hold commas and spaces often, and tabs almost never.
func isTabSeparated(byTab scan.Rows) bool {
	split := byTab.WithSeveralCells()
	if len(split) == len(byTab) {
		return true
	}
	cutsNoQuote := func(r scan.Row) bool { return bytes.Count(r.Cell(0), []byte(`"`))%2 == 0 }
	if !slices.ContainsFunc(split, cutsNoQuote) {
		return false
	}
	holdsOtherDelimiter := func(text []byte) bool { return bytes.ContainsAny(text, " ,;") }
	return cutsLists(byTab) || 2*len(split) >= len(byTab) && split.Any(holdsOtherDelimiter)
}

// evenness is 0 if a delimiter cuts no row, and 1 if it cuts all into the same number of cells.
func evenness(rows scan.Rows) float64 {
	split := rows.WithSeveralCells()
	_, alike := split.CommonWidth()
	return float64(len(split)+alike) / float64(2*max(len(rows), 1))
}

// commasAreDecimal recognises lines such as "a x 0,5".
func commasAreDecimal(bySpace, byComma scan.Rows) bool {
	spaceWidth, _ := bySpace.CommonWidth()
	commaWidth, _ := byComma.CommonWidth()
	if spaceWidth < 3 || spaceWidth <= commaWidth {
		return false
	}
	isTextWithComma := func(text []byte) bool { return bytes.IndexByte(text, ',') >= 0 && !cell.IsNumber(text) }
	return bySpace.AreEven() && !bySpace.Any(isTextWithComma)
}

// cutsLists reports whether a delimiter cuts many rows into several cells, however unevenly.
func cutsLists(rows scan.Rows) bool {
	split := rows.WithSeveralCells()
	return len(split) > 1 && 3*len(split) >= len(rows) && split.Widest() > 2 && !split.AreEven()
}

// separatesWithBars recognises lists such as "rye bread|figs|tea". Bars are too common in ids to part anything else.
func separatesWithBars(f *scan.File, bySpace scan.Rows) bool {
	areFields := bySpace.AreEven() && bySpace.Widest() > 1
	return !areFields && cutsLists(PreviewTable(f, '|').Sample)
}
