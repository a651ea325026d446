package format

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/graphseam/graphseam/engine/graph"
)

// readIntervals reads "label first last", with both ends inclusive.
func readIntervals(t *table) {
	t.begin(intervals, false)
	t.takeHeader()
	group := t.right.Number(nil)
	for r := range t.rows {
		if len(r.cells) < 3 {
			t.fail("an interval needs a label, its first position and its last")
			return
		}
		if len(r.cells) > 3 {
			t.count("fields after an interval's last position are ignored")
		}
		first, last := t.coordinate(r.cells[1]), t.coordinate(r.cells[2])
		if last < first {
			t.fail("the interval ends at %d, before it starts at %d", last, first)
		}
		t.addInterval(graph.Interval{First: first, Last: last, Name: t.first(r.cells[0]), Group: group})
	}
}

func isBEDRecord(line []byte) bool {
	fields := bytes.Fields(line)
	return len(fields) >= 3 && isWhole(fields[1]) && isWhole(fields[2])
}

// readBED keeps BED's positions, which count from 0, and turns its excluded end into an included one.
func readBED(f *file) {
	f.begin(intervals, false)
	var r row
	for f.nextContent() {
		if r = tabbed(f.text, r.cells); len(r.cells) < 3 {
			r.cells = bytes.Fields(f.text)
		}
		if !isBEDRecord(f.text) && (bytes.HasPrefix(f.text, []byte("track")) || bytes.HasPrefix(f.text, []byte("browser"))) {
			continue
		}
		if len(r.cells) < 3 {
			f.fail("a BED line needs a chromosome, a start and an end")
			return
		}
		start, end, name := f.coordinate(r.cells[1]), f.coordinate(r.cells[2]), r.cell(3)
		if len(name) == 0 || string(name) == "." {
			name = fmt.Appendf(nil, "%s:%d-%d", r.cells[0], start, end)
		}
		switch {
		case end < start:
			f.fail("the interval ends at %d, before it starts at %d", end, start)
		case end == start:
			f.count("an interval of no length is ignored")
		default:
			f.addInterval(graph.Interval{First: start, Last: end - 1, Name: f.first(name), Group: f.second(r.cells[0])})
		}
	}
}

func (f *file) coordinate(text []byte) int64 {
	value, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil || value > graph.MaxCoordinate || value < -graph.MaxCoordinate {
		f.fail("%s is not a whole number between -2^40 and 2^40", quote(text))
	}
	return value
}

func (f *file) addInterval(interval graph.Interval) {
	if f.claimed(len(f.intervals) + 1) {
		f.intervals = append(f.intervals, interval)
	}
}
