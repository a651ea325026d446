package graph

import (
	"context"
	"iter"
)

// Adjacency holds an ascending list without repeats for each vertex.
type Adjacency struct {
	starts []int32
	items  []int32
}

// NewAdjacency is the inverse of Flat. It keeps both slices and does not check them.
func NewAdjacency(starts, items []int32) Adjacency { return Adjacency{starts, items} }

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

func (a Adjacency) bytes() int64 { return 4 * int64(cap(a.starts)+cap(a.items)) }

// Pairs collects pairs of vertex numbers. The zero value is ready for use.
type Pairs struct {
	// Blocks are never copied to grow, which halves the peak memory of a large read.
	full [][]pair
	last []pair
	len  int
}

type pair struct{ from, to int32 }

// stride is the number of steps between two looks at a context: well under a millisecond's worth.
const stride = 1 << 16

// Add appends a pair.
func (p *Pairs) Add(from, to int32) {
	if len(p.last) == cap(p.last) {
		p.full = append(p.full, p.last)
		p.last = make([]pair, 0, min(p.len+64, stride))
	}
	p.last = append(p.last, pair{from, to})
	p.len++
}

// Len returns the number of pairs added, with repeats.
func (p *Pairs) Len() int { return p.len }

// All yields the pairs in the order in which they were added.
func (p *Pairs) All() iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for _, block := range p.blocks() {
			for _, e := range block {
				if !yield(e.from, e.to) {
					return
				}
			}
		}
	}
}

func (p *Pairs) blocks() [][]pair { return append(p.full[:len(p.full):len(p.full)], p.last) }

// Index returns the distinct pairs grouped by first and by second member, which must lie below
// froms and tos. It takes linear time, and fails only if ctx ends.
func (p *Pairs) Index(ctx context.Context, froms, tos int) (forward, backward Adjacency, err error) {
	blocks := p.blocks()
	starts := make([]int32, froms+2)
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return forward, backward, err
		}
		for _, e := range block {
			starts[e.from+2]++
		}
	}
	accumulate(starts)
	items := make([]int32, p.len)
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return forward, backward, err
		}
		for _, e := range block {
			items[starts[e.from+1]] = e.to
			starts[e.from+1]++
		}
	}
	forward = Adjacency{starts[:froms+1], items}
	ascending := forward.ascends()
	if backward, err = forward.transpose(ctx, tos, nil); err != nil || ascending {
		return forward, backward, err
	}
	backward.dropRepeats()
	forward, err = backward.transpose(ctx, froms, items)
	return forward, backward, err
}

func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

func (a Adjacency) ascends() bool {
	for v := range int32(a.Len()) {
		previous := int32(-1)
		for _, w := range a.Of(v) {
			if w <= previous {
				return false
			}
			previous = w
		}
	}
	return true
}

// transpose gives sorted lists whatever the order of a's. It writes into spare if that is not nil.
func (a Adjacency) transpose(ctx context.Context, n int, spare []int32) (Adjacency, error) {
	starts := make([]int32, n+2)
	for i, w := range a.items {
		if i%stride == 0 && ctx.Err() != nil {
			return Adjacency{}, ctx.Err()
		}
		starts[w+2]++
	}
	accumulate(starts)
	if spare == nil {
		spare = make([]int32, len(a.items))
	}
	items, unchecked := spare[:len(a.items)], 0
	for v := range int32(a.Len()) {
		list := a.Of(v)
		for _, w := range list {
			items[starts[w+1]] = v
			starts[w+1]++
		}
		if unchecked += len(list) + 1; unchecked > stride {
			if unchecked = 0; ctx.Err() != nil {
				return Adjacency{}, ctx.Err()
			}
		}
	}
	return Adjacency{starts[:n+1], items}, nil
}

func (a *Adjacency) dropRepeats() {
	kept, start := int32(0), int32(0)
	for v := range a.Len() {
		previous := int32(-1)
		for _, w := range a.items[start:a.starts[v+1]] {
			if w != previous {
				a.items[kept], previous = w, w
				kept++
			}
		}
		start, a.starts[v+1] = a.starts[v+1], kept
	}
	a.items = a.items[:kept]
}
