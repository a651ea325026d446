package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"sync"
	"time"
)

const (
	styleTable = "table"
	styleJSONL = "jsonl"
	styleTSV   = "tsv"
)

const (
	// flushBytes is the capacity of a Linux pipe.
	flushBytes = 64 << 10
	flushDelay = 20 * time.Millisecond
)

// printer writes rows of named cells in one of the three common styles. Labels given to it must
// have been through escape.
type printer struct {
	style string
	// bar must make way for output, if both go to the terminal.
	bar *progressBar
	// row is the row being built, and cells the number of cells in it.
	row    []byte
	cells  int
	header []byte
	headed bool

	mu      sync.Mutex
	to      io.Writer
	pending []byte
	timer   *time.Timer
	err     error
}

func newPrinter(stdout io.Writer, style string, bar *progressBar) *printer {
	p := &printer{to: stdout, style: style}
	if isTerminal(stdout) {
		p.bar = bar
	}
	if style == "" {
		p.style = map[bool]string{true: styleTable, false: styleJSONL}[isTerminal(stdout)]
	}
	// The error is kept, and reported by the next write.
	p.timer = time.AfterFunc(time.Hour, func() { _ = p.flush() })
	return p
}

// Write passes data on within flushDelay, so that a slow search still feeds its pipeline.
func (p *printer) Write(data []byte) (int, error) {
	p.mu.Lock()
	if len(p.pending) == 0 {
		p.timer.Reset(flushDelay)
	}
	p.pending = append(p.pending, data...)
	full, err := len(p.pending) >= flushBytes, p.err
	p.mu.Unlock()
	if full {
		err = p.flush()
	}
	return len(data), err
}

func (p *printer) flush() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer.Stop()
	if len(p.pending) > 0 && p.err == nil {
		p.bar.clear()
		_, p.err = p.to.Write(p.pending)
	}
	p.pending = p.pending[:0]
	return p.err
}

func (p *printer) printf(format string, args ...any) error {
	_, err := fmt.Fprintf(p, format, args...)
	return err
}

// escape makes a label safe in the printer's style.
func (p *printer) escape(label string) string {
	switch p.style {
	case styleJSONL:
		return jsonText(label)
	case styleTSV:
		return tsvText(label)
	case styleTable:
		return printable(label)
	}
	return label
}

// cell starts a cell. A table pads it to width once it is complete.
func (p *printer) cell(name string, width int, write func()) *printer {
	switch {
	case p.style == styleJSONL:
		p.row = append(append(append(p.row, ",{"[isFirst(p.cells)], '"'), name...), '"', ':')
	case p.cells > 0 && p.style == styleTSV:
		p.row = append(p.row, '\t')
	}
	start := len(p.row)
	write()
	if p.style == styleTable {
		p.row = padded(p.row, start, max(width, len(name)))
	}
	if !p.headed && p.style != styleJSONL {
		p.addHeading(name, width)
	}
	p.cells++
	return p
}

func isFirst(index int) int { return max(1-index, 0) }

func (p *printer) addHeading(name string, width int) {
	if p.style == styleTable {
		p.header = padded(append(p.header, upper(name)...), len(p.header), max(width, len(name)))
		return
	}
	if p.cells > 0 {
		p.header = append(p.header, '\t')
	}
	p.header = append(p.header, name...)
}

// end writes the row, after the header if it is the first.
func (p *printer) end() error {
	if p.style == styleJSONL {
		p.row = append(p.row, '}')
	} else if p.row = trimPadding(p.row); !p.headed {
		p.row = append(append(trimPadding(p.header), '\n'), p.row...)
	}
	p.row = append(p.row, '\n')
	_, err := p.Write(p.row)
	p.row, p.cells, p.headed = p.row[:0], 0, true
	return err
}

func (p *printer) number(name string, value uint64) *printer {
	return p.cell(name, 5, func() { p.row = strconv.AppendUint(p.row, value, 10) })
}

func (p *printer) text(name string, width int, escaped string) *printer {
	return p.cell(name, width, func() {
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
	return p.text("size", 7, sizeName(left, right))
}

func (p *printer) labels(name string, escaped []string) *printer {
	return p.cell(name, 40, func() { p.appendLabels(escaped) })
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
	return p.cell(name, 5, func() { p.row = strconv.AppendBool(p.row, value) })
}

func (p *printer) real(name string, value float64) *printer {
	return p.cell(name, 10, func() {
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
	return p.cell(name, 0, func() {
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
func (p *printer) verbatim(name string, width int, value string) *printer {
	return p.cell(name, width, func() { p.row = append(p.row, value...) })
}

// numbers adds a cell with a list of numbers to a row.
func numbers[N int | uint64](p *printer, name string, values []N) *printer {
	return p.cell(name, 16, func() {
		brackets := map[bool]string{true: "[]"}[p.style == styleJSONL]
		p.row = append(p.row, brackets[:len(brackets)/2]...)
		for i, value := range values {
			if i > 0 {
				p.row = append(p.row, p.separator()...)
			}
			p.row = strconv.AppendUint(p.row, uint64(value), 10)
		}
		p.row = append(p.row, brackets[len(brackets)/2:]...)
	})
}
