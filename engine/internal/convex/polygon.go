package convex

import (
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Stacked on each other in a good order, the intervals of a biconvex graph form polygons, and a
// biclique is a rectangle inside one. That of the rows i to j, with its right side on row i and its
// left on row j, has the area (j-i+1) × (Last[i]-First[j]+1). Where both Last[i] and First[j]
// ascend, those areas form an inverse Monge matrix, whose row maxima SMAWK finds in linear time.

// IsStaircase reports whether no sorted interval lies strictly inside another, which makes them a
// bipartite permutation graph.
func IsStaircase(sorted []Interval) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i].Last < sorted[i-1].Last {
			return false
		}
	}
	return true
}

// band is the columns, from low up to but not including high, that are valid in a row of the matrix.
type band struct{ row, low, high int32 }

type matrix struct {
	rows  []Interval
	query Query
	best  Rectangle
	meter *pool.Meter
	// columns is a stack of the lists that SMAWK's levels keep, and winner each band's best column.
	columns, winner []int32
	bands           []band
}

func (x *matrix) rectangle(i, j int32) Rectangle {
	return Rectangle{Interval{x.rows[j].First, x.rows[i].Last}, int64(j - i + 1)}
}

// prefers reports whether the column b, which lies after a, is the better in a band's row. A column
// outside the band loses in a way that keeps the matrix totally monotone, if bands move rightwards.
func (x *matrix) prefers(r band, a, b int32) bool {
	if a < r.low || b >= r.high {
		return a < r.low
	}
	last := x.rows[r.row].Last + 1
	return product(int64(b-r.row+1), last-x.rows[b].First).above(product(int64(a-r.row+1), last-x.rows[a].First))
}

// search offers the best rectangle of each band among the columns from low up to high.
func (x *matrix) search(bands []band, low, high int32) {
	if len(bands) == 0 {
		return
	}
	x.columns, x.winner = slices.Grow(x.columns[:0], int(high-low)+2*len(bands)), slices.Grow(x.winner[:0], len(bands))[:len(bands)]
	for j := low; j < high; j++ {
		x.columns = append(x.columns, j)
	}
	x.smawk(bands, 1, 0)
	for i, r := range bands {
		x.best.offer(x.query, x.rectangle(r.row, x.winner[i]))
	}
}

// smawk (Aggarwal et al., 1987) solves every step-th band, with the columns on the stack from first on.
func (x *matrix) smawk(bands []band, step, first int) {
	rows, own := len(bands)/step, len(x.columns)
	if rows == 0 {
		return
	}
	at := func(i int) int { return (i+1)*step - 1 }
	for c := first; c < own; c++ {
		column := x.columns[c]
		for top := len(x.columns) - 1; top >= own && x.prefers(bands[at(top-own)], x.columns[top], column); top-- {
			x.columns = x.columns[:top]
		}
		if x.meter.Spend(16); len(x.columns)-own < rows {
			x.columns = append(x.columns, column)
		}
	}
	end := len(x.columns)
	x.smawk(bands, 2*step, own)
	c := own
	for i := 0; i < rows; i += 2 {
		stop := x.columns[end-1]
		if i+1 < rows {
			stop = x.winner[at(i+1)]
		}
		best := x.columns[c]
		for x.columns[c] < stop {
			if c++; x.prefers(bands[at(i)], best, x.columns[c]) {
				best = x.columns[c]
			}
		}
		x.winner[at(i)] = best
		x.meter.Spend(16)
	}
}

// Staircase returns the maximum edge biclique of sorted intervals that are a staircase, in O(n) time.
func Staircase(m *pool.Meter, sorted []Interval, q Query) Rectangle {
	x := &matrix{rows: sorted, query: q, meter: m}
	bands, high := make([]band, 0, len(sorted)), 0
	for i, v := range sorted {
		for high < len(sorted) && v.Last-sorted[high].First+1 >= q.Length {
			high++
		}
		if low := int64(i) + q.Count - 1; low < int64(high) {
			bands = append(bands, band{int32(i), int32(low), int32(high)})
		}
	}
	x.search(bands, 0, int32(len(sorted)))
	return x.best
}

