package main

import (
	"math"
	"strconv"
)

func (p *printer) number(name string, value uint64) *printer {
	return p.cell(name, func() { p.row = strconv.AppendUint(p.row, value, 10) })
}

func (p *printer) text(name, escaped string) *printer {
	return p.cell(name, func() {
		if p.style == styleJSONL {
			p.row = append(append(append(p.row, '"'), escaped...), '"')
		} else {
			p.row = append(p.row, escaped...)
		}
	})
}

// size shows a biclique's sides as K5,3, in a table only.
func (p *printer) size(left, right int) *printer {
	if p.style != styleTable {
		return p
	}
	return p.text("size", sizeName(left, right))
}

func (p *printer) labels(name string, escaped []string) *printer {
	return p.cell(name, func() { p.appendLabels(escaped) })
}

func (p *printer) appendLabels(escaped []string) {
	switch {
	case p.style != styleJSONL:
		for i, label := range escaped {
			if i > 0 {
				p.row = append(p.row, p.separator()...)
			}
			p.row = append(p.row, label...)
		}
	case len(escaped) == 0:
		p.row = append(p.row, "[]"...)
	default:
		row := append(p.row, '[', '"')
		for _, label := range escaped {
			row = append(append(row, label...), '"', ',', '"')
		}
		p.row = append(row[:len(row)-2], ']')
	}
}

func (p *printer) separator() string {
	if p.style == styleTable {
		return ", "
	}
	return ","
}

func (p *printer) boolean(name string, value bool) *printer {
	return p.cell(name, func() { p.row = strconv.AppendBool(p.row, value) })
}

func (p *printer) real(name string, value float64) *printer {
	return p.cell(name, func() {
		switch {
		case p.style == styleTable:
			p.row = strconv.AppendFloat(p.row, value, 'g', 6, 64)
		case p.style == styleJSONL && math.IsInf(value, 0):
			p.row = append(p.row, "null"...)
		default:
			p.row = strconv.AppendFloat(p.row, value, 'g', -1, 64)
		}
	})
}

// pairs shows edges: as JSON arrays, or else with join between their ends.
func (p *printer) pairs(name, join string, escaped [][2]string) *printer {
	return p.cell(name, func() {
		open, between, closing, separator := "", join, "", p.separator()
		if p.style == styleJSONL {
			open, between, closing = `["`, `","`, `"]`
			p.row = append(p.row, '[')
		}
		for i, ends := range escaped {
			if i > 0 {
				p.row = append(p.row, separator...)
			}
			p.row = append(append(append(append(append(p.row, open...), ends[0]...), between...), ends[1]...), closing...)
		}
		if p.style == styleJSONL {
			p.row = append(p.row, ']')
		}
	})
}

// escapeAll escapes, in place, text that did not come as vertex labels.
func (p *printer) escapeAll(texts []string) []string {
	for i, text := range texts {
		texts[i] = p.escape(text)
	}
	return texts
}

// verbatim adds a cell that is already in the printer's style.
func (p *printer) verbatim(name, value string) {
	p.cell(name, func() { p.row = append(p.row, value...) })
}

// numbers adds a cell with a list of numbers to a row.
func numbers[N int | uint64](p *printer, name string, values []N) *printer {
	return p.cell(name, func() {
		if p.style == styleJSONL {
			p.row = append(p.row, '[')
		}
		for i, value := range values {
			if i > 0 {
				p.row = append(p.row, p.separator()...)
			}
			p.row = strconv.AppendUint(p.row, uint64(value), 10)
		}
		if p.style == styleJSONL {
			p.row = append(p.row, ']')
		}
	})
}
