package graph

import (
	"context"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
)

// checkInterval is the number of steps between two looks at a context: well under a millisecond's worth.
const checkInterval = 1 << 14

// cut returns the part of a list that may be gone through before the budget is asked, and the rest.
func cut(list []int32) (part, rest []int32) {
	n := min(len(list), checkInterval)
	return list[:n], list[n:]
}

// scatterWork is what writing to a random place costs, in the unit of Budget.Spend.
const scatterWork = 4

// Index returns the distinct pairs grouped by first and by second member, which must lie below
// froms and tos. It takes linear time, and fails only if ctx ends.
func (p *Pairs) Index(ctx context.Context, froms, tos int) (forward, backward Adjacency, err error) {
	b := budget.Of(ctx)
	forward = p.groupByFrom(b, froms, false)
	isSorted := forward.ascends(b)
	if !isSorted && forward.sortsFasterInPlace(b) {
		forward.sortLists(b)
		forward.dropRepeats(b)
		isSorted = true
	}
	backward = forward.transpose(b, tos, nil)
	if !isSorted {
		// Transposing sorts, which puts repeats next to each other.
		backward.dropRepeats(b)
		budget.Free(b, forward.starts)
		forward = backward.transpose(b, froms, forward.items)
	}
	if err := b.Err(); err != nil {
		return Adjacency{}, Adjacency{}, err
	}
	return forward, backward, nil
}

// The steps below leave their error in the budget. After one they do nothing, and return empty lists.

// indexBothWays is Index for pairs that also count in reverse, so that its two results are the same.
func (p *Pairs) indexBothWays(b *budget.Budget, n int) Adjacency {
	unsorted := p.groupByFrom(b, n, true)
	sorted := unsorted.transpose(b, n, nil)
	b.Release(int(unsorted.bytes()))
	sorted.dropRepeats(b)
	return sorted
}

// groupByFrom returns lists in the order in which the pairs were added, with their repeats.
//
// It is a counting sort that counts list v at starts[v+2]. Summed up, starts[v+1] is where the list
// starts, and filling the list moves that on to where the next one does.
func (p *Pairs) groupByFrom(b *budget.Budget, froms int, bothWays bool) Adjacency {
	size := p.Len()
	if bothWays {
		size *= 2
	}
	starts, _ := budget.Make[int32](b, froms+2)
	items, ok := budget.Make[int32](b, size)
	if !ok {
		return Adjacency{}
	}
	blocks := p.list().Blocks()
	for _, block := range blocks {
		if b.Err() != nil {
			return Adjacency{}
		}
		for _, e := range block {
			starts[e.From+2]++
			if bothWays {
				starts[e.To+2]++
			}
		}
	}
	accumulate(b, starts)
	for _, block := range blocks {
		if b.Err() != nil {
			return Adjacency{}
		}
		for _, e := range block {
			items[starts[e.From+1]] = e.To
			starts[e.From+1]++
			if bothWays {
				items[starts[e.To+1]] = e.From
				starts[e.To+1]++
			}
		}
	}
	return NewAdjacency(starts[:froms+1], items)
}

// accumulate turns counts into running totals.
func accumulate(b *budget.Budget, counts []int32) {
	total := int32(0)
	for part := range slices.Chunk(counts, checkInterval) {
		if !b.Spend(len(part)) {
			return
		}
		for i, count := range part {
			total += count
			part[i] = total
		}
	}
}

// ascends reports whether every list is sorted and has no repeats.
func (a Adjacency) ascends(b *budget.Budget) bool {
	for v := range int32(a.Len()) {
		previous := int32(-1)
		for _, w := range a.Of(v) {
			if w <= previous || !b.Spend(1) {
				return false
			}
			previous = w
		}
	}
	return true
}

// transpose is the same counting sort by the members of a's lists, which lie below n. It gives sorted
// lists whatever the order of a's, and writes into spare if that is not nil.
func (a Adjacency) transpose(b *budget.Budget, n int, spare []int32) Adjacency {
	starts, ok := budget.Make[int32](b, n+2)
	if spare == nil {
		spare, ok = budget.Make[int32](b, len(a.items))
	}
	if !ok {
		return Adjacency{}
	}
	for part := range slices.Chunk(a.items, checkInterval) {
		if !b.Spend(scatterWork * len(part)) {
			return Adjacency{}
		}
		for _, w := range part {
			starts[w+2]++
		}
	}
	accumulate(b, starts)
	items := spare[:len(a.items)]
	for v := range int32(a.Len()) {
		for part, rest := cut(a.Of(v)); ; part, rest = cut(rest) {
			if !b.Spend(scatterWork*len(part) + 1) {
				return Adjacency{}
			}
			for _, w := range part {
				items[starts[w+1]] = v
				starts[w+1]++
			}
			if len(rest) == 0 {
				break
			}
		}
	}
	return NewAdjacency(starts[:n+1], items)
}

// dropRepeats compacts sorted lists in place.
func (a *Adjacency) dropRepeats(b *budget.Budget) {
	items := a.items
	kept := int32(0)
	start := 0
	for v := range a.Len() {
		end := int(a.starts[v+1])
		previous := int32(-1)
		for part, rest := cut(items[start:end]); ; part, rest = cut(rest) {
			if !b.Spend(len(part) + 1) {
				return
			}
			for _, w := range part {
				if w != previous {
					items[kept] = w
					previous = w
					kept++
				}
			}
			if len(rest) == 0 {
				break
			}
		}
		a.starts[v+1] = kept
		start = end
	}
	a.items = items[:kept]
}
