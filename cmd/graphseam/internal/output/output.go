// Package output says how each kind of result looks, in each style of --output, and writes graphs
// to files. The labels of vertices must have been through the printer's Escape.
package output

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
)

// Writer takes the results of one search, and keeps none of their slices. After the last of a search
// that has not failed, or can be resumed, Close writes whatever had to wait for it.
type Writer[T any] interface {
	Write(result T) error
	Close() error
}

// rowWriter is a Writer with nothing to do at the end.
type rowWriter[T any] func(result T) error

func (write rowWriter[T]) Write(result T) error { return write(result) }

func (rowWriter[T]) Close() error { return nil }

// AddStyleFlag adds --output, with the styles of rows and any more that the command has.
func AddStyleFlag(cmd *cobra.Command, target *printer.Style, more ...printer.Style) {
	styles := []printer.Style{printer.Table, printer.JSONL, printer.TSV}
	styles = append(styles, more...)
	byName := map[string]printer.Style{}
	for _, style := range styles {
		byName[string(style)] = style
	}
	flagtype.AddChoice(cmd, target, "output", byName, "how to print (default: table on a terminal, else jsonl)")
}
