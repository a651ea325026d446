package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// builder makes the child of a wide node in three steps: countCandidates, buildRows and, if the
// child is wide too, buildColumns. Its slices are scratch space, passed from one step to the next.
type builder struct {
	meter *pool.Meter
	query *problem

	// tally is all zero between uses. It holds for each column a mask of rows, or their weight
	// (high half) and number (low half).
	tally   []uint64
	touched []int32
	// number is each parent column's number in the child, or -1; only touched columns are valid.
	number []int32
	// order lists the child's candidates as number of rows << 32 | parent column.
	order []uint64
	full  []int32

	// later and earlier hold the candidates and the excluded columns of each child row.
	later, laterStart     []int32
	earlier, earlierStart []int32
	// head is the first of the parent rows that a child row merges; next links it to the others.
	head, tail, next []int32

	slots    []uint64
	stamps   []uint32
	stamp    uint32
	common   []int32
	cursors  []int32
	gathered []uint64
	sorter   sorter
}

func newBuilder(m *pool.Meter, p *problem, columns int) builder {
	return builder{
		meter: m, query: p,
		tally: make([]uint64, columns), touched: make([]int32, columns+1),
		number: make([]int32, columns), stamps: make([]uint32, columns),
	}
}

// buildRoot treats the graph as a node whose columns are all still to come.
func buildRoot(m *pool.Meter, p *problem) *wide {
	whole := &wide{weight: slices.Repeat([]int32{1}, p.rows.Len()), blocked: make([]bool, p.rows.Len())}
	whole.rowStart, whole.cells = p.rows.Flat()
	if p.goal == listing {
		whole.memberStart = ascending(max(p.rows.Len()+1, p.columns.Len()))
		whole.members, whole.vertex = whole.memberStart, whole.memberStart
	}
	rows := make([]occurrence, p.rows.Len())
	for row := range rows {
		rows[row] = occurrence{int32(row), whole.rowStart[row]}
	}
	b := builder{meter: m, query: p, number: make([]int32, p.columns.Len()), later: make([]int32, 0, p.rows.Size()+mask.Slack)}
	for c := range int32(p.columns.Len()) {
		if degree := p.columns.Degree(c); degree > 0 {
			b.order = append(b.order, uint64(degree)<<32|uint64(c))
		}
	}
	root := &wide{}
	b.buildRows(root, whole, rows)
	b.buildColumns(root)
	return root
}

// countCandidates fills b.order with the later columns that can lead to a result below the rows. It
// returns those that have all the rows, and the rows' weight.
func (b *builder) countCandidates(n *wide, rows []occurrence) (full []int32, weight int) {
	tally, touched, found := b.tally, b.touched, 0
	for _, o := range rows {
		weight += int(n.weight[o.row])
		step, cells := uint64(n.weight[o.row])<<32|1, n.from(o)
		for _, c := range cells {
			t := tally[c]
			tally[c], touched[found] = t+step, c
			found += isZero(t)
		}
		b.meter.Spend(len(cells) + 4)
	}
	// A column with one row matters only if that row can still be a result on its own.
	const lone = 1 << 31
	for _, o := range rows {
		if !n.closed(o) {
			for _, c := range n.from(o) {
				tally[c] |= lone
			}
		}
	}
	b.order, b.full = b.order[:0], b.full[:0]
	for _, c := range touched[:found] {
		t := tally[c]
		tally[c], b.number[c] = 0, -1
		switch count := t & (lone - 1); {
		case int(count) == len(rows):
			b.full = append(b.full, c)
		case uint32(t) > 1 && int(t>>32) >= b.query.minRows:
			b.order = append(b.order, count<<32|uint64(c))
		}
	}
	return b.full, weight
}

