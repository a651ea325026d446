// Package growing has the tables that grow while a graph is made. Each charges a budget before it
// allocates, and ignores what is added once that has failed.
//
// graph.Namer, graph.Labels and graph.Pairs are defined as these types, so that this module can
// convert between them while their users see no budget.
package growing

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
)

// Blocks double in size from the first to the largest.
const (
	firstBlockBits   = 6
	largestBlockBits = 16
)

// List is a sequence in blocks, which are never copied to grow. That halves the peak memory of a large
// read. The zero value is ready for use, and has no limit.
type List[T any] struct {
	budget *budget.Budget
	full   [][]T
	last   []T
	len    int
}

// Pair is two vertex numbers.
type Pair struct{ From, To int32 }

// Pairs is the list that graph.Pairs is.
type Pairs = List[Pair]

// NewList returns an empty list that charges b.
func NewList[T any](b *budget.Budget) *List[T] { return &List[T]{budget: b} }

// Len returns the number of values.
func (l *List[T]) Len() int { return l.len }

// Add appends a value.
func (l *List[T]) Add(value T) {
	if len(l.last) == cap(l.last) && !l.addBlock() {
		return
	}
	l.last = append(l.last, value)
	l.len++
}

// AddAll appends values.
func (l *List[T]) AddAll(values []T) {
	for len(values) > 0 {
		if len(l.last) == cap(l.last) && !l.addBlock() {
			return
		}
		fitting := min(len(values), cap(l.last)-len(l.last))
		l.last = append(l.last, values[:fitting]...)
		l.len += fitting
		values = values[fitting:]
	}
}

func (l *List[T]) addBlock() bool {
	block, ok := budget.Make[T](l.budget, min(l.len+1<<firstBlockBits, 1<<largestBlockBits))
	if !ok {
		return false
	}
	if l.last != nil {
		l.full = append(l.full, l.last)
	}
	l.last = block[:0]
	return true
}

// At returns the place of the i-th value.
func (l *List[T]) At(i int) *T {
	block, offset := locate(i)
	if block == len(l.full) {
		return &l.last[offset]
	}
	return &l.full[block][offset]
}

func locate(i int) (block, offset int) {
	// Counted from the size of the first block, every block starts at a multiple of its own size.
	i += 1 << firstBlockBits
	sizeBits := min(bits.Len(uint(i))-1, largestBlockBits)
	return sizeBits - firstBlockBits + i>>sizeBits - 1, i & (1<<sizeBits - 1)
}

// Blocks returns the values so far. It clips full first, so that concurrent readers write to nothing shared.
func (l *List[T]) Blocks() [][]T { return append(slices.Clip(l.full), l.last) }

// Truncate keeps the first n values, and releases the blocks that are then empty.
func (l *List[T]) Truncate(n int) {
	for l.last != nil && l.len-len(l.last) >= n {
		l.len -= len(l.last)
		budget.Free(l.budget, l.last)
		l.last = nil
		if end := len(l.full); end > 0 {
			l.last = l.full[end-1]
			l.full = slices.Delete(l.full, end-1, end)
		}
	}
	l.last = l.last[:len(l.last)-(l.len-n)]
	l.len = n
}

// Take empties the list into one slice, which is nil if the budget fails.
func (l *List[T]) Take() []T {
	all, ok := budget.Make[T](l.budget, l.len)
	if !ok {
		return nil
	}
	all = all[:0]
	for _, block := range l.Blocks() {
		if !l.budget.Spend(len(block)) {
			return nil
		}
		all = append(all, block...)
	}
	l.Truncate(0)
	return all
}
