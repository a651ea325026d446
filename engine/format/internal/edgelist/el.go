package edgelist

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// ReadEL reads the edge list of the R package biclique. Its line of counts has been taken already.
func ReadEL(t *scan.Table, out *build.Sink) {
	d := konectDialect(t.Comments)
	d.oneNetwork = true
	read(t, out, d)
}

// WriteEL writes a line of counts, and then the edges.
func WriteEL(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.RefuseLabels(emit.NeedsQuotes, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Left.Labels); err != nil {
		return err
	}
	w.Line("\t", strconv.Itoa(connected(g.Left)), strconv.Itoa(connected(g.Right)), strconv.Itoa(g.Edges()))
	for l, r := range g.Left.Neighbors.All() {
		w.Line("\t", g.Left.Labels.At(l), g.Right.Labels.At(r))
	}
	return nil
}

// connected counts the vertices that have an edge, which are all that an edge list shows.
func connected(side graph.Side) int {
	count := 0
	for v := range int32(side.Labels.Len()) {
		if side.Neighbors.Degree(v) > 0 {
			count++
		}
	}
	return count
}
