package biclique

import "github.com/graphseam/graphseam/engine/internal/pool"

// reporter takes one worker's results to wherever the goal wants them.
type reporter struct {
	*problem
	cursor *pool.Cursor
	sizes  *histogram
	encode func([]byte, Biclique) []byte
}

func newReporter(p *problem, c *pool.Cursor, equip func(*reporter)) reporter {
	r := reporter{problem: p, cursor: c}
	equip(&r)
	return r
}

func (r *reporter) fits(rows, columns int) bool {
	return rows >= r.minRows && rows <= r.maxRows && columns >= r.minColumns && columns <= r.maxColumns
}

// wanted counts a result that fits, and reports whether its members must now be emitted.
func (r *reporter) wanted(rows, columns int) bool {
	if !r.fits(rows, columns) || r.cursor.Replaying() {
		return false
	}
	if r.goal == listing {
		return true
	}
	r.cursor.Tally()
	if r.goal == sizing {
		if r.rowsAreRight {
			rows, columns = columns, rows
		}
		r.sizes.add(rows, columns)
	}
	return false
}

func (r *reporter) emit(rows, columns []int32) {
	if r.rowsAreRight {
		rows, columns = columns, rows
	}
	if (!r.dropMirrors || rows[0] <= columns[0]) && r.cursor.Wants() {
		r.cursor.Emit(r.encode(r.cursor.Buffer(), Biclique{rows, columns}))
	}
}

// histogram keeps the common small sizes out of the map.
type histogram struct {
	small [64][64]uint64
	large map[[2]int]uint64
}

func (h *histogram) add(left, right int) {
	if left|right < len(h.small) {
		h.small[left][right]++
		return
	}
	h.large[[2]int{left, right}]++
}

func (h *histogram) addTo(total map[[2]int]uint64) {
	for left := range h.small {
		for right, count := range h.small[left] {
			if count > 0 {
				total[[2]int{left, right}] += count
			}
		}
	}
	for size, count := range h.large {
		total[size] += count
	}
}
