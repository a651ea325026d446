package detect

import (
	"bytes"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

const (
	maxTitleRows = 10
	// headerRows is how far down a header is looked for.
	headerRows = 12
	// comparedRows is how many rows a header is compared with.
	comparedRows = 20
)

// TakeHeader removes any title and header from the sample. It returns the header, whose Cells are nil
// if there is none.
func TakeHeader(t *scan.Table) scan.Row {
	if t.Options.DeniesHeader() || len(t.Sample) == 0 {
		return scan.Row{}
	}
	if at, found := headerBelowTitles(t); found {
		DropTitles(t, at)
		return takeFirstRow(t)
	}
	stated := t.Options.Header != nil
	commented, found := takeCommentedHeader(t)
	if found && !stated {
		return commented
	}
	DropTitles(t, TitleRows(t.Sample))
	first := t.Sample[0]
	body := t.Sample[1:]
	switch {
	case stated, namesChosenColumn(t, first), headsRowNames(first, body), headsLists(t, first, body):
		return takeFirstRow(t)
	case headsNumbers(first, body):
		if RoleOf(first.Cell(0)) == UnknownRole && RoleOf(first.Cell(1)) == UnknownRole {
			t.Notice(first.Line, "taken as a header, as text above numbers; {header=false} reads it as data")
		}
		return takeFirstRow(t)
	default:
		checkHalfHeader(t, first, body)
		noteUnusualHeader(t, first, body)
		return scan.Row{}
	}
}

// headerBelowTitles returns the index of a header with the usual names, if only titles are above it.
func headerBelowTitles(t *scan.Table) (at int, found bool) {
	at = NamedHeader(t.Sample)
	if t.Options.DeniesHeader() || at < 0 || hasDataAbove(t, at) {
		return 0, false
	}
	return at, true
}

func takeFirstRow(t *scan.Table) scan.Row {
	header := t.Sample[0]
	t.Sample = t.Sample[1:]
	if t.Options.Header == nil {
		t.Remark("with a header")
	}
	return header
}

// NamedHeader returns the index of the row that has the usual column names, or -1.
func NamedHeader(rows scan.Rows) int {
	for i, r := range rows[:min(len(rows), headerRows)] {
		below := rows[i+1:]
		if isNamedHeader(r, below) {
			return i
		}
		if startsData(r, below) {
			break
		}
	}
	return -1
}

func isNamedHeader(r scan.Row, below scan.Rows) bool {
	if !NamesEnds(r) || resemblesData(r, below) {
		return false
	}
	// A much wider row is a sentence that has been cut at its spaces.
	return len(below) == 0 || len(r.Cells) <= below.Widest()+2
}

// startsData reports whether a row is as full as the next two. Nothing below it can be the header.
func startsData(r scan.Row, below scan.Rows) bool {
	width := len(r.Cells)
	if width < 2 || len(below) < 2 {
		return false
	}
	return len(below[0].Cells) == width && len(below[1].Cells) == width && r.IsFull()
}

// hasDataAbove reports whether a row above the given one is too full to be a title.
func hasDataAbove(t *scan.Table, header int) bool {
	// Spaces cut a title into any number of cells.
	if t.Delimiter == ' ' {
		return false
	}
	width := len(t.Sample[header].Cells)
	return slices.ContainsFunc(t.Sample[:header], func(r scan.Row) bool {
		return len(r.Cells) >= width && r.IsFull()
	})
}

// resemblesData reports whether a row's names come again below, or go on as gene3 does after gene2.
func resemblesData(header scan.Row, below scan.Rows) bool {
	for column, name := range header.Cells {
		stem, paired := pairStem(name, header.Cell(column+1))
		if paired && len(below) == 0 {
			return true
		}
		for _, r := range below[:min(len(below), comparedRows)] {
			if !r.Step() {
				return false
			}
			if IsRepeat(r, header) {
				continue
			}
			text := r.Cell(column)
			if bytes.Equal(text, name) && RoleOf(name) != UnknownRole {
				return true
			}
			if paired && continuesSeries(text, stem) {
				return true
			}
		}
	}
	return false
}

// continuesSeries reports whether a label is a stem with a short ending, such as a number.
func continuesSeries(label []byte, stem string) bool {
	ending, found := strings.CutPrefix(normalName(label), stem)
	return found && len(ending) <= 6
}

// IsRepeat reports whether a row is the header again, as in files that were joined end to end.
func IsRepeat(r, header scan.Row) bool { return slices.EqualFunc(r.Cells, header.Cells, bytes.Equal) }

// TitleRows counts the rows at the top that have a single cell where the table has more.
func TitleRows(rows scan.Rows) int {
	if width, _ := rows.CommonWidth(); width < 2 {
		return 0
	}
	most := min(len(rows)-1, maxTitleRows)
	n := 0
	for n < most && len(rows[n].Cells) == 1 {
		n++
	}
	return n
}

// DropTitles removes the first n rows from the sample, with a notice for each.
func DropTitles(t *scan.Table, n int) {
	for _, r := range t.Sample[:n] {
		t.Notice(r.Line, "%s is taken as a title and ignored; {header=false} reads it as data", cell.Quote(r.Joined()))
	}
	t.Sample = t.Sample[n:]
}

// takeCommentedHeader removes and returns the last comment before the rows, if it names their columns.
func takeCommentedHeader(t *scan.Table) (scan.Row, bool) {
	if len(t.Comments) == 0 {
		return scan.Row{}, false
	}
	last := t.Comments[len(t.Comments)-1]
	for i, text := range last.Cells {
		last.Cells[i] = cell.Trim(text)
	}
	if len(last.Cells) != t.Sample.Widest() {
		return scan.Row{}, false
	}
	if !NamesEnds(last) && !namesChosenColumn(t, last) {
		return scan.Row{}, false
	}
	t.Comments = t.Comments[:len(t.Comments)-1]
	return last, true
}

// namesChosenColumn reports whether the caller chose a column by a name that the row has.
func namesChosenColumn(t *scan.Table, r scan.Row) bool {
	o := &t.Options
	for _, choice := range []string{o.LeftColumn, o.RightColumn, o.WeightColumn, o.NetworkColumn} {
		isName := choice != "" && !cell.IsWhole([]byte(choice))
		if isName && IndexOfName(r, choice) != NoColumn {
			return true
		}
	}
	return false
}

// headsNumbers reports whether a row of text stands above a column of numbers.
func headsNumbers(first scan.Row, body scan.Rows) bool {
	if slices.ContainsFunc(first.Cells, cell.IsNumber) {
		return false
	}
	for column, text := range first.Cells {
		if cell.IsMissing(text) || !body.IsNumeric(column) {
			continue
		}
		// Above one or two numbers a label is no surprise; a weight's name is.
		if len(body) > 2 || column > 1 || RoleOf(text) != UnknownRole {
			return true
		}
	}
	return false
}

// checkHalfHeader fails on a first row of which just one cell is a usual column name.
func checkHalfHeader(t *scan.Table, first scan.Row, body scan.Rows) {
	if len(body) == 0 {
		return
	}
	for column := range min(2, len(first.Cells)) {
		if mayNameColumn(first, body, column) {
			t.FailAt(first.Line, "%s may name a column or a vertex; settle it with {header=true} or {header=false}",
				cell.Quote(first.Cells[column]))
		}
	}
}

// mayNameColumn reports whether one of the first two cells is a usual name, with no sign that it is a label.
func mayNameColumn(first scan.Row, body scan.Rows, column int) bool {
	otherColumn := 1 - column
	name := first.Cell(column)
	other := first.Cell(otherColumn)
	if !namesLabels(name) || cell.IsNumber(other) {
		return false
	}
	recurs := slices.ContainsFunc(body, func(r scan.Row) bool {
		return bytes.Equal(r.Cell(column), name) || bytes.Equal(r.Cell(otherColumn), other)
	})
	return !recurs && RoleOf(body[0].Cell(column)) == UnknownRole
}

// headsRowNames recognises the tables of R and pandas, whose rows have names under no heading.
func headsRowNames(first scan.Row, body scan.Rows) bool {
	if len(body) == 0 || len(first.Cells) < 2 || !body.IsUnique(0) {
		return false
	}
	hasEmptyCorner := len(first.Cells) > 2 && len(first.Cells[0]) == 0
	isNumbered := body.AllIn(0, cell.IsWhole) && !slices.ContainsFunc(first.Cells, cell.IsNumber)
	return hasEmptyCorner || isNumbered && lacksCorner(first, body)
}

// headsLists reports whether a plain word stands above a column of lists, of which it is no member.
func headsLists(t *scan.Table, first scan.Row, body scan.Rows) bool {
	column := JoinedColumn(t, body)
	name := first.Cell(column)
	if len(name) == 0 || bytes.ContainsAny(name, ";|,/[{") {
		return false
	}
	isPrinted := body.AllIn(column, cell.IsListLiteral)
	return isPrinted || RoleOf(name) != UnknownRole
}

// noteUnusualHeader reports a first row whose labels never come again, where those of other rows do or
// are written in another way.
func noteUnusualHeader(t *scan.Table, first scan.Row, body scan.Rows) {
	const fewestRows = 3
	if len(body) < fewestRows || len(first.Cells) < 2 {
		return
	}
	standsOut := standsAboveLists(t, first.Cells[1], body)
	for column, name := range first.Cells[:2] {
		isOther := func(text []byte) bool { return !bytes.Equal(text, name) }
		if cell.IsNumber(name) || !body.AllBetween(0, 2, isOther) {
			return
		}
		var styles Styles
		for _, r := range body {
			styles.Add(r.Cell(column))
		}
		othersRecur := 2*body.Distinct(column) <= len(body)+1
		standsOut = standsOut || othersRecur || styles.IsRare(name)
	}
	if standsOut {
		t.Notice(first.Line, "%s and %s are read as an edge, but are in none of the next rows; "+
			"if they name the columns, set {header=true}, or {format=columns} if each column is a set",
			cell.Quote(first.Cells[0]), cell.Quote(first.Cells[1]))
	}
}

// standsAboveLists reports whether a cell is a single label, and is in none of the lists of the second column.
func standsAboveLists(t *scan.Table, name []byte, body scan.Rows) bool {
	separator := JoiningOf(t, body, 1).Separator
	lacksName := func(text []byte) bool { return !bytes.Contains(text, name) }
	return separator != 0 && bytes.IndexByte(name, separator) < 0 && body.AllIn(1, lacksName)
}
