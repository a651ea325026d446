// Package sets has the formats that list the members of sets. The sets are the left side.
package sets

import (
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// writeSets writes a line for each set: the cells that lead returns for it, and then its members.
func writeSets(w *emit.Writer, g *graph.Bipartite, separator string, lead func(set int32) []string) {
	for set := range int32(g.Left.Labels.Len()) {
		before := ""
		for _, text := range lead(set) {
			w.Text(before, text)
			before = separator
		}
		for _, member := range g.Left.Neighbors.Of(set) {
			w.Text(before, g.Right.Labels.At(member))
			before = separator
		}
		w.Line("")
		if w.Failed() {
			return
		}
	}
}
