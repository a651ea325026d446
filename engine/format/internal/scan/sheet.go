package scan

import (
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// The values of a cell's t attribute that matter here. A cell without one holds a number.
const (
	numberCell       = "n"
	sharedStringCell = "s"
	formulaTextCell  = "str"
	booleanCell      = "b"
	dateCell         = "d"
	errorCell        = "e"
)

const dateNotice = "a date is read as the workbook stores it, mostly as a serial number; " +
	"Excel turns gene names such as SEPT2 into dates"

// sheet reads the rows of one sheet. The library gives the values, but not their types, and it takes
// damaged XML for the end of the sheet. So each row's markup is read first, under our limits.
type sheet struct {
	*workbook
	document *Document
	values   *excelize.Rows
	// given is the number of the last row given, and marked that of the row that cells describes.
	given, marked int
	cells         []sheetCell
}

// sheetCell is what the markup says about a cell.
type sheetCell struct {
	column     int
	kind       string
	style      cellStyle
	hasFormula bool
}

// nextRow also gives the empty rows, since some formats count their lines.
func (s *sheet) nextRow() (TextRow, bool) {
	if s.given == s.marked && !s.readMarkup() {
		return TextRow{}, false
	}
	s.given++
	s.Line = s.given
	s.values.Next()
	texts, err := s.values.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		s.Fail("the sheet is damaged: %v", err)
	}
	row := TextRow{Cells: texts, Line: s.given}
	if s.given < s.marked {
		return row, true
	}
	for _, c := range s.cells {
		if c.column >= len(texts) {
			break
		}
		texts[c.column] = s.textOf(c, texts[c.column])
		if c.column == 0 {
			row.IsData = c.style.isLiteral || c.kind == errorCell
		}
	}
	return row, true
}

// readMarkup moves to the next row that the sheet stores.
func (s *sheet) readMarkup() bool {
	s.cells = s.cells[:0]
	current := sheetCell{column: -1}
	textBytes := 0
	for e := range s.document.All {
		s.Line = s.marked
		textBytes += len(e.Text)
		switch {
		case e.Name == "row" && e.Closing:
			return s.marked > s.given && s.copies.AtLeast(tokenCopies*textBytes)
		case e.Name == "row":
			s.marked = rowNumber(e.Attribute("r"), s.marked+1)
			s.checkPlace(s.given, s.marked, excelize.TotalRows+1)
		case e.Name == "c" && e.Closing:
			budget.Append(s.Budget, &s.cells, current)
		case e.Name == "c":
			column := columnOf(e.Attribute("r"), current.column+1)
			s.checkPlace(current.column, column, excelize.MaxColumns)
			current = sheetCell{column: column, kind: e.Attribute("t"), style: s.styleOf(e.Attribute("s"))}
		case e.Name == "f":
			current.hasFormula = true
		case e.Name == "v" && current.kind == sharedStringCell && len(e.Text) > 0:
			index, ok := cell.ParseWhole(cell.Trim(e.Text))
			if !ok || index >= s.sharedStrings {
				s.Fail("a cell names a string that the workbook lacks")
			}
		}
	}
	return false
}

// checkPlace refuses a row or cell that is out of order, which the library would put elsewhere.
func (s *sheet) checkPlace(previous, place, end int) {
	if place <= previous || place >= end {
		s.Fail("a row or cell has no valid place; open the workbook and save it again")
	}
}

func rowNumber(reference string, otherwise int) int {
	number, err := strconv.Atoi(reference)
	if err != nil {
		return otherwise
	}
	return number
}

// columnOf reads the letters of a reference such as AB12.
func columnOf(reference string, otherwise int) int {
	column := 0
	// Four letters are enough to pass the last column.
	for i := range min(len(reference), 4) {
		letter := reference[i]
		if letter < 'A' || letter > 'Z' {
			break
		}
		column = 26*column + int(letter-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func (s *sheet) textOf(c sheetCell, value string) string {
	if value == "" {
		if c.hasFormula && c.kind != formulaTextCell {
			s.Fail("a formula has no computed value; open the workbook and save it again")
		}
		return ""
	}
	switch c.kind {
	case "", numberCell:
		if c.style.isDate {
			s.Count(dateNotice)
		}
		if c.hasFormula && value == "0" {
			s.Count("a formula has the stored value 0, which programs also write when they do not compute it; " +
				"if that is wrong, open the workbook, recalculate and save it")
		}
		return cell.PlainNumber(value)
	case dateCell:
		s.Count(dateNotice)
	case booleanCell:
		return s.BooleanText(value == "1" || value == "true")
	case errorCell:
		s.Count("a cell holds an error, such as #N/A or #REF!, in place of a value")
	}
	return value
}

func (s *sheet) styleOf(reference string) cellStyle {
	index, ok := cell.ParseWhole([]byte(reference))
	if !ok || index >= len(s.styles) {
		return cellStyle{}
	}
	return s.styles[index]
}
