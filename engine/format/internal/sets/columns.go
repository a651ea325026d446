package sets

import (
	"iter"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// columnClues is what speaks for a set a column, in a table that could have that layout.
type columnClues struct {
	// ragged says that some column ends before others, and stepped that one ends before a column to its right.
	ragged, stepped bool
	// shared says that a label stands in two columns, and firstShares that one of them is the first.
	shared, firstShares bool
	// namesStandOut says that the first row is written in another way than the cells below it.
	namesStandOut bool
}

// WeighColumns returns the evidence that each column is a set, under its name.
func WeighColumns(s detect.Sample) detect.Evidence {
	s.Rows = withCorner(s.Rows)
	first := firstSetColumn(s.Rows)
	e := detect.Evidence{Reading: detect.Reading{Option: "{format=columns}", Edges: columnEdges(s.Rows, first)}}
	if s.Hinted {
		e.Strength = detect.Extension
		return e
	}
	if !mayNameSets(s, first) {
		return e
	}
	clues, ok := findColumnClues(s.Budget, s.Rows, first)
	if !ok || detect.JoinedColumn(s.Table, s.Rows[1:]) != detect.NoColumn {
		return e
	}
	isWide := len(s.Rows[0].Cells)-first > 2
	namesSeveralSets := isWide && !detect.NamesEnds(s.Rows[0])
	switch {
	case hasDescriptionRow(s.Rows), clues.stepped && (isWide || clues.namesStandOut):
		e.Strength = detect.RaggedColumns
	case clues.namesStandOut && clues.ragged && clues.shared:
		e.Strength = detect.RaggedColumns
	case clues.namesStandOut && clues.firstShares && namesSeveralSets:
		e.Strength = detect.RaggedColumns
	case clues.shared && len(s.Rows) > 3, clues.namesStandOut && len(s.Rows) > longColumn:
		e.Strength = detect.UnevenRows
		e.Arguable = clues.firstShares || clues.namesStandOut && startsAlike(s.Rows, first)
	default:
		e.Strength = detect.AnyTable
	}
	return e
}

// startsAlike reports whether the first two columns hold labels of one sort.
func startsAlike(rows scan.Rows, first int) bool {
	var styles detect.Styles
	for _, r := range rows[1:] {
		styles.Add(r.Cell(first))
	}
	return rows[1:min(len(rows), 4)].AllIn(first+1, func(text []byte) bool { return !styles.IsRare(text) })
}

// longColumn is so many rows that an edge list would repeat a label.
const longColumn = 20

// withCorner adds the empty cell that R's write.table leaves out above the row numbers.
func withCorner(rows scan.Rows) scan.Rows {
	body := rows[1:]
	lacksCell := len(body) > 0 && len(rows[0].Cells) == body.Widest()-1
	if !lacksCell || string(body[0].Cell(0)) != "1" || !countsUp(body) {
		return rows
	}
	rows = slices.Clone(rows)
	rows[0].Cells = append([][]byte{nil}, rows[0].Cells...)
	return rows
}

// firstSetColumn passes over the row numbers that R and pandas write under no name.
func firstSetColumn(rows scan.Rows) int {
	if len(rows[0].Cell(0)) == 0 && rows[1:].AllIn(0, cell.IsWhole) {
		return 1
	}
	return 0
}

func mayNameSets(s detect.Sample, first int) bool {
	names := s.Rows[0].From(first)
	isOpen := !s.Options.DeniesHeader() && !s.HasThreshold() && s.Kind != build.Collection
	namesEveryColumn := len(names) > 1 && len(s.Rows[0].Cells) == s.Rows.Widest()
	if !isOpen || len(s.Rows) < 3 || !namesEveryColumn {
		return false
	}
	if s.Rows[1:].AllFrom(1, isZeroOrOne) {
		return false
	}
	// Spaces cannot show where a column has ended.
	return s.Delimiter != ' ' && !slices.ContainsFunc(names, isNoNameOfSet) && !s.Rows.Any(cell.IsFraction)
}

func isZeroOrOne(text []byte) bool { return cell.IsNumber(text) && cell.IsFlag(text) }

func isNoNameOfSet(text []byte) bool {
	role := detect.RoleOf(text)
	namesEnd := role == detect.SourceRole || role == detect.TargetRole
	return namesEnd || cell.IsMissing(text) || cell.IsNumber(text)
}

// hasDescriptionRow recognises the second row of a GMX file.
func hasDescriptionRow(rows scan.Rows) bool {
	describes := func(text []byte) bool { return isDescription(text) && string(text) != "nan" }
	return len(rows) > 2 && len(rows[1].Cells) > 1 && rows[1:2].AllFrom(0, describes)
}

// findColumnClues reports false if a column has a gap or many repeats, or if a name recurs.
func findColumnClues(b *budget.Budget, rows scan.Rows, first int) (clues columnClues, ok bool) {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	names := rows[0]
	body := rows[1:]
	if hasDescriptionRow(rows) {
		body = rows[2:]
	}
	columnOf := map[string]int{}
	var styles detect.Styles
	shortest := len(body)
	for column := first; column < len(names.Cells); column++ {
		length := lengthOfColumn(body, column)
		if !body[length:].AllIn(column, cell.IsAbsent) {
			return clues, false
		}
		clues.ragged = clues.ragged || length < len(body)
		clues.stepped = clues.stepped || length > shortest
		shortest = min(shortest, length)
		repeats := 0
		for _, r := range body[:length] {
			label := r.Cells[column]
			styles.Add(label)
			earlier, seen := columnOf[string(label)]
			if seen && earlier == column {
				repeats++
			} else if seen {
				clues.shared = true
				clues.firstShares = clues.firstShares || earlier == first
			}
			budget.Put(scratch, columnOf, budget.Keep(scratch, label), column)
		}
		if 10*repeats > length || !scratch.Spend(len(body)) {
			return clues, false
		}
	}
	unusual := 0
	recurring := 0
	for _, name := range names.From(first) {
		if _, recurs := columnOf[string(name)]; recurs {
			recurring++
		}
		if styles.IsRare(name) {
			unusual++
		}
	}
	// The first row of a GMT file has two cells that stand out, and then members.
	count := len(names.Cells) - first
	clues.namesStandOut = 4*unusual > 3*count && recurring == 0
	return clues, recurring == 0 || clues.stepped && len(body) > 2
}

func lengthOfColumn(body scan.Rows, column int) int {
	end := slices.IndexFunc(body, func(r scan.Row) bool { return cell.IsAbsent(r.Cell(column)) })
	if end < 0 {
		return len(body)
	}
	return end
}

func columnEdges(rows scan.Rows, first int) iter.Seq2[[]byte, []byte] {
	return func(yield func(name, member []byte) bool) {
		for _, r := range rows[1:] {
			for i, text := range r.From(first) {
				if !cell.IsAbsent(text) && !yield(rows[0].Cell(first+i), text) {
					return
				}
			}
		}
	}
}

// ReadColumns reads a set a column: its name, in a GMX file a description, and its members.
func ReadColumns(t *scan.Table, out *build.Sink) {
	detect.DropTitles(t, titlesAboveColumns(t))
	t.Sample = withCorner(t.Sample)
	first := firstSetColumn(t.Sample)
	names := t.Sample[0]
	descriptions := takeDescriptions(t)
	t.Sample = t.Sample[1:]
	m := beginMembers(t, out, first)
	sets, ok := budget.Make[int32](t.Budget, len(names.Cells))
	if !ok {
		return
	}
	t.Line = names.Line
	for column, name := range names.Cells {
		if len(name) > 0 && t.Budget.Step() {
			sets[column] = out.Set(name, descriptions.Cell(column))
		}
	}
	for r := range t.All {
		for column := first; column < len(r.Cells) && t.Budget.Spend(1); column++ {
			text := r.Cells[column]
			switch {
			case t.SkipsPlaceholder(text):
			case len(names.Cell(column)) == 0:
				t.Fail("column %d has a member but no name", column+1)
			default:
				m.link(sets[column], text)
			}
		}
	}
}

// titlesAboveColumns is TitleRows, which would miss a title above columns of which most have ended.
func titlesAboveColumns(t *scan.Table) int {
	return max(0, slices.IndexFunc(t.Sample, func(r scan.Row) bool { return len(r.Cells) > 1 }))
}

// takeDescriptions removes the row below the names from the sample, if it describes the sets.
func takeDescriptions(t *scan.Table) scan.Row {
	if len(t.Sample) < 2 {
		return scan.Row{}
	}
	second := t.Sample[1]
	// A row of empty descriptions is a blank line, which the sample does not hold.
	followsNames := second.Line == t.Sample[0].Line+1
	isGMX := scan.Extension(t.Name) == ".gmx" && followsNames
	if !isGMX && !hasDescriptionRow(t.Sample) {
		return scan.Row{}
	}
	if !hasDescriptionRow(t.Sample) && !standsOut(second, t.Sample[2:]) {
		t.Notice(second.Line, "taken as the sets' descriptions, as in any .gmx file; "+
			"rename the file if they are members")
	}
	t.Sample = slices.Delete(t.Sample, 1, 2)
	return second
}

func standsOut(r scan.Row, below scan.Rows) bool {
	var styles detect.Styles
	below.AllFrom(0, func(text []byte) bool {
		if len(text) > 0 {
			styles.Add(text)
		}
		return true
	})
	return scan.Rows{r}.AllFrom(0, func(text []byte) bool { return isDescription(text) || styles.IsRare(text) })
}
