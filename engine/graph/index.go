package graph

import "context"

// checkInterval is the number of steps between two looks at a context: well under a millisecond's worth.
const checkInterval = 1 << 16

// Index returns the distinct pairs grouped by first and by second member, which must lie below
// froms and tos. It takes linear time, and fails only if ctx ends.
func (p *Pairs) Index(ctx context.Context, froms, tos int) (forward, backward Adjacency, err error) {
	forward, err = p.groupByFrom(ctx, froms)
	if err != nil {
		return forward, backward, err
	}
	alreadySorted := forward.ascends()
	backward, err = forward.transpose(ctx, tos, nil)
	if err != nil || alreadySorted {
		return forward, backward, err
	}
	// Transposing sorts, which puts repeats next to each other.
	backward.dropRepeats()
	forward, err = backward.transpose(ctx, froms, forward.items)
	return forward, backward, err
}

// groupByFrom returns lists in the order in which the pairs were added, with their repeats.
//
// It is a counting sort that counts list v at starts[v+2]. Summed up, starts[v+1] is where the list
// starts, and filling the list moves that on to where the next one does.
func (p *Pairs) groupByFrom(ctx context.Context, froms int) (Adjacency, error) {
	blocks := p.blocks()
	starts := make([]int32, froms+2)
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return Adjacency{}, err
		}
		for _, e := range block {
			starts[e.from+2]++
		}
	}
	accumulate(starts)
	items := make([]int32, p.len)
	for _, block := range blocks {
		if err := ctx.Err(); err != nil {
			return Adjacency{}, err
		}
		for _, e := range block {
			items[starts[e.from+1]] = e.to
			starts[e.from+1]++
		}
	}
	return NewAdjacency(starts[:froms+1], items), nil
}

// accumulate turns counts into running totals.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// ascends reports whether every list is sorted and has no repeats.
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

// transpose is the same counting sort by the members of a's lists, which lie below n. It gives sorted
// lists whatever the order of a's, and writes into spare if that is not nil.
func (a Adjacency) transpose(ctx context.Context, n int, spare []int32) (Adjacency, error) {
	starts := make([]int32, n+2)
	for i, w := range a.items {
		if i%checkInterval == 0 && ctx.Err() != nil {
			return Adjacency{}, ctx.Err()
		}
		starts[w+2]++
	}
	accumulate(starts)
	if spare == nil {
		spare = make([]int32, len(a.items))
	}
	items := spare[:len(a.items)]
	sinceCheck := 0
	for v := range int32(a.Len()) {
		list := a.Of(v)
		for _, w := range list {
			items[starts[w+1]] = v
			starts[w+1]++
		}
		sinceCheck += len(list) + 1
		if sinceCheck > checkInterval {
			sinceCheck = 0
			if err := ctx.Err(); err != nil {
				return Adjacency{}, err
			}
		}
	}
	return NewAdjacency(starts[:n+1], items), nil
}

// dropRepeats compacts sorted lists in place.
func (a *Adjacency) dropRepeats() {
	kept := int32(0)
	start := int32(0)
	for v := range a.Len() {
		end := a.starts[v+1]
		previous := int32(-1)
		for _, w := range a.items[start:end] {
			if w != previous {
				a.items[kept] = w
				previous = w
				kept++
			}
		}
		a.starts[v+1] = kept
		start = end
	}
	a.items = a.items[:kept]
}
