package main

import (
	"bytes"
	"unicode/utf8"
)

// table lines up the columns of rows that come a few at a time. A column only ever widens.
type table struct{ widths []int }

// widestColumn keeps one long cell from pushing every later row's neighbours off the screen.
const widestColumn = 60

// align replaces the tabs of whole lines with padding.
func (t *table) align(lines []byte) (aligned []byte) {
	for line := range bytes.Lines(lines) {
		cells := bytes.Split(line, []byte("\t"))
		for i, cell := range cells[:len(cells)-1] {
			if i == len(t.widths) {
				t.widths = append(t.widths, 0)
			}
			t.widths[i] = max(t.widths[i], min(utf8.RuneCount(cell), widestColumn))
		}
	}
	for line := range bytes.Lines(lines) {
		cells := bytes.Split(line, []byte("\t"))
		for i, cell := range cells[:len(cells)-1] {
			aligned = append(append(aligned, cell...), bytes.Repeat([]byte(" "), max(t.widths[i]-utf8.RuneCount(cell), 0)+2)...)
		}
		last := cells[len(cells)-1]
		if len(last) == 1 {
			aligned = bytes.TrimRight(aligned, " ")
		}
		aligned = append(aligned, last...)
	}
	return aligned
}
