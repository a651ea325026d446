package biclique

import "github.com/graphseam/graphseam/engine/internal/pool"

// reporter takes one worker's results to wherever the goal wants them.
type reporter struct {
	*problem
	cursor *pool.Cursor
	// sizes is set for the goal sizing, and encode for listing.
	sizes  *histogram
	encode func([]byte, Biclique) []byte
	// rowVertices and columnVertices start with the sides of the result that is being emitted.
	rowVertices, columnVertices []int32
	// exclusive is set only in a search for that Subset.
	exclusive []int32
}

func newReporter(p *problem, c *pool.Cursor, setOutput func(*reporter)) reporter {
	r := reporter{problem: p, cursor: c}
	setOutput(&r)
	return r
}

// fits reports whether a result's sizes are within the query's bounds.
func (r *reporter) fits(rows, columns int) bool {
	if rows < r.minRows || rows > r.maxRows {
		return false
	}
	return columns >= r.minColumns && columns <= r.maxColumns
}

// record takes the sizes of a result, and counts it if it fits. When listing it counts nothing, and
// reports whether the members must now be emitted.
func (r *reporter) record(rows, columns int) bool {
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

// emit delivers the result of the given sizes, whose listed sides are in rowVertices and columnVertices.
func (r *reporter) emit(rows, columns int) {
	var b Biclique
	if r.listsRows {
		b.Left = r.rowVertices[:rows]
	} else {
		b.LeftSize = rows
	}
	if r.listsColumns {
		b.Right = r.columnVertices[:columns]
	} else {
		b.RightSize = columns
	}
	if r.rowsAreRight {
		b = Biclique{Left: b.Right, Right: b.Left, LeftSize: b.RightSize, RightSize: b.LeftSize}
	}
	b.Exclusive = r.exclusive
	if r.dropMirrors && b.Left[0] > b.Right[0] {
		return
	}
	if r.cursor.Wants() {
		r.cursor.Emit(r.encode(r.cursor.Buffer(), b))
	}
}
