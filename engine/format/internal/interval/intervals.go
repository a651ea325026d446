// Package interval has the formats that list intervals.
package interval

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// Read reads "label first last", with both ends inclusive.
func Read(t *scan.Table, out *build.Sink) {
	out.Begin(build.Intervals)
	detect.TakeHeader(t)
	group := out.UnnamedGroup()
	for r := range t.All {
		if len(r.Cells) < 3 {
			t.Fail("an interval needs a label, its first position and its last")
			return
		}
		if len(r.Cells) > 3 {
			t.Count("fields after an interval's last position are ignored")
		}
		first := position(t.File, r.Cells[1])
		last := position(t.File, r.Cells[2])
		checkOrder(t.File, first, last)
		name := out.First(r.Cells[0])
		out.AddInterval(graph.Interval{First: first, Last: last, Name: name, Group: group})
	}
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
