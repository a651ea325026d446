// Package tabular writes results as CSV, as a workbook or as Parquet.
package tabular

import (
	"io"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

// The styles of this package.
const (
	CSV     printer.Style = "csv"
	XLSX    printer.Style = "xlsx"
	Parquet printer.Style = "parquet"
)

// Has reports whether a style is one of this package's.
func Has(style printer.Style) bool {
	return style == CSV || style == XLSX || style == Parquet
}

// New returns the Writer of a table in a style for which Has holds. The Writer also has a method
// Discard(), which releases its temporary files when a run ends without Close.
func New[T any](w io.Writer, style printer.Style, job report.Job, schema Schema[T]) report.Writer[T] {
	table := newTable(w, style, job, schema)
	if schema.keepLast != nil {
		return &lastOnly[T]{table: table, keep: schema.keepLast}
	}
	return table
}

// table is the Writer of one style.
type table[T any] interface {
	report.Writer[T]
	Discard()
}

func newTable[T any](w io.Writer, style printer.Style, job report.Job, schema Schema[T]) table[T] {
	switch style {
	case XLSX:
		return newWorkbook(w, job, schema)
	case Parquet:
		return newParquet(w, job, schema)
	default:
		return newCSV(w, job, schema)
	}
}

// lastOnly writes the last of a series of ever better results.
type lastOnly[T any] struct {
	table[T]
	keep func(T) T
	last *T
}

func (w *lastOnly[T]) Write(result T) error {
	kept := w.keep(result)
	w.last = &kept
	return nil
}

func (w *lastOnly[T]) Close() error {
	if w.last != nil {
		if err := w.table.Write(*w.last); err != nil {
			w.Discard()
			return err
		}
	}
	return w.table.Close()
}
