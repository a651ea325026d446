package detect

import (
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// FindWeight fills in the column of weights if a threshold needs one, and learns its decimal mark.
func FindWeight(t *scan.Table, header scan.Row, c *Columns) {
	if !t.HasThreshold() {
		return
	}
	if c.Weight == NoColumn {
		c.Weight = guessWeight(t, header, *c)
	}
	if c.Weight != NoColumn {
		LearnDecimal(t, c.Weight, c.Weight+1)
	}
}

func guessWeight(t *scan.Table, header scan.Row, c Columns) int {
	candidates := weightCandidates(t.Sample, header, c)
	if len(candidates) == 0 {
		if len(t.Sample) > 0 {
			t.NoteUnweighted()
			t.FailIfAlone(0, "a threshold is given, but no column holds weights; name one with {weight_column}")
		}
		return NoColumn
	}
	switch {
	case len(candidates) > 1 && header.Cells != nil:
		first := cell.Quote(header.Cell(candidates[0]))
		second := cell.Quote(header.Cell(candidates[1]))
		t.FailAt(0, "%s and %s may both be the weight; choose with {weight_column}", first, second)
	case len(candidates) > 1:
		t.Notice(0, "column %d is taken as the weight; {weight_column} overrules that", candidates[0]+1)
	}
	return candidates[0]
}

// weightCandidates returns the unused columns that are named as weights, or else those with numbers.
func weightCandidates(rows scan.Rows, header scan.Row, c Columns) []int {
	var named, numeric []int
	for column := range max(rows.Widest(), len(header.Cells)) {
		name := header.Cell(column)
		// A column that the header leaves blank holds row numbers.
		leftBlank := column < len(header.Cells) && len(name) == 0
		if c.uses(column) || leftBlank || !header.Step() {
			continue
		}
		if RoleOf(name) == WeightRole {
			named = append(named, column)
		} else if rows.HasNumber(column) {
			numeric = append(numeric, column)
		}
	}
	if len(named) > 0 {
		return named
	}
	return numeric
}

// LearnDecimal looks in the sample for a number that shows its decimal mark, in the columns from first
// up to, but not including, end.
func LearnDecimal(t *scan.Table, first, end int) {
	for _, r := range t.Sample {
		for column := first; column < min(end, len(r.Cells)) && r.Step(); column++ {
			if t.Decimal != 0 {
				return
			}
			if _, proves, ok := cell.ParseNumber(r.Cells[column], 0); ok {
				t.Decimal = proves
			}
		}
	}
}