// buildRows gives the child its rows. Parent rows with no candidate go. Those with the same
// candidates are always together in a result, so they become one row.
func (b *builder) buildRows(child, parent *wide, rows []occurrence) {
	b.sorter.sortByHighHalf(b.order)
	for i, key := range b.order {
		b.number[uint32(key)] = int32(i)
	}
	b.mergeRows(child, parent, rows)
	b.collectExcluded(child, parent, rows)
	child.columns = child.excluded + len(b.order)
	if b.query.goal != listing {
		return
	}
	child.vertex = resized(child.vertex, child.columns)
	for i, key := range b.order {
		child.vertex[child.excluded+i] = parent.vertex[uint32(key)]
	}
	child.members, child.memberStart = child.members[:0], append(child.memberStart[:0], 0)
	for _, first := range b.head {
		for i := first; i >= 0; i = b.next[i] {
			child.members = append(child.members, parent.membersOf(rows[i].row)...)
			b.meter.Spend(8)
		}
		child.memberStart = append(child.memberStart, int32(len(child.members)))
	}
}

func (b *builder) mergeRows(child, parent *wide, rows []occurrence) {
	b.resetSlots(len(rows))
	b.next, b.head, b.tail = resized(b.next, len(rows)), resized(b.head, len(rows)), resized(b.tail, len(rows))
	b.laterStart, child.weight = resized(b.laterStart, len(rows)+1), resized(child.weight, len(rows))
	b.laterStart[0] = 0
	later, number, slots, merged := b.later[:0], b.number, b.slots, int32(0)
	for i, o := range rows {
		cells, start := parent.from(o), len(later)
		b.meter.Spend(2*len(cells) + 16)
		later = slices.Grow(later, len(cells)+1)
		list, kept := later[start:start+len(cells)+1], 0
		for _, c := range cells {
			list[kept] = number[c]
			kept += int(uint32(^number[c]) >> 31)
		}
		if kept == 0 {
			continue
		}
		// All rows list their columns in the parent's order, so equal sets are equal lists.
		list, b.next[i] = list[:kept], -1
		hash := hashList(list) >> 32
		for at := hash; ; at++ {
			slot := &slots[at&uint64(len(slots)-1)]
			if *slot == 0 {
				later = later[:start+kept]
				b.head[merged], b.tail[merged], child.weight[merged] = int32(i), int32(i), parent.weight[o.row]
				merged++
				*slot, b.laterStart[merged] = hash<<32|uint64(merged), int32(len(later))
				break
			}
			if row := int32(*slot) - 1; *slot>>32 == hash && slices.Equal(later[b.laterStart[row]:b.laterStart[row+1]], list) {
				b.next[b.tail[row]], b.tail[row] = int32(i), int32(i)
				child.weight[row] += parent.weight[o.row]
				break
			}
		}
	}
	b.later, b.head, child.weight = later, b.head[:merged], child.weight[:merged]
}

// collectExcluded gives each child row the excluded columns that all its parent rows have, less
// those too small to cover anything but that row.
func (b *builder) collectExcluded(child, parent *wide, rows []occurrence) {
	child.blocked = resized(child.blocked, len(b.head))
	b.earlierStart = resized(b.earlierStart, len(b.head)+1)
	earlier, tally, touched, found := b.earlier[:0], b.tally, b.touched, 0
	b.earlierStart[0] = 0
	for row, first := range b.head {
		start := len(earlier)
		earlier = append(earlier, parent.before(rows[first])...)
		list := earlier[start:]
		b.meter.Spend(3*len(list) + 8)
		for i := b.next[first]; i >= 0 && len(list) > 0; i = b.next[i] {
			list = b.intersect(list, parent.before(rows[i]))
		}
		step := uint64(child.weight[row])<<32 | 1
		for _, c := range list {
			t := tally[c]
			tally[c], touched[found] = t+step, c
			found += isZero(t)
		}
		earlier = earlier[:start+len(list)]
		b.earlierStart[row+1] = int32(len(earlier))
		child.blocked[row] = len(list) > 0 || b.next[first] < 0 && parent.blocked[rows[first].row]
	}

	excluded, number := int32(0), b.number
	for _, c := range touched[:found] {
		t := tally[c]
		useful := int32(0)
		if uint32(t) > 1 {
			useful = 1
		}
		if int(t>>32) < b.query.minRows {
			useful = 0
		}
		tally[c], number[c] = 0, excluded|(useful-1)
		excluded += useful
	}
	kept, start := int32(0), int32(0)
	for row := range b.head {
		end := b.earlierStart[row+1]
		for _, c := range earlier[start:end] {
			earlier[kept] = number[c]
			kept += int32(uint32(^number[c]) >> 31)
		}
		b.meter.Spend(int(end - start))
		start, b.earlierStart[row+1] = end, kept
	}
	b.earlier, child.excluded = earlier, int(excluded)
}

