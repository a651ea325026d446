package main

import (
	"fmt"
	"io"
	"strings"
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
	header []string
	headed bool

	mu      sync.Mutex
	to      io.Writer
	pending []byte
	table   table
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
		if p.style == styleTable {
			p.pending = p.table.align(p.pending)
		}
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

// cell adds a cell, whose content write appends to the row.
func (p *printer) cell(name string, write func()) *printer {
	switch {
	case p.style == styleJSONL && p.cells == 0:
		p.row = append(append(append(p.row, '{', '"'), name...), '"', ':')
	case p.style == styleJSONL:
		p.row = append(append(append(p.row, ',', '"'), name...), '"', ':')
	case p.cells > 0:
		p.row = append(p.row, '\t')
	}
	if write(); !p.headed {
		p.header = append(p.header, name)
	}
	p.cells++
	return p
}

// end writes the row, after the header if it is the first.
func (p *printer) end() error {
	if p.style == styleJSONL {
		p.row = append(p.row, '}')
	} else if !p.headed {
		header := strings.Join(p.header, "\t") + "\n"
		if p.style == styleTable {
			header = strings.ToUpper(strings.ReplaceAll(header, "_", " "))
		}
		p.row = append([]byte(header), p.row...)
	}
	p.row = append(p.row, '\n')
	_, err := p.Write(p.row)
	p.row, p.cells, p.headed = p.row[:0], 0, true
	return err
}
