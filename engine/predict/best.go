package predict

import (
	"github.com/graphseam/graphseam/engine/internal/pool"
)

type scoredPair struct {
	pair
	score float64
}

// isWorseThan is a total order, so that the best pairs do not depend on the order of their coming.
func (p scoredPair) isWorseThan(other scoredPair) bool {
	switch {
	case p.score != other.score:
		return p.score < other.score
	case p.source != other.source:
		return p.source > other.source
	default:
		return p.target > other.target
	}
}

// bestPairs keeps the best of the pairs that it is offered. It is a heap with the worst on top.
// container/heap would allocate for each pair.
type bestPairs struct {
	most  int
	pairs []scoredPair
}

func (s stage) newBestPairs(most int) (*bestPairs, error) {
	best := &bestPairs{}
	return best, s.do(func(m *pool.Meter) { best.reset(m, most) })
}

// reset empties the heap, and makes room for so many pairs.
func (b *bestPairs) reset(m *pool.Meter, most int) {
	b.most = most
	b.pairs = pool.Grow(m, b.pairs[:0], most)
}

func (b *bestPairs) offer(p scoredPair) {
	if len(b.pairs) < b.most {
		b.pairs = append(b.pairs, p)
		b.raiseLast()
	} else if b.most > 0 && b.pairs[0].isWorseThan(p) {
		b.pairs[0] = p
		b.lowerFirst()
	}
}

func (b *bestPairs) raiseLast() {
	pairs := b.pairs
	for child := len(pairs) - 1; child > 0; {
		parent := (child - 1) / 2
		if !pairs[child].isWorseThan(pairs[parent]) {
			return
		}
		pairs[child], pairs[parent] = pairs[parent], pairs[child]
		child = parent
	}
}

func (b *bestPairs) lowerFirst() {
	pairs := b.pairs
	for parent := 0; 2*parent+1 < len(pairs); {
		child := 2*parent + 1
		if child+1 < len(pairs) && pairs[child+1].isWorseThan(pairs[child]) {
			child++
		}
		if !pairs[child].isWorseThan(pairs[parent]) {
			return
		}
		pairs[child], pairs[parent] = pairs[parent], pairs[child]
		parent = child
	}
}

// takeSorted empties the heap, and returns its pairs, best first.
func (b *bestPairs) takeSorted(m *pool.Meter) []scoredPair {
	all := b.pairs
	for last := len(all) - 1; last >= 0; last-- {
		all[0], all[last] = all[last], all[0]
		b.pairs = all[:last]
		b.lowerFirst()
		m.Spend(100)
	}
	return all
}

// floor returns a score below which no pair is kept, given that none is negative.
func (b *bestPairs) floor() float64 {
	if len(b.pairs) < max(b.most, 1) {
		return 0
	}
	return b.pairs[0].score
}
