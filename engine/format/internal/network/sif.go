package network

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
)

// The columns of a SIF line.
const (
	sifSource = iota
	sifRelation
	sifFirstTarget
)

// writtenRelation stands for the relation, which a graph does not keep.
const writtenRelation = "interacts"

// WeighSIF returns the evidence that a table's second column is a relation.
func WeighSIF(s detect.Sample) detect.Evidence {
	switch {
	case s.Hinted && fitsSIF(s.Rows):
		return detect.Evidence{Strength: detect.Extension}
	case s.Rows.AllIn(sifRelation, isUsualRelation):
		return detect.Evidence{Strength: detect.Vocabulary}
	case mayHaveOneRelation(s.Rows):
		first := s.Rows[0]
		doubt := option.Textf("the second column is %s throughout; "+
			"settle what it is with {format=sif} or {format=edges}", cell.Quote(first.Cell(sifRelation)))
		return detect.Evidence{Strength: detect.ConstantColumn, Line: first.Line, Doubt: doubt}
	default:
		return detect.Evidence{}
	}
}

// fitsSIF rules out the edge lists that are misnamed as SIF.
func fitsSIF(rows scan.Rows) bool {
	return rows.Widest() > sifFirstTarget && !rows.Body().IsNumeric(sifRelation)
}

func isUsualRelation(text []byte) bool {
	switch string(text) {
	case "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp",
		"interacts", "interacts with", "interacts-with", "activates", "inhibits", "binds":
		return true
	}
	return false
}

// mayHaveOneRelation reports whether many rows have one and the same word between two labels.
func mayHaveOneRelation(rows scan.Rows) bool {
	width, _ := rows.CommonWidth()
	if len(rows) < 8 || width != 3 {
		return false
	}
	if rows.Distinct(sifRelation) > 1 || rows.IsNumeric(sifRelation) {
		return false
	}
	return !rows.Body().IsNumeric(sifFirstTarget) && rows.Distinct(sifFirstTarget) > 2
}

// ReadSIF reads Cytoscape's simple interaction format as a directed network.
func ReadSIF(t *scan.Table, out *build.Sink) {
	out.Begin(build.Network)
	t.NoteUnweighted()
	if t.Options.Header != nil || detect.NamedHeader(t.Sample) == 0 {
		detect.TakeHeader(t)
	}
	for r := range t.All {
		if len(r.Cells) == sifFirstTarget {
			t.Fail("a SIF line is a node alone, or a source, a relation and targets; this one has no target")
		}
		source := out.First(r.Cells[sifSource])
		for _, target := range r.From(sifFirstTarget) {
			if len(target) > 0 {
				out.Link(source, out.Second(target))
			}
		}
	}
}

// WriteSIF writes an edge a line, and then the nodes that have none.
func WriteSIF(w *emit.Writer, g *graph.Network) error {
	if err := w.CheckLabels(emit.TabsAndLineEnds, g.Nodes); err != nil {
		return err
	}
	for from, to := range emit.EdgesOf(g) {
		w.Line("\t", g.Nodes.At(from), writtenRelation, g.Nodes.At(to))
	}
	for v := range int32(g.Nodes.Len()) {
		if g.Out.Degree(v)+g.In.Degree(v) == 0 {
			w.Line("\t", g.Nodes.At(v))
		}
	}
	return nil
}

// WriteBipartiteSIF writes the edges from left to right.
func WriteBipartiteSIF(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.CheckLabels(emit.TabsAndLineEnds, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	for l, r := range g.Left.Neighbors.All() {
		w.Line("\t", g.Left.Labels.At(l), writtenRelation, g.Right.Labels.At(r))
	}
	return nil
}
