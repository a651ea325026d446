package matrix

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// WriteBMAT writes the matrix of the R package biclique: its size, a header without a corner, and
// the rows. Read reads it.
func WriteBMAT(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.CheckLabels(emit.TabsAndLineEnds, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	left := emit.Strings(g.Left.Labels)
	right := emit.Strings(g.Right.Labels)
	w.Line("\t", strconv.Itoa(len(left)), strconv.Itoa(len(right)))
	w.Line("\t", right...)
	writeRows(w, g, zerosAndOnes, left)
	return nil
}
