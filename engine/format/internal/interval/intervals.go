// Package interval has the formats that list intervals.
package interval

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// The columns of a table of intervals. Those before the group are required.
const (
	labelColumn = iota
	firstColumn
	lastColumn
	groupColumn
)

var columnNames = []string{"label", "first", "last", "group"}

// IsTable recognises the header that is written above intervals, since their rows look like weighted edges.
func IsTable(head detect.Head) bool {
	isSeparator := func(r rune) bool { return r == '\t' || r == ',' }
	names := strings.FieldsFunc(string(head.Line(0)), isSeparator)
	return slices.Equal(names, columnNames)
}

// Read reads "label first last", with both ends inclusive. A fourth column counts if its header is "group".
func Read(t *scan.Table, out *build.Sink) {
	out.Begin(build.Intervals)
	header := detect.TakeHeader(t)
	hasGroups := strings.EqualFold(string(header.Cell(groupColumn)), columnNames[groupColumn])
	width := groupColumn
	if hasGroups {
		width++
	} else {
		out.UnnamedGroup()
	}
	for r := range t.All {
		if len(r.Cells) < groupColumn {
			t.Fail("an interval needs a label, its first position and its last")
			return
		}
		if len(r.Cells) > width {
			t.Count("fields after an interval's last position are ignored")
			r.Cells = r.Cells[:width]
		}
		addRow(t.File, out, r)
	}
}

func addRow(f *scan.File, out *build.Sink, r scan.Row) {
	first := position(f, r.Cells[firstColumn])
	last := position(f, r.Cells[lastColumn])
	checkOrder(f, first, last)
	name := out.First(r.Cells[labelColumn])
	group := groupOf(out, r.Cell(groupColumn))
	out.AddInterval(graph.Interval{First: first, Last: last, Name: name, Group: group})
}

func groupOf(out *build.Sink, name []byte) int32 {
	if len(name) == 0 {
		return out.UnnamedGroup()
	}
	return out.Second(name)
}

func position(f *scan.File, text []byte) int64 {
	value, err := strconv.ParseInt(string(text), 10, 64)
	inRange := -graph.MaxCoordinate <= value && value <= graph.MaxCoordinate
	if err != nil || !inRange {
		f.Fail("%s is not a whole number between -2^40 and 2^40", cell.Quote(text))
	}
	return value
}

func checkOrder(f *scan.File, start, end int64) {
	if end < start {
		f.Fail("the interval ends at %d, before it starts at %d", end, start)
	}
}
