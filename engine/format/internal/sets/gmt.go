package sets

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// The columns of a GMT line.
const (
	gmtName = iota
	gmtDescription
	gmtFirstMember
)

// ReadGMT reads a set a row: its name, a description and its members.
func ReadGMT(t *scan.Table, out *build.Sink) {
	if t.Sample.Widest() <= gmtDescription {
		t.FailAt(t.Sample[0].Line, "a GMT line needs a name, a description and members, separated by tabs; "+
			"{format=sets} reads sets without a description")
	}
	takeHeaderOfLists(t)
	m := beginMembers(t, out, gmtFirstMember)
	for r := range t.All {
		members := r.From(gmtFirstMember)
		if len(members) == 0 {
			t.Count("a set has no members")
		}
		set := out.Set(r.Cells[gmtName], r.Cell(gmtDescription))
		for _, member := range members {
			m.link(set, member)
		}
	}
}

// WriteGMT writes every description as "na".
func WriteGMT(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.RefuseLabels(emit.NeedsQuotes, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Left.Labels); err != nil {
		return err
	}
	writeSets(w, g, "\t", func(set int32) []string { return []string{g.Left.Labels.At(set), "na"} })
	return nil
}
