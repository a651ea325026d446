package biclique

import "slices"

// buildColumns lays out a wide child from what buildRows has left in the builder.
func (b *builder) buildColumns(n *wideNode) {
	b.sizeColumns(n)
	b.layOutRows(n)
	b.fillCandidates(n)
	buildPlanes(b.meter, n)
}

// sizeColumns sets columnStart[c+1] to where the rows of candidate c start. layOutRows moves that
// on as it fills them in, which leaves it at the start of the next candidate.
func (b *builder) sizeColumns(n *wideNode) {
	candidates := n.candidates()
	starts := resized(b.meter, n.columnStart, candidates+2)
	n.columnStart = starts
	clear(starts)
	// The chunks let a huge node be cancelled on the way.
	for part := range slices.Chunk(b.later, 1<<16) {
		for _, c := range part {
			starts[c+2]++
		}
		b.meter.Spend(len(part))
	}
	for c := range candidates {
		starts[c+2] += starts[c+1]
	}
}

// layOutRows lists the rows of each candidate. It gives each row its cells of Q, and room for those of P.
func (b *builder) layOutRows(n *wideNode) {
	rows := len(n.weight)
	starts := n.columnStart
	occurrences := resized(b.meter, n.occurrences, len(b.later))
	cells := resized(b.meter, n.cells, len(b.later)+int(b.earlierStart[rows]))
	nextCell := resized(b.meter, b.nextCell, rows)
	n.occurrences = occurrences
	n.cells = cells
	b.nextCell = nextCell
	n.rowStart = resized(b.meter, n.rowStart, rows+1)
	n.rowStart[0] = 0
	for row := range rows {
		later := b.laterOf(row)
		for _, c := range later {
			occurrences[starts[c+1]].row = int32(row)
			starts[c+1]++
		}
		start := n.rowStart[row]
		excluded := copy(cells[start:], b.earlierOf(row))
		nextCell[row] = start + int32(excluded)
		n.rowStart[row+1] = nextCell[row] + int32(len(later))
		b.meter.Spend(2*len(later) + 8)
	}
}

// fillCandidates writes the cells of P, and marks the repeats. Going column by column leaves each row sorted.
func (b *builder) fillCandidates(n *wideNode) {
	candidates := n.candidates()
	cells := n.cells
	nextCell := b.nextCell
	n.repeats = resized(b.meter, n.repeats, candidates)
	b.resetSlots(candidates)
	for x := range candidates {
		list := n.rowsOf(x)
		column := int32(n.excluded + x)
		hash := uint64(0)
		for i := range list {
			row := list[i].row
			at := nextCell[row]
			nextCell[row] = at + 1
			list[i].at = at
			cells[at] = column
			hash = mix(hash, row)
		}
		n.repeats[x] = b.seenColumn(n, x, hash*hashMultiplier>>32)
		b.meter.Spend(3*len(list) + 16)
	}
}

// seenColumn reports whether an earlier candidate has the same rows as x, and else adds x to b.slots.
func (b *builder) seenColumn(n *wideNode, x int, hash uint64) bool {
	sameRow := func(a, b occurrence) bool { return a.row == b.row }
	for at := hash; ; at++ {
		slot := &b.slots[at&uint64(len(b.slots)-1)]
		if *slot == 0 {
			*slot = hash<<32 | uint64(x+1)
			return false
		}
		if *slot>>32 != hash {
			continue
		}
		earlier := int(int32(*slot)) - 1
		if slices.EqualFunc(n.rowsOf(earlier), n.rowsOf(x), sameRow) {
			return true
		}
	}
}
