package convex

import (
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Polygons returns the maximum edge biclique of what Stack returned, in O(n log n) time. It turns
// each polygon upside down.
func Polygons(m *pool.Meter, polygons [][]Interval, q Query) Rectangle {
	defer m.GiveBackTo(m.Held())
	x := &matrix{query: q, meter: m}
	for _, rows := range polygons {
		x.rows = rows
		x.searchPolygon()
		// Upside down, the rectangles that lean the other way have the same form.
		slices.Reverse(rows)
		x.searchPolygon()
	}
	return x.best
}

func (x *matrix) searchPolygon() {
	rows := x.rows
	leftmost, rightmost := extremeRows(rows)
	// firstFrom returns the first row from start on that passes a test which later ones pass too.
	firstFrom := func(start int, test func(Interval) bool) int {
		return start + sort.Search(len(rows)-start, func(i int) bool { return test(rows[start+i]) })
	}
	x.polygonBands = pool.Grow(x.meter, x.polygonBands, rightmost+1)
	bands := x.polygonBands
	for i, v := range rows {
		x.meter.Spend(200)
		// The rectangle with both sides on row i.
		end := firstFrom(i, func(w Interval) bool { return !w.Contains(v) })
		x.best.offer(x.query, Rectangle{Interval: v, Count: int64(end - i)})
		if i > rightmost {
			continue
		}
		// The rectangles with only their right side on row i, which must stay inside the polygon
		// and meet the query.
		startsLater := firstFrom(max(leftmost, i), func(w Interval) bool { return w.First >= v.First })
		endsSooner := firstFrom(rightmost, func(w Interval) bool { return w.Last < v.Last })
		tooShort := firstFrom(leftmost, func(w Interval) bool { return v.Last-w.First+1 < x.query.Length })
		low := max(int64(startsLater), int64(i)+x.query.Count-1)
		high := min(endsSooner, tooShort)
		if low < int64(high) {
			bands = append(bands, band{row: int32(i), low: int32(low), high: int32(high)})
		}
	}
	x.searchAnyBands(bands, int32(leftmost), int32(len(rows)))
}

// extremeRows returns the rows at which a polygon's borders turn: First falls until leftmost and then
// rises, and Last rises until rightmost and then falls.
func extremeRows(rows []Interval) (leftmost, rightmost int) {
	for i, v := range rows {
		if v.First < rows[leftmost].First {
			leftmost = i
		}
		if v.Last > rows[rightmost].Last {
			rightmost = i
		}
	}
	return leftmost, rightmost
}
