package scan

import (
	"bytes"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/internal/budget"
)

// maxColumns is Excel's own limit.
const maxColumns = 1 << 14

// The values of a cell's t attribute that matter here. A cell without one holds a number.
const (
	numberCell       = "n"
	sharedStringCell = "s"
	formulaTextCell  = "str"
)

// sheet reads the rows of one sheet.
type sheet struct {
	*workbook
	document *Document
}

// sheetCell is a cell as the file stores it.
type sheetCell struct {
	kind, style string
	value       richText
	// uncomputed says that the cell has a formula, and no result of it.
	uncomputed bool
}

// nextRow returns the next row with any content, and sets the file's Line to its number.
func (s *sheet) nextRow() ([][]byte, bool) {
	var cells [][]byte
	var current sheetCell
	number := s.Line
	column := -1
	textBytes := 0
	for e := range s.document.All {
		current.value.add(s.File, e)
		switch {
		case e.Name == "row" && !e.Closing:
			number = rowNumber(e.Attribute("r"), number+1)
			column = -1
			cells = nil
			textBytes = 0
		case e.Name == "c" && !e.Closing:
			column = columnOf(e.Attribute("r"), column+1)
			current = sheetCell{kind: e.Attribute("t"), style: e.Attribute("s")}
		case e.Name == "f":
			current.uncomputed = true
		case e.Name == "v" && e.Closing:
			current.value.text = bytes.Clone(e.Text)
			if len(e.Text) > 0 || current.kind == formulaTextCell {
				current.uncomputed = false
			}
		case e.Name == "c":
			s.Line = number
			if current.uncomputed || column < 0 || column >= maxColumns {
				s.Fail("a cell has no computed value, or no valid place; open the workbook and save it again")
				return nil, false
			}
			text := s.textOf(current)
			textBytes += len(text)
			s.copies.AtLeast(lineCopies * (textBytes + budget.SizeOf[[]byte](column)))
			cells = place(cells, column, text)
		case e.Name == "row":
			if len(cells) > 0 && number > s.Options.SkipLines {
				s.Line = number
				return cells, true
			}
		}
	}
	return nil, false
}

// place puts a text in its column. An empty one does not lengthen the row.
func place(cells [][]byte, column int, text []byte) [][]byte {
	if len(text) == 0 {
		return cells
	}
	missing := max(column+1-len(cells), 0)
	cells = append(cells, make([][]byte, missing)...)
	cells[column] = text
	return cells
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
	// Four letters are enough to pass maxColumns.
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

func (s *sheet) textOf(c sheetCell) []byte {
	text := c.value.text
	switch c.kind {
	case "", numberCell:
		if len(text) > 0 && s.isDateStyle(c.style) {
			s.Count("a date is read as its serial number; Excel turns gene names such as SEPT2 into dates")
		}
	case sharedStringCell:
		index, ok := cell.ParseWhole(text)
		if !ok || index >= len(s.sharedStrings) {
			s.Fail("a cell names a string that the workbook lacks")
			return nil
		}
		text = []byte(s.sharedStrings[index])
	}
	return norm.NFC.Bytes(cell.Trim(text))
}

func (s *sheet) isDateStyle(style string) bool {
	index, ok := cell.ParseWhole([]byte(style))
	return ok && index < len(s.dateStyles) && s.dateStyles[index]
}
