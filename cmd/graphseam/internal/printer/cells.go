package printer

import (
	"math"
	"strconv"
	"strings"
)

// tableDigits is the precision of a table. The other styles lose nothing.
const tableDigits = 6

// Number adds a cell with a whole number to the row.
func (p *Printer) Number(name string, value uint64) {
	p.startCell(name)
	p.row = strconv.AppendUint(p.row, value, 10)
}

// Float adds a cell with a real number. JSON has no infinity, and gets null.
func (p *Printer) Float(name string, value float64) {
	p.startCell(name)
	switch {
	case p.style == Table:
		p.row = strconv.AppendFloat(p.row, value, 'g', tableDigits, 64)
	case p.style == JSONL && math.IsInf(value, 0):
		p.row = append(p.row, "null"...)
	default:
		p.row = strconv.AppendFloat(p.row, value, 'g', -1, 64)
	}
}

// Bool adds a cell with true or false.
func (p *Printer) Bool(name string, value bool) {
	p.startCell(name)
	p.row = strconv.AppendBool(p.row, value)
}

// Text adds a cell with text that has been through Escape, or needs none.
func (p *Printer) Text(name, escaped string) {
	p.startCell(name)
	p.appendInJSON('"')
	p.row = append(p.row, escaped...)
	p.appendInJSON('"')
}

// Label is Text, which a table may shorten.
func (p *Printer) Label(name, escaped string) {
	if p.style != Table {
		p.Text(name, escaped)
		return
	}
	p.startCell(name)
	p.tableRow = append(p.tableRow, textCell(escaped, true))
}

// Verbatim adds a cell that is already in the printer's style.
func (p *Printer) Verbatim(name, value string) {
	p.startCell(name)
	p.row = append(p.row, value...)
}

// Labels adds a cell with a list of labels that have been through Escape.
func (p *Printer) Labels(name string, escaped []string) {
	p.startCell(name)
	switch p.style {
	case JSONL:
		p.row = appendJSONStrings(p.row, escaped)
	case Table:
		p.addTableList(len(escaped), func(i int) string { return escaped[i] })
	default:
		for i, label := range escaped {
			p.appendCommaBefore(i)
			p.row = append(p.row, label...)
		}
	}
}

// Separator returns what JoinedLabels needs between labels.
func (p *Printer) Separator() string {
	if p.style == JSONL {
		return `","`
	}
	return ","
}

// JoinedLabels is Labels for one label or more, with Separator between them. It is not for a table.
func (p *Printer) JoinedLabels(name string, joined []byte) {
	p.startCell(name)
	if p.style != JSONL {
		p.row = append(p.row, joined...)
		return
	}
	row := append(p.row, '[', '"')
	row = append(row, joined...)
	p.row = append(row, '"', ']')
}

// appendJSONStrings makes many of the bytes of a large output. Its loop has no test for the first
// label: it starts another string after each, and takes the last such start back.
func appendJSONStrings(row []byte, escaped []string) []byte {
	if len(escaped) == 0 {
		return append(row, '[', ']')
	}
	row = append(row, '[', '"')
	for _, label := range escaped {
		row = append(row, label...)
		row = append(row, '"', ',', '"')
	}
	row = row[:len(row)-len(`,"`)]
	return append(row, ']')
}

// Edges adds a cell with a list of edges whose ends have been through Escape. In JSON each is an
// array, and otherwise it has link between its ends.
func (p *Printer) Edges(name, link string, escaped [][2]string) {
	p.startCell(name)
	if p.style == Table {
		p.addTableList(len(escaped), func(i int) string { return escaped[i][0] + link + escaped[i][1] })
		return
	}
	p.appendInJSON('[')
	for i := range escaped {
		p.appendCommaBefore(i)
		p.appendEdge(&escaped[i], link)
	}
	p.appendInJSON(']')
}

func (p *Printer) appendEdge(ends *[2]string, link string) {
	if p.style == JSONL {
		p.row = appendJSONStrings(p.row, ends[:])
		return
	}
	p.appendEnd(ends[0], link)
	p.row = append(p.row, link...)
	p.appendEnd(ends[1], link)
}

// appendEnd escapes the link within a label, where it would otherwise part the edge.
func (p *Printer) appendEnd(label, link string) {
	if strings.Contains(label, link) {
		label = strings.ReplaceAll(label, link, `\`+link)
	}
	p.row = append(p.row, label...)
}

// Numbers adds a cell with a list of numbers that are not negative. A method could not be generic.
func Numbers[N int | uint64](p *Printer, name string, values []N) {
	p.startCell(name)
	if p.style == Table {
		p.addTableList(len(values), func(i int) string { return strconv.FormatUint(uint64(values[i]), 10) })
		return
	}
	p.appendInJSON('[')
	for i, value := range values {
		p.appendCommaBefore(i)
		p.row = strconv.AppendUint(p.row, uint64(value), 10)
	}
	p.appendInJSON(']')
}

func (p *Printer) appendInJSON(punctuation byte) {
	if p.style == JSONL {
		p.row = append(p.row, punctuation)
	}
}

func (p *Printer) appendCommaBefore(index int) {
	if index > 0 {
		p.row = append(p.row, ',')
	}
}
