package printer

import (
	"slices"
	"strings"
)

// startCell writes what comes before a cell's content.
func (p *Printer) startCell(name string) {
	if p.style == JSONL {
		p.appendKey(name)
	} else if p.cells > 0 {
		p.row = append(p.row, '\t')
	}
	if !p.pastFirstRow {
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
func (p *Printer) EndRow() error {
	if p.style == JSONL {
		p.row = append(p.row, '}')
	} else if !p.pastFirstRow {
		p.row = slices.Concat([]byte(p.headerLine()), p.row)
	}
	p.row = append(p.row, '\n')
	_, err := p.Write(p.row)
	p.row = p.row[:0]
	p.cells = 0
	p.pastFirstRow = true
	return err
}

func (p *Printer) headerLine() string {
	line := strings.Join(p.header, "\t") + "\n"
	if p.style == Table {
		return strings.ToUpper(strings.ReplaceAll(line, "_", " "))
	}
	return line
}
