package printer

import (
	"bytes"
	"unicode/utf8"
)

const (
	// widestColumn keeps one long cell from pushing every later row's neighbours off the screen.
	widestColumn = 60
	columnGap    = 2
)

// columns lines up the rows of a table, which come a few at a time. A column only ever widens.
type columns struct{ widths []int }

// align replaces the tabs of whole lines with padding.
func (c *columns) align(lines []byte) []byte {
	for line := range bytes.Lines(lines) {
		c.widenFor(line)
	}
	var aligned []byte
	for line := range bytes.Lines(lines) {
		aligned = c.appendAligned(aligned, line)
	}
	return aligned
}

func (c *columns) widenFor(line []byte) {
	cells, _ := splitCells(line)
	for i, cell := range cells {
		if i == len(c.widths) {
			c.widths = append(c.widths, 0)
		}
		width := min(utf8.RuneCount(cell), widestColumn)
		c.widths[i] = max(c.widths[i], width)
	}
}

func (c *columns) appendAligned(aligned, line []byte) []byte {
	cells, last := splitCells(line)
	for i, cell := range cells {
		aligned = append(aligned, cell...)
		padding := max(c.widths[i]-utf8.RuneCount(cell), 0)
		for range padding + columnGap {
			aligned = append(aligned, ' ')
		}
	}
	if string(last) == "\n" {
		aligned = bytes.TrimRight(aligned, " ")
	}
	return append(aligned, last...)
}

// splitCells keeps the last cell apart: it holds the line end, and needs no padding.
func splitCells(line []byte) (cells [][]byte, last []byte) {
	all := bytes.Split(line, []byte("\t"))
	return all[:len(all)-1], all[len(all)-1]
}
