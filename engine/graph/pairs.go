package graph

import (
	"iter"
	"slices"
)

// Pairs collects pairs of vertex numbers. The zero value is ready for use.
type Pairs struct {
	// Blocks are never copied to grow, which halves the peak memory of a large read.
	full [][]pair
	last []pair
	len  int
}

type pair struct{ from, to int32 }

// Add appends a pair.
func (p *Pairs) Add(from, to int32) {
	if len(p.last) == cap(p.last) {
		p.full = append(p.full, p.last)
		// Blocks double in size, up to what may be read between two looks at a context.
		p.last = make([]pair, 0, min(p.len+64, checkInterval))
	}
	p.last = append(p.last, pair{from: from, to: to})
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

// blocks returns all blocks. It clips full first, so that concurrent readers write to nothing shared.
func (p *Pairs) blocks() [][]pair { return append(slices.Clip(p.full), p.last) }

func pairsOf(a Adjacency) *Pairs {
	pairs := &Pairs{}
	for from, to := range a.All() {
		pairs.Add(from, to)
	}
	return pairs
}