// intersect filters list, in place, to the columns that other has too.
func (b *builder) intersect(list, other []int32) []int32 {
	if b.stamp++; b.stamp == 0 {
		clear(b.stamps)
		b.stamp++
	}
	stamps, stamp, kept := b.stamps, b.stamp, 0
	for _, c := range other {
		stamps[c] = stamp
	}
	for _, c := range list {
		list[kept] = c
		kept += isZero(uint64(stamps[c] ^ stamp))
	}
	b.meter.Spend(len(list) + len(other) + 4)
	return list[:kept]
}

// buildColumns lays out a wide child. Filling the rows column by column leaves them sorted.
func (b *builder) buildColumns(n *wide) {
	rows, candidates := len(n.weight), n.candidates()
	starts := resized(n.columnStart, candidates+2)
	clear(starts)
	for part := range slices.Chunk(b.later, 1<<16) {
		for _, c := range part {
			starts[c+2]++
		}
		b.meter.Spend(len(part))
	}
	for c := range candidates {
		starts[c+2] += starts[c+1]
	}
	occurrences := resized(n.occurrences, len(b.later))
	cells, cursors := resized(n.cells, len(b.later)+int(b.earlierStart[rows])), resized(b.cursors, rows)
	n.rowStart = resized(n.rowStart, rows+1)
	n.rowStart[0] = 0
	for row := range rows {
		later := b.later[b.laterStart[row]:b.laterStart[row+1]]
		for _, c := range later {
			occurrences[starts[c+1]].row = int32(row)
			starts[c+1]++
		}
		cursors[row] = n.rowStart[row] + int32(copy(cells[n.rowStart[row]:], b.earlier[b.earlierStart[row]:b.earlierStart[row+1]]))
		n.rowStart[row+1] = cursors[row] + int32(len(later))
		b.meter.Spend(2*len(later) + 8)
	}
	n.columnStart, n.occurrences, n.cells, b.cursors = starts, occurrences, cells, cursors

	n.repeats = resized(n.repeats, candidates)
	b.resetSlots(candidates)
	for x := range candidates {
		list, hash := n.rowsOf(x), uint64(0)
		for i := range list {
			row := list[i].row
			list[i].at, cells[cursors[row]] = cursors[row], int32(n.excluded+x)
			cursors[row]++
			hash = mix(hash, row)
		}
		n.repeats[x] = b.seenColumn(n, x, hash*multiplier>>32)
		b.meter.Spend(3*len(list) + 16)
	}
}

func (b *builder) seenColumn(n *wide, x int, hash uint64) bool {
	for at := hash; ; at++ {
		slot := &b.slots[at&uint64(len(b.slots)-1)]
		if *slot == 0 {
			*slot = hash<<32 | uint64(x+1)
			return false
		}
		if *slot>>32 == hash && slices.EqualFunc(n.rowsOf(int(int32(*slot))-1), n.rowsOf(x),
			func(a, b occurrence) bool { return a.row == b.row }) {
			return true
		}
	}
}

// resetSlots empties an open-addressing table for n entries of hash << 32 | index+1.
func (b *builder) resetSlots(n int) {
	b.slots = resized(b.slots, 2<<bits.Len(uint(n)))
	clear(b.slots)
}
