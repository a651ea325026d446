package convex

import "github.com/graphseam/graphseam/engine/internal/pool"

// Stacked on each other in a good order, the intervals of a biconvex graph form polygons, and a
// biclique is a rectangle inside one. That of the rows i to j, with its right side on row i and its
// left on row j, has the area (j-i+1) × (Last[i]-First[j]+1). Where both Last[i] and First[j]
// ascend, those areas form an inverse Monge matrix, whose row maxima SMAWK finds in linear time.

// band is the columns, from low up to but not including high, that are valid in a row of the matrix.
type band struct{ row, low, high int32 }

// matrix is the areas of the rectangles in a polygon, which are computed when they are needed.
type matrix struct {
	rows  []Interval
	query Query
	best  Rectangle
	meter *pool.Meter
	// columns is a stack of the lists that SMAWK's levels keep, and winner each band's best column.
	columns, winner []int32
	// bands is a stack of the lists that the levels of searchAnyBands keep.
	bands []band
	// polygonBands is empty, and lends its memory to the bands of one polygon after another.
	polygonBands []band
}

func (x *matrix) rectangle(i, j int32) Rectangle {
	return Rectangle{
		Interval: Interval{First: x.rows[j].First, Last: x.rows[i].Last},
		Count:    int64(j - i + 1),
	}
}

// prefersLater reports whether the column b, which lies after a, is the better in a band's row. A column
// outside the band loses in a way that keeps the matrix totally monotone, if bands move rightwards.
func (x *matrix) prefersLater(r band, a, b int32) bool {
	if a < r.low {
		return true
	}
	if b >= r.high {
		return false
	}
	end := x.rows[r.row].Last + 1
	later := product(int64(b-r.row+1), end-x.rows[b].First)
	earlier := product(int64(a-r.row+1), end-x.rows[a].First)
	return later.exceeds(earlier)
}

// search offers the best rectangle of each band among the columns from low up to high.
func (x *matrix) search(bands []band, low, high int32) {
	if len(bands) == 0 {
		return
	}
	// Each level keeps at most a column for each of its bands, and has half the bands of the last.
	x.columns = pool.Grow(x.meter, x.columns[:0], int(high-low)+2*len(bands))
	x.winner = pool.Grow(x.meter, x.winner[:0], len(bands))[:len(bands)]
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
	rows := len(bands) / step
	if rows == 0 {
		return
	}
	bandOf := func(row int) int { return (row+1)*step - 1 }

	// Reduce: push this level's own list, of at most one column for each row.
	own := len(x.columns)
	for c := first; c < own; c++ {
		column := x.columns[c]
		for top := len(x.columns) - 1; top >= own; top-- {
			if !x.prefersLater(bands[bandOf(top-own)], x.columns[top], column) {
				break
			}
			x.columns = x.columns[:top]
		}
		x.meter.Spend(16)
		if len(x.columns)-own < rows {
			x.columns = append(x.columns, column)
		}
	}
	end := len(x.columns)

	x.smawk(bands, 2*step, own)

	// Interpolate: the winner of an even row lies between those of the odd rows around it.
	c := own
	for row := 0; row < rows; row += 2 {
		stop := x.columns[end-1]
		if row+1 < rows {
			stop = x.winner[bandOf(row+1)]
		}
		best := x.columns[c]
		for x.columns[c] < stop {
			c++
			if x.prefersLater(bands[bandOf(row)], best, x.columns[c]) {
				best = x.columns[c]
			}
		}
		x.winner[bandOf(row)] = best
		x.meter.Spend(16)
	}
}

// searchAnyBands handles bands that move in any way. It halves the columns, and searches each band in
// the O(log n) pieces that it covers whole.
func (x *matrix) searchAnyBands(bands []band, low, high int32) {
	start := len(x.bands)
	for _, r := range bands {
		if r.covers(low, high) {
			x.bands = append(pool.Grow(x.meter, x.bands, 1), r)
		}
	}
	x.search(x.bands[start:], low, high)
	x.bands = x.bands[:start]

	for _, r := range bands {
		if r.overlaps(low, high) && !r.covers(low, high) {
			x.bands = append(pool.Grow(x.meter, x.bands, 1), r)
		}
	}
	x.meter.Spend(4 * len(bands))
	if partial := x.bands[start:]; len(partial) > 0 {
		middle := (low + high) / 2
		x.searchAnyBands(partial, low, middle)
		x.searchAnyBands(partial, middle, high)
	}
	x.bands = x.bands[:start]
}

func (r band) covers(low, high int32) bool   { return r.low <= low && high <= r.high }
func (r band) overlaps(low, high int32) bool { return r.low < high && low < r.high }
