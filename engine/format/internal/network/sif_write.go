package network

import (
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// writtenRelation stands for the relation, which a graph does not keep.
const writtenRelation = "interacts"

// WriteSIF writes an edge a line, and then the nodes that have none.
func WriteSIF(w *emit.Writer, g *graph.Network) error {
	if err := w.RefuseLabels(isChangedOnReading, g.Nodes); err != nil {
		return err
	}
	for from := range emit.EdgesOf(g) {
		if emit.StartsComment(g.Nodes.At(from)) {
			return w.Refusal(g.Nodes.At(from))
		}
	}
	for v, label := range emit.All(g.Nodes) {
		if isLone(g, v) && emit.StartsComment(label) {
			return w.Refusal(label)
		}
	}
	for from, to := range emit.EdgesOf(g) {
		w.Line("\t", g.Nodes.At(from), writtenRelation, g.Nodes.At(to))
	}
	for v, label := range emit.All(g.Nodes) {
		switch {
		case !isLone(g, v):
		case strings.Contains(label, " "):
			// Without a tab in the file, spaces would separate.
			w.Line("\t", label, "")
		default:
			w.Line("\t", label)
		}
	}
	return nil
}

// WriteBipartiteSIF writes the edges from left to right.
func WriteBipartiteSIF(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.RefuseLabels(isChangedOnReading, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Left.Labels); err != nil {
		return err
	}
	for l, r := range g.Left.Neighbors.All() {
		w.Line("\t", g.Left.Labels.At(l), writtenRelation, g.Right.Labels.At(r))
	}
	return nil
}

func isLone(g *graph.Network, v int) bool { return g.Out.Degree(int32(v))+g.In.Degree(int32(v)) == 0 }

// isChangedOnReading recognises the labels that need quoting, which SIF lacks.
func isChangedOnReading(label string) bool {
	return cell.IsGuarded(label) || emit.NeedsQuotes(label) || emit.IsPadded(label)
}
