// Package tabular writes results as CSV, as a workbook or as Parquet.
package tabular

import (
	"io"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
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

// Schema lists the columns of one kind of result.
type Schema[T any] struct{}

// New returns the Writer of a table in a style for which Has holds.
func New[T any](w io.Writer, style printer.Style, job report.Job, schema Schema[T]) report.Writer[T] {
	panic("to be written")
}

// SubnetworkColumns says which of the optional columns subnetworks have.
type SubnetworkColumns struct {
	// Ranked results say whether they are optimal. With a TimeBudget some may have a bound.
	Ranked, TimeBudget             bool
	CompareSupport, Name, Networks bool
}

func Bicliques(members pb.Members, exclusive bool) Schema[client.Biclique] { panic("to be written") }
func Ranked(members pb.Members) Schema[client.RankedBiclique]              { panic("to be written") }
func Sizes() Schema[*pb.SizeCount]                                         { panic("to be written") }
func Count() Schema[uint64]                                                { panic("to be written") }
func Maximum(intervals bool) Schema[client.MaximumBiclique]                { panic("to be written") }
func HierarchyNodes() Schema[client.HierarchyNode]                         { panic("to be written") }
func Significance() Schema[*pb.Significance]                               { panic("to be written") }
func Subnetworks(columns SubnetworkColumns) Schema[client.Subnetwork]      { panic("to be written") }
func QuasiBicliques(bestFor bool) Schema[client.QuasiBiclique]             { panic("to be written") }
func Predictions() Schema[client.PredictedEdge]                            { panic("to be written") }
func Degrees() Schema[*pb.Degree]                                          { panic("to be written") }
