package matrix

import (
	"bytes"
	"iter"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// columnsBesideFlags returns the columns that keep a table with a header and several columns of flags
// from being a matrix, such as a film's year beside its genres.
func columnsBesideFlags(s detect.Sample) []int {
	header := s.Rows[0]
	body := s.Rows[1:]
	isOpen := !s.HasThreshold() && s.Kind != build.Collection
	if !isOpen || len(body) < 2 || len(header.Cells) < body.Widest() {
		return nil
	}
	if !s.Rows[:1].AllFrom(1, isName) || !detect.IsMostlyUnique(body, 0) && !body.AllIn(0, cell.IsFlag) {
		return nil
	}
	var others []int
	flags := 0
	for column := 1; column < len(header.Cells) && header.Step(); column++ {
		switch strays := countNonFlags(body, column); {
		case 2*strays > len(body):
			others = append(others, column)
		case strays == 0 && !body.AllIn(column, cell.IsEmpty):
			flags++
		}
	}
	if flags < 2 || 2*flags < len(others) {
		return nil
	}
	return others
}

func isName(text []byte) bool { return !cell.IsFraction(text) && len(text) > 0 }

func countNonFlags(rows scan.Rows, column int) int {
	count := 0
	for _, r := range rows {
		if text := r.Cell(column); !cell.IsFlag(text) && !cell.IsMissing(text) {
			count++
		}
	}
	return count
}

// weighFlagsBesideOthers leaves the table to the edge list if its second column holds labels.
func weighFlagsBesideOthers(s detect.Sample, others []int) detect.Evidence {
	const mostNamed = 30
	header := s.Rows[0]
	var names []string
	for _, column := range others[:min(len(others), mostNamed)] {
		name := header.Cells[column]
		if bytes.ContainsAny(name, ", ") || cell.IsWhole(name) || len(name) > mostNamed {
			name = numberLabel(column + 1)
		}
		names = append(names, string(name))
	}
	ignore := option.Textf("{ignore_columns=%s}", strings.Join(names, ","))
	if others[0] == 1 && !s.Rows[1:].IsNumeric(1) || detect.NamesEnds(scan.Row{Cells: header.Cells[:2]}) {
		reading := detect.Reading{Option: ignore, Edges: flagEdges(s.Rows, others)}
		return detect.Evidence{Strength: detect.UnevenRows, Arguable: true, Reading: reading}
	}
	doubt := option.Textf("columns of flags stand beside others, such as %s; %s reads the flags as a matrix, "+
		"{min_weight} reads all numbers as one, and {format=edges} the first two columns",
		cell.Quote(header.Cells[others[0]]), ignore)
	return detect.Evidence{Strength: detect.MatrixCells, Doubt: doubt, Line: header.Line}
}

func flagEdges(rows scan.Rows, others []int) iter.Seq2[[]byte, []byte] {
	return func(yield func(row, column []byte) bool) {
		for _, r := range rows[1:] {
			for column := 1; column < len(r.Cells); column++ {
				set, _ := cell.ParseFlag(r.Cells[column])
				_, isOther := slices.BinarySearch(others, column)
				if set && !isOther && !yield(r.Cells[0], rows[0].Cell(column)) {
					return
				}
			}
		}
	}
}
