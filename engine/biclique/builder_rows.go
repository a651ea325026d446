package biclique

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// buildRows gives the child its rows. Parent rows with no candidate go. Those with the same
// candidates are always together in a result, so they become one row.
func (b *builder) buildRows(child, parent *wideNode, rows []occurrence) {
	b.sorter.sortByHighHalf(b.order)
	for i, key := range b.order {
		b.number[uint32(key)] = int32(i)
	}
	b.mergeRows(child, parent, rows)
	touched := b.collectExcluded(child, parent, rows)
	child.excluded = b.numberExcluded(touched)
	b.renumberEarlier()
	child.columns = child.excluded + len(b.order)
	if b.query.listsColumns {
		b.collectColumnVertices(child, parent)
	}
	if b.query.listsRows {
		b.collectRowVertices(child, parent, rows)
	}
}

// mergeRows makes one child row of each distinct list of candidates. It fills b.later, the links
// from b.head, and the child's weights.
func (b *builder) mergeRows(child, parent *wideNode, rows []occurrence) {
	b.resetSlots(len(rows))
	b.next = resized(b.meter, b.next, len(rows))
	b.head = resized(b.meter, b.head, len(rows))
	b.tail = resized(b.meter, b.tail, len(rows))
	b.laterStart = resized(b.meter, b.laterStart, len(rows)+1)
	b.laterStart[0] = 0
	child.weight = resized(b.meter, child.weight, len(rows))

	later := b.later[:0]
	number := b.number
	slots := b.slots
	childRows := int32(0)
	for i, o := range rows {
		cells := parent.from(o)
		b.meter.Spend(2*len(cells) + 16)
		// The row's candidates are written past the end of later, which takes them in only if they are new.
		start := len(later)
		if cap(later)-start <= len(cells) {
			later = pool.Enlarge(b.meter, later, len(cells)+1)
			// The loop may be interrupted, and the builder must then have the slice that is counted.
			b.later = later
		}
		list := later[start : start+len(cells)+1]
		kept := 0
		for _, c := range cells {
			renumbered := number[c]
			list[kept] = renumbered
			kept += isNotNegative(renumbered)
		}
		if kept == 0 {
			continue
		}
		list = list[:kept]
		b.next[i] = -1
		// All rows list their columns in the parent's order, so equal sets are equal lists.
		hash := hashList(list) >> 32
		for at := hash; ; at++ {
			slot := &slots[at&uint64(len(slots)-1)]
			if *slot == 0 {
				// No row has these candidates yet.
				later = later[:start+kept]
				b.head[childRows] = int32(i)
				b.tail[childRows] = int32(i)
				child.weight[childRows] = parent.weight[o.row]
				childRows++
				b.laterStart[childRows] = int32(len(later))
				*slot = hash<<32 | uint64(childRows)
				break
			}
			if *slot>>32 != hash {
				continue
			}
			row := int32(*slot) - 1
			if slices.Equal(later[b.laterStart[row]:b.laterStart[row+1]], list) {
				b.next[b.tail[row]] = int32(i)
				b.tail[row] = int32(i)
				child.weight[row] += parent.weight[o.row]
				break
			}
		}
	}
	b.later = later
	b.head = b.head[:childRows]
	child.weight = child.weight[:childRows]
}

// collectExcluded gives each child row, in b.earlier, the excluded columns that all its parent rows
// have. It tallies the rows of those columns, and returns the columns.
func (b *builder) collectExcluded(child, parent *wideNode, rows []occurrence) []int32 {
	child.blocked = resized(b.meter, child.blocked, len(b.head))
	b.earlierStart = resized(b.meter, b.earlierStart, len(b.head)+1)
	b.earlierStart[0] = 0

	earlier := b.earlier[:0]
	tally := b.tally
	touched := b.touched
	found := 0
	for row, first := range b.head {
		start := len(earlier)
		before := parent.before(rows[first])
		if cap(earlier)-start < len(before) {
			earlier = pool.Enlarge(b.meter, earlier, len(before))
			b.earlier = earlier
		}
		earlier = earlier[:start+len(before)]
		list := earlier[start:]
		copy(list, before)
		b.meter.Spend(3*len(list) + 8)
		for i := b.next[first]; i >= 0 && len(list) > 0; i = b.next[i] {
			list = b.intersect(list, parent.before(rows[i]))
		}
		step := uint64(child.weight[row])<<32 | 1
		for _, c := range list {
			t := tally[c]
			touched[found] = c
			tally[c] = t + step
			found += isZero(t)
		}
		earlier = earlier[:start+len(list)]
		b.earlierStart[row+1] = int32(len(earlier))

		blocked := len(list) > 0
		if !blocked && b.next[first] < 0 {
			// What blocked a parent row had no other row, so it blocks only a row that merges no others.
			blocked = parent.blocked[rows[first].row]
		}
		child.blocked[row] = blocked
	}
	b.earlier = earlier
	return touched[:found]
}

// numberExcluded numbers the tallied columns that stay in the child's Q, and returns how many do. A
// column goes if it has one row, for which blocked now stands, or is too small to cover a result.
func (b *builder) numberExcluded(touched []int32) int {
	tally := b.tally
	number := b.number
	excluded := int32(0)
	for _, c := range touched {
		t := tally[c]
		tally[c] = 0
		// Two plain conditions compile to no branch, where one that joins them would.
		stays := int32(0)
		if uint32(t) > 1 {
			stays = 1
		}
		if int(t>>32) < b.query.minRows {
			stays = 0
		}
		// This is the next number if the column stays, and -1 if not.
		number[c] = excluded | (stays - 1)
		excluded += stays
	}
	return int(excluded)
}

// renumberEarlier rewrites b.earlier, in place, in the child's numbers and without the columns that went.
func (b *builder) renumberEarlier() {
	earlier := b.earlier
	number := b.number
	kept := 0
	start := int32(0)
	for row := range b.head {
		end := b.earlierStart[row+1]
		for _, c := range earlier[start:end] {
			renumbered := number[c]
			earlier[kept] = renumbered
			kept += isNotNegative(renumbered)
		}
		b.meter.Spend(int(end - start))
		b.earlierStart[row+1] = int32(kept)
		start = end
	}
}

// collectColumnVertices tells the child which vertices its candidates stand for.
func (b *builder) collectColumnVertices(child, parent *wideNode) {
	child.vertex = resized(b.meter, child.vertex, child.columns)
	for i, key := range b.order {
		child.vertex[child.excluded+i] = parent.vertex[uint32(key)]
	}
}

// collectRowVertices tells the child which vertices its rows stand for.
func (b *builder) collectRowVertices(child, parent *wideNode, rows []occurrence) {
	vertices := 0
	for _, weight := range child.weight {
		vertices += int(weight)
	}
	child.members = pool.Grow(b.meter, child.members[:0], vertices)
	child.memberStart = pool.Grow(b.meter, child.memberStart[:0], len(b.head)+1)
	child.memberStart = append(child.memberStart, 0)
	for _, first := range b.head {
		for i := first; i >= 0; i = b.next[i] {
			child.members = append(child.members, parent.membersOf(rows[i].row)...)
			b.meter.Spend(8)
		}
		child.memberStart = append(child.memberStart, int32(len(child.members)))
	}
}
