package sets

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
)

// The columns of a GMT line.
const (
	gmtName = iota
	gmtDescription
	gmtFirstMember
)

// WeighGMT returns the evidence that a table has a set a row.
func WeighGMT(s detect.Sample) detect.Evidence {
	switch {
	case s.Hinted && fitsGMT(s):
		return detect.Evidence{Strength: detect.Extension}
	case s.Rows.AllIn(gmtDescription, isDescription), membersMove(s.Budget, s.Rows):
		return detect.Evidence{Strength: detect.SetLikeRows}
	case !s.Rows.AreEven() && s.Rows.Widest() > 4:
		return detect.Evidence{
			Strength: detect.UnevenRows,
			Line:     s.Rows[0].Line,
			Doubt: "rows of uneven length may be gene sets, or edges with more columns; " +
				"settle it with {format=gmt} or {format=edges}",
		}
	default:
		return detect.Evidence{}
	}
}

// fitsGMT rules out the edge lists that are misnamed as GMT.
func fitsGMT(s detect.Sample) bool {
	hasMembers := s.Rows.Widest() > gmtFirstMember
	return hasMembers && s.Delimiter != ' ' && detect.NamedHeader(s.Sample) < 0
}

func isDescription(text []byte) bool {
	return cell.IsMissing(text) || bytes.HasPrefix(text, []byte("http"))
}

// membersMove reports whether a label stands in different columns of different rows, as the members
// of sets do and the attributes of edges do not.
func membersMove(b *budget.Budget, rows scan.Rows) bool {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	even := rows.AreEven()
	columnOf := map[string]int{}
	for _, r := range rows {
		for column := gmtFirstMember; column < len(r.Cells) && r.Step(); column++ {
			text := r.Cells[column]
			if !mayBeMember(text, even) {
				continue
			}
			earlier, seen := columnOf[string(text)]
			if !seen {
				budget.Put(scratch, columnOf, budget.Keep(scratch, text), column)
			} else if earlier != column {
				return true
			}
		}
	}
	return false
}

// mayBeMember takes a whole number for a member's id, unless rows of one length make it a measurement.
func mayBeMember(text []byte, evenRows bool) bool {
	if cell.IsMissing(text) || cell.IsFlag(text) {
		return false
	}
	if cell.IsNumber(text) {
		return !evenRows && cell.IsWhole(text)
	}
	return true
}

// ReadGMT reads a set a row: its name, a description and its members.
func ReadGMT(t *scan.Table, out *build.Sink) {
	out.Begin(build.Bipartite)
	t.NoteUnweighted()
	if t.Sample.Widest() <= gmtDescription {
		t.FailAt(t.Sample[0].Line, "a GMT line needs a name, a description and members, separated by tabs")
	}
	for r := range t.All {
		members := r.From(gmtFirstMember)
		if len(members) == 0 {
			t.Count("a set has no members")
		}
		set := out.Set(r.Cells[gmtName], r.Cell(gmtDescription))
		for _, member := range members {
			if len(member) > 0 {
				out.Link(set, out.Second(member))
			}
		}
	}
}

// WriteGMT writes every description as "na".
func WriteGMT(w *emit.Writer, g *graph.Bipartite) error {
	if err := w.CheckLabels(emit.TabsAndLineEnds, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	writeSets(w, g, "\t", func(set int32) []string { return []string{g.Left.Labels.At(set), "na"} })
	return nil
}
