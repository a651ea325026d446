package graph

import (
	"iter"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// Pairs collects pairs of vertex numbers. The zero value is ready for use.
type Pairs growing.Pairs

func newPairs(b *budget.Budget) *Pairs { return (*Pairs)(growing.NewList[growing.Pair](b)) }

func (p *Pairs) list() *growing.Pairs { return (*growing.Pairs)(p) }

// Add appends a pair.
func (p *Pairs) Add(from, to int32) { p.list().Add(growing.Pair{From: from, To: to}) }

// Len returns the number of pairs added, with repeats.
func (p *Pairs) Len() int { return p.list().Len() }

// All yields the pairs in the order in which they were added.
func (p *Pairs) All() iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for _, block := range p.list().Blocks() {
			for _, e := range block {
				if !yield(e.From, e.To) {
					return
				}
			}
		}
	}
}

// pairsOf stops early if the budget fails, which the next charge then reports.
func pairsOf(b *budget.Budget, a Adjacency) *Pairs {
	pairs := newPairs(b)
	for from, to := range a.allWithin(b) {
		pairs.Add(from, to)
	}
	return pairs
}
