package biclique

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// builder makes the child of a wide node in three steps: countCandidates, buildRows and, if the
// child is wide too, buildColumns. Its slices are scratch space, passed from one step to the next.
// The hot loops copy them to local variables, which the compiler can keep in registers.
type builder struct {
	meter *pool.Meter
	query *problem

	// tally is all zero between uses. It holds for each column a mask of rows, or their weight
	// (high half) and number (low half).
	tally []uint64
	// touched lists the columns whose tally is in use. It has a place to spare for a filter to write to.
	touched []int32
	// number is each parent column's number in the child, or -1; only touched columns are valid.
	number []int32
	// order lists the child's candidates as number of rows << 32 | parent column.
	order []uint64
	// full lists the parent columns that have all the child's rows.
	full []int32

	// later and earlier hold the candidates and the excluded columns of each child row.
	later, laterStart     []int32
	earlier, earlierStart []int32
	// head and tail are the first and last of the parent rows that a child row merges. next links
	// each of those to the one after it, and is -1 at the tail.
	head, tail, next []int32

	// slots is an open-addressing table whose entries are hash << 32 | index+1, or 0 where empty.
	slots []uint64
	// stamps is a set of columns: those that hold stamp. Raising stamp empties it.
	stamps []uint32
	stamp  uint32
	// nextCell is the place in each row that buildColumns fills next.
	nextCell []int32

	common   []int32
	gathered []uint64
	sorter   sorter
}

func newBuilder(m *pool.Meter, p *problem, columns int) builder {
	return builder{
		meter:   m,
		query:   p,
		sorter:  sorter{meter: m},
		tally:   pool.Make[uint64](m, columns),
		touched: pool.Make[int32](m, columns+1),
		number:  pool.Make[int32](m, columns),
		stamps:  pool.Make[uint32](m, columns),
	}
}

func (b *builder) laterOf(row int) []int32 {
	return b.later[b.laterStart[row]:b.laterStart[row+1]]
}

func (b *builder) earlierOf(row int) []int32 {
	return b.earlier[b.earlierStart[row]:b.earlierStart[row+1]]
}

// buildRoot treats the graph as a node whose columns are all still to come, and returns its child.
func buildRoot(m *pool.Meter, p *problem) *wideNode {
	whole := &wideNode{
		weight:  pool.Make[int32](m, p.rows.Len()),
		blocked: pool.Make[bool](m, p.rows.Len()),
	}
	whole.rowStart, whole.cells = p.rows.Flat()
	if p.goal == listing {
		// Each row and column is still the vertex of its own number.
		identity := ascending(m, max(p.rows.Len()+1, p.columns.Len()))
		whole.memberStart = identity
		whole.members = identity
		whole.vertex = identity
	}
	rows := pool.Make[occurrence](m, p.rows.Len())
	for row := range rows {
		whole.weight[row] = 1
		rows[row] = occurrence{row: int32(row), at: whole.rowStart[row]}
	}
	b := builder{
		meter:  m,
		query:  p,
		sorter: sorter{meter: m},
		number: pool.Make[int32](m, p.columns.Len()),
		later:  pool.Make[int32](m, p.rows.Size()+mask.Slack)[:0],
		order:  pool.Make[uint64](m, p.columns.Len())[:0],
	}
	for c := range int32(p.columns.Len()) {
		if degree := p.columns.Degree(c); degree > 0 {
			b.order = append(b.order, uint64(degree)<<32|uint64(c))
		}
	}
	root := &wideNode{}
	b.buildRows(root, whole, rows)
	b.buildColumns(root)
	return root
}

// countCandidates fills b.order with the later columns that can lead to a result below the rows. It
// returns those that have all the rows, and the rows' weight.
func (b *builder) countCandidates(n *wideNode, rows []occurrence) (full []int32, weight int) {
	// A column with one row matters only if that row can still be a result on its own. This bit
	// says so, and lifts the low half of the tally above 1 as a second row would.
	const hasOpenRow = 1 << 31
	tally := b.tally
	touched := b.touched
	found := 0
	for _, o := range rows {
		weight += int(n.weight[o.row])
		step := uint64(n.weight[o.row])<<32 | 1
		open := uint64(hasOpenRow)
		if n.blockedAt(o) {
			open = 0
		}
		cells := n.from(o)
		for _, c := range cells {
			t := tally[c]
			touched[found] = c
			tally[c] = (t + step) | open
			found += isZero(t)
		}
		b.meter.Spend(len(cells) + 4)
	}
	b.order = pool.Grow(b.meter, b.order[:0], found)
	b.full = pool.Grow(b.meter, b.full[:0], found)
	for _, c := range touched[:found] {
		t := tally[c]
		tally[c] = 0
		b.number[c] = -1
		rowCount := t & (hasOpenRow - 1)
		rowWeight := int(t >> 32)
		matters := uint32(t) > 1
		switch {
		case int(rowCount) == len(rows):
			b.full = append(b.full, c)
		case matters && rowWeight >= b.query.minRows:
			b.order = append(b.order, rowCount<<32|uint64(c))
		}
	}
	return b.full, weight
}

// intersect filters list, in place, to the columns that other has too.
func (b *builder) intersect(list, other []int32) []int32 {
	b.stamp++
	if b.stamp == 0 {
		// The stamp has wrapped around, so old ones could match again.
		clear(b.stamps)
		b.stamp++
	}
	stamps := b.stamps
	stamp := b.stamp
	for _, c := range other {
		stamps[c] = stamp
	}
	kept := 0
	for _, c := range list {
		list[kept] = c
		kept += isZero(uint64(stamps[c] ^ stamp))
	}
	b.meter.Spend(len(list) + len(other) + 4)
	return list[:kept]
}

// resetSlots empties b.slots for n entries. Its length is a power of two, and it stays under half full.
func (b *builder) resetSlots(n int) {
	b.slots = resized(b.meter, b.slots, 2<<bits.Len(uint(n)))
	clear(b.slots)
}
