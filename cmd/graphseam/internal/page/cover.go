package page

import (
	"cmp"
	"container/heap"

	"github.com/bits-and-blooms/bitset"
)

// bestByCover returns up to count nodes, each with the most edges that those before it lack. Nodes with
// a single set or member come last, since a single set is no finding.
func bestByCover(sets, members *side, count int) []int {
	queue := make(candidates, len(sets.lists))
	for id := range queue {
		setCount := len(sets.lists[id])
		memberCount := len(members.lists[id])
		edges := setCount * memberCount
		queue[id] = candidate{id: id, edges: edges, gain: edges, isSingle: min(setCount, memberCount) < 2}
	}
	heap.Init(&queue)

	covered := make(coveredEdges, len(sets.numbers))
	var best []int
	for len(best) < count && len(queue) > 0 {
		// Gains only fall, so a first candidate whose gain is up to date is the best.
		first := &queue[0]
		id := first.id
		if first.countedAfter < len(best) {
			first.gain = covered.countMissing(sets.lists[id], members.lists[id])
			first.countedAfter = len(best)
			heap.Fix(&queue, 0)
			continue
		}
		covered.add(sets.lists[id], members.lists[id])
		best = append(best, id)
		heap.Pop(&queue)
	}
	return best
}

// coveredEdges has the covered members of each set.
type coveredEdges []bitset.BitSet

func (c coveredEdges) add(sets, members []uint32) {
	for _, set := range sets {
		for _, member := range members {
			c[set].Set(uint(member))
		}
	}
}

func (c coveredEdges) countMissing(sets, members []uint32) (missing int) {
	for _, set := range sets {
		for _, member := range members {
			if !c[set].Test(uint(member)) {
				missing++
			}
		}
	}
	return missing
}

type candidate struct {
	id, edges int
	isSingle  bool
	// gain is the number of its edges that the first countedAfter chosen nodes lack.
	gain, countedAfter int
}

// candidates is a heap with the best first.
type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	a, b := &c[i], &c[j]
	if a.isSingle != b.isSingle {
		return b.isSingle
	}
	return cmp.Or(b.gain-a.gain, b.edges-a.edges, a.id-b.id) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
