// Package printer writes rows of named cells as a table, JSON Lines or TSV.
//
// Results come by the million, so a row of JSON Lines or TSV is built in one buffer and costs no allocation.
package printer

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"sync"
	"time"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
)

// Style is a value of --output.
type Style string

// The styles of rows. In any other style, a Printer passes on text that its caller has made.
const (
	Table Style = "table"
	JSONL Style = "jsonl"
	TSV   Style = "tsv"
)

// HasRows reports whether the style is one of rows, or is the default, which always is.
func (s Style) HasRows() bool {
	switch s {
	case "", Table, JSONL, TSV:
		return true
	default:
		return false
	}
}

const (
	// flushBytes is the capacity of a Linux pipe.
	flushBytes = 64 << 10
	flushDelay = 20 * time.Millisecond
	// A table waits longer, since the rows that it has by then decide the widths of its columns.
	tableDelay = 200 * time.Millisecond
	tableRows  = 500
)

// Printer buffers output for a short while. It keeps its first error, and returns that from every
// later call. Only one goroutine may use it.
type Printer struct {
	style Style
	// bar must make way for output, if both go to the terminal.
	bar *terminal.ProgressBar

	// row is the row being built, and cells the number of cells in it.
	row   []byte
	cells int
	// header collects the names of the first row's cells.
	header []string
	rows   uint64
	// tableRow holds the finished cells of a table's row.
	tableRow []tableCell

	// mu guards the rest, which the timer uses too.
	mu      sync.Mutex
	to      io.Writer
	pending []byte
	table   table
	timer   *time.Timer
	err     error
}

// New returns a Printer. The empty style is a table on a terminal, and otherwise JSON Lines. bar may be nil.
func New(stdout io.Writer, style Style, bar *terminal.ProgressBar) *Printer {
	p := &Printer{to: stdout, style: style, table: table{width: terminal.Width(stdout)}}
	defaultStyle := JSONL
	if terminal.Is(stdout) {
		defaultStyle = Table
		p.bar = bar
	}
	if style == "" {
		p.style = defaultStyle
	}
	// Write sets the real delay.
	p.timer = time.AfterFunc(time.Hour, func() {
		// The next write reports the error.
		_ = p.flush(true)
	})
	return p
}

// Style returns the style in use, which is never empty.
func (p *Printer) Style() Style {
	return p.style
}

// Width returns the width that a table has to fit, or math.MaxInt if there is none.
func (p *Printer) Width() int {
	return cmp.Or(p.table.width, math.MaxInt)
}

// RowsOnTerminal returns how many rows have been written, if they went to a terminal.
func (p *Printer) RowsOnTerminal() uint64 {
	if !terminal.Is(p.to) {
		return 0
	}
	return p.rows
}

// Write passes data on within flushDelay, so that a slow search still feeds its pipeline.
func (p *Printer) Write(data []byte) (int, error) {
	p.mu.Lock()
	if !p.hasPending() {
		p.timer.Reset(flushDelay)
	}
	if len(p.table.rows) > 0 {
		p.pending = p.table.appendRows(p.pending, false)
	}
	p.pending = append(p.pending, data...)
	full := len(p.pending) >= flushBytes
	err := p.err
	p.mu.Unlock()
	if full {
		err = p.Flush()
	}
	return len(data), err
}

// Printf writes text that is not a row.
func (p *Printer) Printf(format string, args ...any) error {
	_, err := fmt.Fprintf(p, format, args...)
	return err
}

// Flush passes on all that has been written.
func (p *Printer) Flush() error { return p.flush(false) }

func (p *Printer) hasPending() bool { return len(p.pending) > 0 || len(p.table.rows) > 0 }

func (p *Printer) flush(moreMayFollow bool) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer.Stop()
	p.pending = p.table.appendRows(p.pending, moreMayFollow)
	if len(p.pending) > 0 && p.err == nil {
		p.bar.Clear()
		_, p.err = p.to.Write(p.pending)
	}
	p.pending = p.pending[:0]
	return p.err
}

// Err returns the first error, without a flush.
func (p *Printer) Err() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.err
}
