package matrix

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// WriteBMAT writes the matrix of the R package biclique: its size, a header without a corner, and
// the rows. Read reads it.
func WriteBMAT(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.RefuseLabels(emit.NeedsQuotes, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Left.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Right.Labels); err != nil {
		return err
	}
	w.Line("\t", strconv.Itoa(g.Left.Labels.Len()), strconv.Itoa(g.Right.Labels.Len()))
	separator := ""
	for _, label := range emit.All(g.Right.Labels) {
		w.Text(separator, label)
		separator = "\t"
	}
	w.Line("")
	writeRows(w, g, zerosAndOnes, g.Left.Labels.At)
	return nil
}
