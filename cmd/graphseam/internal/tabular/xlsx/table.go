package xlsx

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

const (
	// MostRows is Excel's limit for a sheet.
	MostRows = 1 << 20
	// largestInteger has the 15 digits that Excel keeps.
	largestInteger = 999_999_999_999_999
	// floatWidth is how many characters Excel shows of a fraction.
	floatWidth = 11
)

// Table takes cells in turn. When a sheet is full it goes on in another, with the same header.
// Its first error is kept for the Book's Err.
type Table struct {
	name   string
	header []string
	widths []int
	sheets []sheet
	spool  spool
	err    error

	// row is the markup so far of the row with this number. column is that of the next cell.
	row       []byte
	rowNumber []byte
	column    int
}

// sheet describes one sheet. The header counts as a row, but is not among the bytes.
type sheet struct {
	name       string
	lastColumn rune
	rows       int
	bytes      int64
}

func newTable(name string, header []string) *Table {
	t := &Table{name: name, header: header, widths: make([]int, len(header))}
	t.addSheet(name)
	t.startRow(2)
	return t
}

func (t *Table) addSheet(name string) {
	t.sheets = append(t.sheets, sheet{name: name, lastColumn: 'A' + rune(len(t.header)-1), rows: 1})
}

// Sheets returns the names of the table's sheets, such as members and members_2.
func (t *Table) Sheets() []string {
	var names []string
	for _, sheet := range t.sheets {
		names = append(names, sheet.name)
	}
	return names
}

// Blank skips a cell.
func (t *Table) Blank() {
	t.column++
}

// Text adds a cell that no spreadsheet takes for a number, a date or a formula. The text must fit.
func (t *Table) Text(text string) {
	if text == "" {
		t.Blank()
		return
	}
	if !Fits(text) && t.err == nil {
		t.err = fmt.Errorf("a workbook cannot hold the label %.30q…, of more than %s characters; write csv or parquet",
			text, words.Number(mostCharacters))
	}
	t.startCell(` s="` + textStyle + `" t="inlineStr"><is>`)
	if strings.TrimSpace(text) == text {
		t.row = append(t.row, `<t>`...)
	} else {
		t.row = append(t.row, `<t xml:space="preserve">`...)
	}
	t.row = appendEscaped(t.row, text)
	t.endCell(`</t></is>`, len(text))
}

// Integer adds a number, or its digits as text if Excel would round it.
func (t *Table) Integer(value int64) {
	if value < -largestInteger || value > largestInteger {
		t.Text(strconv.FormatInt(value, 10))
		return
	}
	t.startCell(`><v>`)
	start := len(t.row)
	t.row = strconv.AppendInt(t.row, value, 10)
	t.endCell(`</v>`, len(t.row)-start)
}

// Float adds a number. Excel has no infinity, which becomes the text Inf.
func (t *Table) Float(value float64) {
	if math.IsInf(value, 0) || math.IsNaN(value) {
		t.Text(strings.TrimPrefix(fmt.Sprint(value), "+"))
		return
	}
	t.startCell(`><v>`)
	t.row = strconv.AppendFloat(t.row, value, 'g', -1, 64)
	t.endCell(`</v>`, floatWidth)
}

// Bool adds TRUE or FALSE.
func (t *Table) Bool(value bool) {
	digit := byte('0')
	if value {
		digit = '1'
	}
	t.startCell(` t="b"><v>`)
	t.row = append(t.row, digit)
	t.endCell(`</v>`, len("FALSE"))
}

func (t *Table) startCell(markup string) {
	t.row = append(t.row, `<c r="`...)
	t.row = append(t.row, byte('A'+t.column))
	t.row = append(t.row, t.rowNumber...)
	t.row = append(t.row, '"')
	t.row = append(t.row, markup...)
}

func (t *Table) endCell(markup string, width int) {
	t.row = append(t.row, markup...)
	t.row = append(t.row, `</c>`...)
	t.widths[t.column] = max(t.widths[t.column], width)
	t.column++
}

// EndRow ends the row of the cells since the last call.
func (t *Table) EndRow() {
	t.row = append(t.row, `</row>`...)
	if t.err == nil {
		t.err = t.spool.write(t.row)
	}
	// A full sheet gets its successor only now, so that none is empty.
	if t.lastSheet().rows == MostRows {
		t.addSheet(fmt.Sprintf("%s_%d", t.name, len(t.sheets)+1))
	}
	last := t.lastSheet()
	last.rows++
	last.bytes += int64(len(t.row))
	if last.rows == MostRows {
		t.startRow(2)
	} else {
		t.startRow(last.rows + 1)
	}
}

func (t *Table) lastSheet() *sheet {
	return &t.sheets[len(t.sheets)-1]
}

func (t *Table) startRow(number int) {
	t.column = 0
	t.rowNumber = strconv.AppendInt(t.rowNumber[:0], int64(number), 10)
	t.row = append(t.row[:0], `<row r="`...)
	t.row = append(t.row, t.rowNumber...)
	t.row = append(t.row, `">`...)
}
