// Package output says how each kind of result looks in each style, and writes files. The labels of
// vertices must have been through the printer's Escape.
package output

import (
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
)

// Writer takes the results of one search.
type Writer[T any] = report.Writer[T]

// Target is where a Writer puts results.
type Target struct {
	Out *printer.Printer
	Job report.Job
	// MergeEdges makes a drawing show each edge once, however many results have it.
	MergeEdges bool
}

// Style returns the style to write in.
func (t Target) Style() printer.Style { return t.Out.Style() }

// rowWriter is a Writer with nothing to do at the end.
type rowWriter[T any] func(result T) error

func (write rowWriter[T]) Write(result T) error { return write(result) }

func (rowWriter[T]) Close() error { return nil }

// rows returns a Writer that prints a row for each result.
func rows[T any](t Target, write func(*printer.Printer, T) error) Writer[T] {
	return rowWriter[T](func(result T) error { return write(t.Out, result) })
}

// converted returns a Writer that hands w a part or a form of each result.
func converted[T, U any](w Writer[U], convert func(T) U) Writer[T] {
	return converter[T, U]{to: w, convert: convert}
}

type converter[T, U any] struct {
	to      Writer[U]
	convert func(T) U
}

func (c converter[T, U]) Write(result T) error { return c.to.Write(c.convert(result)) }

func (c converter[T, U]) Close() error { return c.to.Close() }

// Discard frees what a Writer holds, if it will not be closed.
func Discard[T any](w Writer[T]) {
	if holder, ok := w.(interface{ Discard() }); ok {
		holder.Discard()
	}
}

// WriteAll writes a short list of results, and closes w.
func WriteAll[T any](w Writer[T], results []T) error {
	for _, result := range results {
		if err := w.Write(result); err != nil {
			Discard(w)
			return err
		}
	}
	return w.Close()
}

func newTable[T any](t Target, schema tabular.Schema[T]) Writer[T] {
	return tabular.New(t.Out, t.Style(), t.Job, schema)
}