// Stack orders sorted intervals so that those at any one position are consecutive. It returns the
// connected polygons, or false if the graph is not biconvex.
//
// In such an order a staircase runs from the longest interval that starts first to the longest that
// ends last, and the other intervals form two nested piles, one on each of those two.
func Stack(m *pool.Meter, sorted []Interval) (polygons [][]Interval, ok bool) {
	stacked := make([]Interval, 0, len(sorted))
	for len(sorted) > 0 {
		n, reach := 1, sorted[0].Last
		for ; n < len(sorted) && sorted[n].First <= reach; n++ {
			reach = max(reach, sorted[n].Last)
		}
		m.Spend(16 * n)
		start := len(stacked)
		if stacked, ok = appendPolygon(stacked, sorted[:n], reach); !ok {
			return nil, false
		}
		polygons, sorted = append(polygons, stacked[start:]), sorted[n:]
	}
	return polygons, true
}

func appendPolygon(dst, sorted []Interval, reach int64) (_ []Interval, ok bool) {
	top, bottom := 0, slices.IndexFunc(sorted, func(v Interval) bool { return v.Last == reach })
	for top+1 < len(sorted) && sorted[top+1].First == sorted[0].First {
		top++
	}
	stairs, rest := make([]Interval, 0, len(sorted)), make([]Interval, 0, len(sorted))
	for i, v := range sorted {
		if i == top || i > top && i <= bottom && v.Last >= stairs[len(stairs)-1].Last {
			stairs = append(stairs, v)
		} else {
			rest = append(rest, v)
		}
	}
	// A pile needs the longer of two intervals with the same start first.
	for start, end := 0, 0; start < len(rest); start = end {
		for end < len(rest) && rest[end].First == rest[start].First {
			end++
		}
		slices.Reverse(rest[start:end])
	}
	start, upper, lower := len(dst), stairs[0], stairs[len(stairs)-1]
	for _, v := range rest {
		// Where both piles fit, the tighter leaves more room for what follows.
		switch {
		case upper.Contains(v) && (!lower.Contains(v) || upper.Last <= lower.Last):
			dst, upper = append(dst, v), v
		case lower.Contains(v):
			stairs, lower = append(stairs, v), v
		default:
			return nil, false
		}
	}
	slices.Reverse(dst[start:])
	return append(dst, stairs...), true
}

// Polygons returns the maximum edge biclique of what Stack returned, in O(n log n) time.
func Polygons(m *pool.Meter, polygons [][]Interval, q Query) (best Rectangle) {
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
	// First falls to the valley and then rises; Last rises to the peak and then falls.
	rows, valley, peak := x.rows, 0, 0
	for i, v := range rows {
		if v.First < rows[valley].First {
			valley = i
		}
		if v.Last > rows[peak].Last {
			peak = i
		}
	}
	// firstOf returns the first index from low on that passes a test which later ones pass too.
	firstOf := func(low int, test func(Interval) bool) int {
		return low + sort.Search(len(rows)-low, func(i int) bool { return test(rows[low+i]) })
	}
	bands := make([]band, 0, peak+1)
	for i, v := range rows {
		x.meter.Spend(200)
		// The rectangle with both sides on row i.
		end := firstOf(i, func(w Interval) bool { return !w.Contains(v) })
		x.best.offer(x.query, Rectangle{v, int64(end - i)})
		if i > peak {
			continue
		}
		low := max(int64(firstOf(max(valley, i), func(w Interval) bool { return w.First >= v.First })), int64(i)+x.query.Count-1)
		high := min(firstOf(peak, func(w Interval) bool { return w.Last < v.Last }),
			firstOf(valley, func(w Interval) bool { return v.Last-w.First+1 < x.query.Length }))
		if low < int64(high) {
			bands = append(bands, band{int32(i), int32(low), int32(high)})
		}
	}
	x.searchBands(bands, int32(valley), int32(len(rows)))
}

// searchBands handles bands that move in any way. It halves the columns, and searches each band in
// the O(log n) pieces that it covers whole.
func (x *matrix) searchBands(bands []band, low, high int32) {
	// The lists of all levels share one stack.
	start := len(x.bands)
	defer func() { x.bands = x.bands[:start] }()
	for _, r := range bands {
		if r.low <= low && high <= r.high {
			x.bands = append(x.bands, r)
		}
	}
	x.search(x.bands[start:], low, high)
	x.bands = x.bands[:start]
	for _, r := range bands {
		if r.low < high && low < r.high && (low < r.low || r.high < high) {
			x.bands = append(x.bands, r)
		}
	}
	x.meter.Spend(4 * len(bands))
	if partial := x.bands[start:]; len(partial) > 0 {
		x.searchBands(partial, low, (low+high)/2)
		x.searchBands(partial, (low+high)/2, high)
	}
}
