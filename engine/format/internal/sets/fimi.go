package sets

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// widestEdge is the most numbers that an edge list has on a line: two ends, a weight and a time.
const widestEdge = 4

// IsFIMI reports whether rows of whole numbers are transactions, and fails f where it cannot tell.
func IsFIMI(f *scan.File, s detect.Sample) bool {
	rows := s.Sample
	if !isPlainNumbers(s) || callerExpectsEdges(s) || isNumberedEdgeList(s) {
		return false
	}
	if rows.Widest() > widestEdge || s.Hinted && !rows.AreEven() {
		return true
	}
	width, _ := rows.CommonWidth()
	if width == 2 && rows.AreEven() {
		f.Notice(0, "two numbers on every line are read as edges; {format=fimi} overrules that")
		return false
	}
	odd := slices.IndexFunc(rows, func(r scan.Row) bool { return len(r.Cells) != width })
	f.FailAt(rows[max(odd, 0)].Line, "these numbers may be a transaction or an edge with more columns; "+
		"settle it with {format=fimi} or {format=edges}")
	return false
}

// isPlainNumbers reports whether the rows are whole numbers with spaces between them.
func isPlainNumbers(s detect.Sample) bool {
	spaced := s.Delimiter == ' ' || s.Sample.Widest() == 1
	return spaced && s.Sample.AllFrom(0, cell.IsWhole)
}

func callerExpectsEdges(s detect.Sample) bool {
	choosesColumns := s.Options.ChoosesColumns() || s.Options.IgnoreColumns != ""
	return choosesColumns || s.HasThreshold() || s.Kind == build.Collection
}

// isNumberedEdgeList recognises the files of KONECT and SNAP, and tables of numbers.
func isNumberedEdgeList(s detect.Sample) bool {
	rows := s.Sample
	narrow := rows.Widest() <= widestEdge
	switch {
	case narrow && len(s.Comments) > 0:
		return true
	case rows.AreEven() && slices.ContainsFunc(rows, repeatsItem):
		return true
	case s.Hinted:
		return false
	default:
		return narrow && rows.AreEven() || rows.Widest() <= 2
	}
}

func repeatsItem(r scan.Row) bool {
	sorted := slices.Clone(r.Cells)
	slices.SortFunc(sorted, func(a, b []byte) int {
		// Once the reading has ended, calling all cells equal ends the sort soon.
		if !r.Step() {
			return 0
		}
		return bytes.Compare(a, b)
	})
	return len(slices.CompactFunc(sorted, bytes.Equal)) < len(r.Cells)
}

// ReadFIMI reads a transaction a line, and names it by the line's number.
func ReadFIMI(f *scan.File, out *build.Sink) {
	out.Begin(build.Bipartite)
	f.NoteUnweighted()
	var name []byte
	items := itemLinker{file: f, out: out}
	for f.Next() {
		text := cell.Trim(f.Text)
		if len(text) == 0 || f.IsComment(text) {
			continue
		}
		if len(name) == 0 && IsSPMF(detect.Head{Lines: [][]byte{text}}) {
			readSPMF(f, out)
			return
		}
		name = strconv.AppendInt(name[:0], int64(f.Line), 10)
		items.link(out.Set(name, nil), text)
	}
}

// WriteFIMI writes a line for each left vertex, without its label.
func WriteFIMI(w *emit.Writer, g *graph.Bipartite) error {
	isNoWord := func(label string) bool { return emit.NeedsQuotes(label) || strings.ContainsAny(label, " ,") }
	if err := w.RefuseLabels(isNoWord, g.Right.Labels); err != nil {
		return err
	}
	if err := w.RefuseLabels(emit.StartsComment, g.Right.Labels); err != nil {
		return err
	}
	writeSets(w, g, " ", func(int32) []string { return nil })
	return nil
}
