package biclique

import "github.com/graphseam/graphseam/engine/internal/pool"

// wideNode is the subgraph of a search node. Columns below excluded are the paper's Q; the others are
// its P, in the order in which they are tried. Candidate x is column excluded+x.
type wideNode struct {
	// cells lists the columns of each row: those of Q in any order, then those of P ascending.
	cells    []int32
	rowStart []int32
	// weight is the number of vertices that a row stands for.
	weight []int32
	// blocked marks the rows that cannot be a result on their own, because a column that was
	// dropped for having no other row would extend it.
	blocked []bool

	excluded, columns int
	// occurrences lists the rows of each candidate, in ascending order.
	occurrences []occurrence
	columnStart []int32
	// repeats marks the candidates that have the same rows as an earlier one.
	repeats []bool

	// planes, unless it is empty, holds the cells as bits: a word for each row, for each 64 columns.
	planes []uint64

	// Only for listing: the vertices of each row, and the vertex of each column of P.
	members     []int32
	memberStart []int32
	vertex      []int32
}

// occurrence places a candidate in a row: the cells before at are its Q, those after it its P.
type occurrence struct{ row, at int32 }

func (n *wideNode) candidates() int { return n.columns - n.excluded }

func (n *wideNode) rowsOf(candidate int) []occurrence {
	return n.occurrences[n.columnStart[candidate]:n.columnStart[candidate+1]]
}

// before returns the columns of a row that are excluded once the search has reached o.
func (n *wideNode) before(o occurrence) []int32 { return n.cells[n.rowStart[o.row]:o.at] }

// from returns the other columns of that row: the candidate at o, and the later ones.
func (n *wideNode) from(o occurrence) []int32 { return n.cells[o.at:n.rowStart[o.row+1]] }

// blockedAt reports whether the row alone is no result once the search has reached o.
func (n *wideNode) blockedAt(o occurrence) bool { return n.blocked[o.row] || o.at > n.rowStart[o.row] }

func (n *wideNode) membersOf(row int32) []int32 {
	return n.members[n.memberStart[row]:n.memberStart[row+1]]
}

// freed reports whether the node's memory was given up while the search was below it.
func (n *wideNode) freed() bool { return n.cells == nil }

// bytes quickly estimates the memory held. weight stands in for the other slices with an element for each row.
func (n *wideNode) bytes() int {
	numbers := cap(n.cells) + 3*cap(n.weight) + cap(n.members)
	return 4*numbers + 8*(cap(n.occurrences)+cap(n.planes))
}

// reservedBytes is the exact memory held.
func (n *wideNode) reservedBytes() int64 {
	ofRows := cap(n.cells) + cap(n.rowStart) + cap(n.weight) + cap(n.members) + cap(n.memberStart)
	ofColumns := cap(n.columnStart) + cap(n.vertex)
	ofCells := pool.Bytes(n.occurrences) + pool.Bytes(n.planes)
	marks := cap(n.blocked) + cap(n.repeats)
	return pool.SizeOf[int32](ofRows+ofColumns) + pool.SizeOf[bool](marks) + ofCells
}

func (n *wideNode) free(m *pool.Meter) {
	m.Give(n.reservedBytes())
	*n = wideNode{}
}
