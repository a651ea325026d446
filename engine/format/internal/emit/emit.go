// Package emit has what the writers of all formats share. A writer keeps nothing that grows with the
// graph's edges or vertices, so that writing needs no budget.
package emit

import (
	"bufio"
	"io"
	"iter"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

const bufferBytes = 256 << 10

// Writer keeps its first error, as bufio does, and from then on writes nothing. Flush returns that
// error. A format's writer itself returns an error only for a graph that the format cannot hold, and
// does so before it writes.
type Writer struct {
	*bufio.Writer
	format string
	failed bool
}

// NewWriter returns a Writer for the format with the given name.
func NewWriter(destination io.Writer, format string) *Writer {
	return &Writer{Writer: bufio.NewWriterSize(destination, bufferBytes), format: format}
}

// Line writes cells with a separator between them, and ends the line.
func (w *Writer) Line(separator string, cells ...string) {
	for i, text := range cells {
		if i > 0 {
			_, _ = w.WriteString(separator)
		}
		_, _ = w.WriteString(text)
	}
	w.failed = w.WriteByte('\n') != nil
}

// Text adds to a line that is too long to gather first.
func (w *Writer) Text(parts ...string) {
	for _, text := range parts {
		_, _ = w.WriteString(text)
	}
}

// Failed reports whether a line could not be written, so that a long loop can stop.
func (w *Writer) Failed() bool { return w.failed }

// Escape returns a label as a cell that neither a spreadsheet nor our reader takes for anything else.
func Escape(label string) string {
	label = cell.GuardFormula(label, false)
	if StartsComment(label) || strings.ContainsAny(label, "\t,;\"\n\r") {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

// All yields each vertex with its label.
func All(labels graph.Labels) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for v := range labels.Len() {
			if !yield(v, labels.At(int32(v))) {
				return
			}
		}
	}
}

// EdgesOf yields a network's edges, the undirected ones once each.
func EdgesOf(g *graph.Network) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for from, to := range g.Out.All() {
			isReverse := !g.Directed && from > to
			if !isReverse && !yield(from, to) {
				return
			}
		}
	}
}
