package graph

import (
	"iter"

	"github.com/graphseam/graphseam/internal/budget"
)

// Adjacency holds an ascending list without repeats for each vertex.
type Adjacency struct {
	starts []int32
	items  []int32
}

// NewAdjacency is the inverse of Flat. It keeps both slices and does not check them.
func NewAdjacency(starts, items []int32) Adjacency { return Adjacency{starts: starts, items: items} }

// Len returns the number of lists.
func (a Adjacency) Len() int { return max(len(a.starts)-1, 0) }

// Size returns the total length of the lists.
func (a Adjacency) Size() int { return len(a.items) }

// Of returns the list of v, which the caller must not change.
func (a Adjacency) Of(v int32) []int32 { return a.items[a.starts[v]:a.starts[v+1]] }

// Degree returns the length of the list of v.
func (a Adjacency) Degree(v int32) int { return int(a.starts[v+1] - a.starts[v]) }

// Flat returns all lists end to end: that of v is items[starts[v]:starts[v+1]]. The caller must
// change neither slice.
func (a Adjacency) Flat() (starts, items []int32) { return a.starts, a.items }

// All yields each vertex with each member of its list, in order.
func (a Adjacency) All() iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for v := range int32(a.Len()) {
			for _, w := range a.Of(v) {
				if !yield(v, w) {
					return
				}
			}
		}
	}
}

// allWithin is All, but stops early if the budget fails.
func (a Adjacency) allWithin(b *budget.Budget) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for v := int32(0); int(v) < a.Len() && b.Spend(1); v++ {
			for _, w := range a.Of(v) {
				if !b.Step() || !yield(v, w) {
					return
				}
			}
		}
	}
}

func (a Adjacency) bytes() int64 { return 4 * int64(cap(a.starts)+cap(a.items)) }
