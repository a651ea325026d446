package printer

import "strings"

// A table's row is built like any other. Then each finished cell moves from p.row to p.tableRow.

// endTableCell ends a cell that cannot shrink, unless the cell has been added already.
func (p *Printer) endTableCell() {
	if len(p.tableRow) < p.cells {
		p.tableRow = append(p.tableRow, textCell(string(p.row), false))
	}
	p.row = p.row[:0]
}

func (p *Printer) addTableList(count int, item func(int) string) {
	p.tableRow = append(p.tableRow, listCell(count, p.table.width, item))
}

func (p *Printer) endTableRow() error {
	p.endTableCell()
	p.mu.Lock()
	if !p.hasPending() {
		p.timer.Reset(tableDelay)
	}
	if p.rows == 0 {
		p.table.add(p.tableHeader())
	}
	p.table.add(p.tableRow)
	isFull := len(p.table.rows) >= tableRows
	err := p.err
	p.mu.Unlock()
	p.tableRow = nil
	if isFull {
		return p.flush(true)
	}
	return err
}

func (p *Printer) tableHeader() []tableCell {
	header := make([]tableCell, len(p.header))
	for i, name := range p.header {
		header[i] = textCell(strings.ToUpper(strings.ReplaceAll(name, "_", " ")), false)
	}
	return header
}
