package predict

import (
	"iter"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// evidenceFinder finds a large biclique that a missing edge would complete.
//
// The rest of the source's side must be neighbours of the target, and the rest of the target's side
// neighbours of the source. So it looks only at the links between those two neighbourhoods, each of
// which is the middle of a path of three edges.
type evidenceFinder struct {
	g *simpleGraph
	m *pool.Meter
	// isMarked has an entry a vertex, and is false between uses.
	isMarked []bool
	links    []link
	fullRows []int32
}

// link is an edge from a row to a column. The links of a row are next to each other.
type link struct{ row, column int32 }

// block is rows that all have links to the same columns.
type block struct{ rows, columns []int32 }

func (b *block) links() int { return len(b.rows) * len(b.columns) }

func newEvidenceFinder(m *pool.Meter, g *simpleGraph) *evidenceFinder {
	return &evidenceFinder{g: g, m: m, isMarked: pool.Make[bool](m, g.Len())}
}

// find returns the ascending sides, with the source and with the target, of a biclique that lacks
// only p and that no vertex can extend. Unless a path of three edges joins the ends of p, it is a star.
func (f *evidenceFinder) find(p pair) (left, right []int32) {
	bySource := f.grow(p.source, p.target)
	if bySource.links() == 0 {
		return f.star(p)
	}
	byTarget := f.grow(p.target, p.source)
	left, right = bySource.rows, bySource.columns
	if byTarget.links() > bySource.links() {
		left, right = byTarget.columns, byTarget.rows
	}
	for _, b := range []block{bySource, byTarget} {
		pool.Free(f.m, b.rows)
		pool.Free(f.m, b.columns)
	}
	return withVertex(left, p.source), withVertex(right, p.target)
}

// star returns the end of p that has more neighbours, against those neighbours and the other end.
func (f *evidenceFinder) star(p pair) (left, right []int32) {
	if f.g.Degree(p.source) >= f.g.Degree(p.target) {
		return []int32{p.source}, withVertex(f.g.Of(p.source), p.target)
	}
	return withVertex(f.g.Of(p.target), p.source), []int32{p.target}
}

// withVertex returns a copy of an ascending list with one more member.
func withVertex(side []int32, v int32) []int32 {
	at, _ := slices.BinarySearch(side, v)
	return slices.Concat(side[:at], []int32{v}, side[at:])
}

// grow adds to the side of u, each time, the row that keeps the most columns. It returns the block
// with the most links on that way.
func (f *evidenceFinder) grow(u, v int32) (best block) {
	links := f.linksBetween(f.g.Of(v), f.g.Of(u))
	// width is the number of columns that are left. It starts above that of any row.
	width := len(f.g.Of(u)) + 1
	for {
		row, kept := f.widestRow(links, width)
		if kept == 0 {
			return best
		}
		links = f.keepColumnsOf(row, links)
		width = kept
		f.keepIfLarger(&best, links, width)
	}
}

func (f *evidenceFinder) linksBetween(rows, columns []int32) []link {
	f.mark(columns, true)
	f.links = f.links[:0]
	for _, row := range rows {
		f.links = pool.Grow(f.m, f.links, min(f.g.Degree(row), len(columns)))
		for _, column := range f.g.Of(row) {
			if f.isMarked[column] {
				f.links = append(f.links, link{row: row, column: column})
			}
		}
		f.m.Spend(f.g.Degree(row))
	}
	f.mark(columns, false)
	return f.links
}

func (f *evidenceFinder) mark(vertices []int32, value bool) {
	for _, v := range vertices {
		f.isMarked[v] = value
	}
}

// rowsOf yields the links of each row.
func rowsOf(links []link) iter.Seq[[]link] {
	return func(yield func([]link) bool) {
		for start, end := 0, 0; start < len(links); start = end {
			for end < len(links) && links[end].row == links[start].row {
				end++
			}
			if !yield(links[start:end]) {
				return
			}
		}
	}
}

// widestRow returns the first row with the most links below a limit, and their number.
func (f *evidenceFinder) widestRow(links []link, below int) (row int32, width int) {
	for ofRow := range rowsOf(links) {
		if len(ofRow) > width && len(ofRow) < below {
			row = ofRow[0].row
			width = len(ofRow)
		}
		f.m.Spend(4 * len(ofRow))
	}
	return row, width
}

// keepColumnsOf drops, in place, the links to columns that the row lacks.
func (f *evidenceFinder) keepColumnsOf(row int32, links []link) []link {
	f.mark(f.g.Of(row), true)
	defer f.mark(f.g.Of(row), false)
	return slices.DeleteFunc(links, func(l link) bool { return !f.isMarked[l.column] })
}

// keepIfLarger offers best the block of the rows that have all the columns that are left.
func (f *evidenceFinder) keepIfLarger(best *block, links []link, width int) {
	var lastFull []link
	f.fullRows = f.fullRows[:0]
	for ofRow := range rowsOf(links) {
		if len(ofRow) == width {
			f.fullRows = pool.Append(f.m, f.fullRows, ofRow[0].row)
			lastFull = ofRow
		}
	}
	if len(f.fullRows)*width <= best.links() {
		return
	}
	best.rows, f.fullRows = f.fullRows, best.rows
	best.columns = pool.Grow(f.m, best.columns[:0], width)
	for _, l := range lastFull {
		best.columns = append(best.columns, l.column)
	}
}
