package sets

import (
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// scoreColumn is where a list with two columns has its scores.
const scoreColumn = 1

// WeighList returns the evidence that a table is one set.
func WeighList(s detect.Sample) detect.Evidence {
	if s.Rows.Widest() == 1 {
		// Among other files a lone column is one more set. By itself it is more likely cut wrongly.
		return detect.Evidence{
			Strength: detect.SingleColumn,
			Line:     s.Rows[0].Line,
			DoubtIfAlone: "an edge needs two fields, separated by a tab, a comma, a semicolon or spaces; " +
				"give another separator with {delimiter}, or read one set with {format=list}, " +
				"or a basket a cell with {format=baskets}",
		}
	}
	if !mayBeScoredList(s) {
		return detect.Evidence{}
	}
	namesScores := detect.RoleOf(s.Rows[0].Cell(scoreColumn)) == detect.WeightRole
	if namesScores || s.Hinted || s.HasThreshold() {
		return detect.Evidence{Strength: detect.Scores}
	}
	if detect.NamesEnds(s.Rows[0]) {
		return detect.Evidence{}
	}
	return weighUnnamedScores(s.Rows.Body())
}

func mayBeScoredList(s detect.Sample) bool {
	if s.Kind == build.Network || s.Kind == build.Collection {
		return false
	}
	return s.Rows.Widest() == 2 && s.Rows.Body().IsNumeric(scoreColumn)
}

// weighUnnamedScores doubts an edge list whose names never repeat, and whose targets are not all whole numbers.
func weighUnnamedScores(body scan.Rows) detect.Evidence {
	i := slices.IndexFunc(body, func(r scan.Row) bool { return !cell.IsWhole(r.Cell(scoreColumn)) })
	if i < 0 || body.IsNumeric(0) || !body.IsUnique(0) {
		return detect.Evidence{}
	}
	doubt := option.Textf("%s may be a score or a label; "+
		"give a threshold such as {min_weight} for a scored list, or {format=edges}",
		cell.Quote(body[i].Cell(scoreColumn)))
	return detect.Evidence{Strength: detect.Scores, Line: body[i].Line, Doubt: doubt}
}

// ReadList reads one set, named after its file: a member on each line, with or without a score.
func ReadList(t *scan.Table, out *build.Sink) {
	out.Begin(build.Bipartite)
	header := takeListHeader(t)
	c := listColumns(t, header)
	if !t.HasThreshold() && t.Sample.Widest() > 1 {
		t.Notice(0, "read as one set, whose scores count only with {min_weight} or {max_weight}; "+
			"{format} overrules that")
	}
	var description []byte
	for _, comment := range t.Comments {
		budget.Append(t.Budget, &description, comment.Joined()...)
		budget.Append(t.Budget, &description, '\n')
	}
	set := out.Set([]byte(scan.Stem(t.Name)), description)
	filtering := t.HasThreshold() && c.Weight != detect.NoColumn
	for r := range t.All {
		if !filtering || t.Passes(r.Cell(c.Weight)) {
			t.NotePlaceholder(r.Cell(c.Right))
			out.Link(set, out.Second(r.Cell(c.Right)))
		}
	}
}

func takeListHeader(t *scan.Table) scan.Row {
	if t.Sample.Widest() > 1 || t.Options.Header != nil {
		return detect.TakeHeader(t)
	}
	first := t.Sample[0]
	name := first.Cell(0)
	// SET is a human gene.
	if detect.RoleOf(name) == detect.VertexRole && string(name) != "SET" {
		t.Remark("with a header")
		t.Sample = t.Sample[1:]
	}
	return scan.Row{}
}

func listColumns(t *scan.Table, header scan.Row) detect.Columns {
	c := detect.Columns{Network: detect.NoColumn, Left: detect.NoColumn}
	c.Right = detect.ChosenColumn(t, header, t.Options.RightColumn, "{right_column}")
	if c.Right == detect.NoColumn {
		c.Right = 0
	}
	c.Weight = detect.ChosenColumn(t, header, t.Options.WeightColumn, "{weight_column}")
	detect.FindWeight(t, header, &c)
	return c
}
