package detect

import (
	"iter"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// Reading is what one way to read a table would make of its sample, for a close call.
type Reading struct {
	// Option chooses this way.
	Option option.Text
	// Edges yields the two labels of each edge.
	Edges iter.Seq2[[]byte, []byte]
}

// RowEdges links the first cell of each row to the cells from first up to, but not including, end.
// With a first of 0 a row is named by its number instead.
func RowEdges(rows scan.Rows, first, end int) iter.Seq2[[]byte, []byte] {
	return func(yield func(left, right []byte) bool) {
		for i, r := range rows {
			name := r.Cell(0)
			if first == 0 {
				name = strconv.AppendInt(nil, int64(i+1), 10)
			}
			for column := first; column < min(end, len(r.Cells)); column++ {
				if len(r.Cells[column]) > 0 && !yield(name, r.Cells[column]) {
					return
				}
			}
		}
	}
}

// describe gives a reading's option, its sizes and its first edge.
func (r Reading) describe(b *budget.Budget) option.Text {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	lefts := map[string]bool{}
	rights := map[string]bool{}
	note := func(side map[string]bool, label []byte) {
		if !side[string(label)] {
			budget.Put(scratch, side, budget.Keep(scratch, label), true)
		}
	}
	edges := 0
	example := ""
	for left, right := range r.Edges {
		if !scratch.Step() {
			break
		}
		if edges == 0 {
			example = ", such as " + cell.Quote(left) + " to " + cell.Quote(right)
		}
		edges++
		note(lefts, left)
		note(rights, right)
	}
	return option.Textf("%s gives %d left, %d right and %d edges%s", r.Option, len(lefts), len(rights), edges, example)
}

func describeAll(t *scan.Table, evidence []Evidence) option.Text {
	text := option.Textf("of the first %d rows,", len(t.Sample))
	separator := " "
	for _, e := range evidence {
		text += option.Textf("%s%s", separator, e.Reading.describe(t.Budget))
		separator = "; "
	}
	return text
}
