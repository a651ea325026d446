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

// New returns the Writer of a table in a style for which Has holds. That of a workbook also has a
// method Discard(), which releases its temporary files when a run ends without Close.
func New[T any](w io.Writer, style printer.Style, job report.Job, schema Schema[T]) report.Writer[T] {
	switch style {
	case XLSX:
		return newWorkbook(w, job, schema)
	case Parquet:
		return newParquet(w, job, schema)
	default:
		return newCSV(w, job, schema)
	}
}
