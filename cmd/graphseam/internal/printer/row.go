package printer

import (
	"slices"
	"strings"
)

// startCell writes what comes before a cell's content.
func (p *Printer) startCell(name string) {
	switch {
	case p.style == JSONL:
		p.appendKey(name)
	case p.style == Table:
		p.endTableCell()
	case p.cells > 0:
		p.row = append(p.row, '\t')
	}
	if p.rows == 0 {
		p.header = append(p.header, name)
	}
	p.cells++
}

func (p *Printer) appendKey(name string) {
	before := byte(',')
	if p.cells == 0 {
		before = '{'
	}
	row := append(p.row, before, '"')
	row = append(row, name...)
	p.row = append(row, '"', ':')
}

// EndRow writes the cells added since the last row, after the header if they are the first.
func (p *Printer) EndRow() (err error) {
	if p.style == Table {
		err = p.endTableRow()
	} else {
		err = p.endLine()
	}
	p.row = p.row[:0]
	p.cells = 0
	p.rows++
	return err
}

func (p *Printer) endLine() error {
	if p.style == JSONL {
		p.row = append(p.row, '}')
	} else if p.rows == 0 {
		header := strings.Join(p.header, "\t") + "\n"
		p.row = slices.Concat([]byte(header), p.row)
	}
	p.row = append(p.row, '\n')
	_, err := p.Write(p.row)
	return err
}
