package build

import (
	"math"
	"math/bits"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// edge is what makes two edges the same.
type edge struct {
	growing.Pair
	network int32
}

// undirectedMark is set in the From of an edge without direction. No vertex is as large.
const undirectedMark = math.MinInt32

// edgeList holds edges in the order of their first appearance, which is what numbers labels after
// homology. It drops repeats once they fill half of it, and keeps their number.
type edgeList struct {
	budget *budget.Budget
	pairs  *growing.Pairs
	// networks gives each pair of a collection its network, and is empty for other graphs.
	networks *growing.List[int32]
	// repeats counts the dropped copies of each pair. It ends after the last pair that has any.
	repeats *growing.List[int32]
	// total counts the edges with all their copies.
	total int

	distinct distinctCounter
	// nextLook is the length at which to look for repeats again.
	nextLook int
}

// lookInterval is the number of pairs between two looks for repeats.
const lookInterval = 1 << 16

func newEdgeList(b *budget.Budget) *edgeList {
	return &edgeList{
		budget:   b,
		pairs:    growing.NewList[growing.Pair](b),
		networks: growing.NewList[int32](b),
		repeats:  growing.NewList[int32](b),
		distinct: newDistinctCounter(),
		nextLook: lookInterval,
	}
}

// noNetwork is the network of an edge that is in no collection.
const noNetwork = -1

// add adds one copy of an edge.
func (l *edgeList) add(e edge) {
	l.total++
	l.pairs.Add(e.Pair)
	if e.network != noNetwork {
		l.networks.Add(e.network)
	}
	l.distinct.add(e.hash())
	if l.pairs.Len() >= l.nextLook {
		l.lookForRepeats()
	}
}

// addAll adds one copy of each of some edges that are in no collection.
func (l *edgeList) addAll(pairs []growing.Pair) {
	l.total += len(pairs)
	l.pairs.AddAll(pairs)
	for _, pair := range pairs {
		l.distinct.add(edge{Pair: pair, network: noNetwork}.hash())
	}
	if l.pairs.Len() >= l.nextLook {
		l.lookForRepeats()
	}
}

// at returns the edge at a place, and its number of copies.
func (l *edgeList) at(i int) (e edge, copies int) {
	copies = 1
	if i < l.repeats.Len() {
		copies += int(*l.repeats.At(i))
	}
	return l.edgeAt(i), copies
}

func (l *edgeList) edgeAt(i int) edge {
	e := edge{Pair: *l.pairs.At(i), network: noNetwork}
	if i < l.networks.Len() {
		e.network = *l.networks.At(i)
	}
	return e
}

// addRepeats counts more copies of the edge at a place.
func (l *edgeList) addRepeats(i, count int) {
	if count == 0 {
		return
	}
	for l.repeats.Len() <= i {
		if !l.budget.Spend(1) {
			return
		}
		l.repeats.Add(0)
	}
	*l.repeats.At(i) += int32(count)
}

// lookForRepeats drops them only if that halves the list, so each pass is paid for by what it drops.
func (l *edgeList) lookForRepeats() {
	if l.pairs.Len() >= 2*l.distinct.estimate() {
		l.dropRepeats()
		// This bounds the passes even if the estimate is wrong.
		l.nextLook = 2*l.pairs.Len() + lookInterval
		return
	}
	l.nextLook += lookInterval
}

// dropRepeats moves the first copy of each edge forward, and counts the others with it.
func (l *edgeList) dropRepeats() {
	length := l.pairs.Len()
	// places is an open-addressing table of the places of the edges kept, plus one.
	places, ok := budget.Make[int32](l.budget, length+length/4)
	if !ok {
		return
	}
	defer budget.Free(l.budget, places)
	kept := 0
	for i := 0; i < length && l.budget.Step(); i++ {
		e, copies := l.at(i)
		slot := l.slotOf(e, places)
		if *slot != 0 {
			l.addRepeats(int(*slot-1), copies)
			continue
		}
		l.put(kept, e, copies)
		kept++
		*slot = int32(kept)
	}
	l.truncate(kept)
}

// slotOf returns the slot that has an edge's place, or the empty one where that belongs.
func (l *edgeList) slotOf(e edge, places []int32) *int32 {
	start, _ := bits.Mul64(e.hash(), uint64(len(places)))
	i := int(start)
	for places[i] != 0 && l.edgeAt(int(places[i]-1)) != e {
		i++
		if i == len(places) {
			i = 0
		}
	}
	return &places[i]
}

func (l *edgeList) put(i int, e edge, copies int) {
	*l.pairs.At(i) = e.Pair
	if e.network != noNetwork {
		*l.networks.At(i) = e.network
	}
	if i < l.repeats.Len() {
		*l.repeats.At(i) = int32(copies - 1)
	}
}

func (l *edgeList) truncate(length int) {
	l.pairs.Truncate(length)
	l.networks.Truncate(min(length, l.networks.Len()))
	l.repeats.Truncate(min(length, l.repeats.Len()))
}

// addReverses gives each edge without direction its second one.
func (l *edgeList) addReverses() {
	length := l.pairs.Len()
	for i := 0; i < length && l.budget.Step(); i++ {
		e, copies := l.at(i)
		from := e.From &^ undirectedMark
		if e.From == from || from == e.To {
			continue
		}
		l.total += copies
		l.addRepeats(l.pairs.Len(), copies-1)
		l.pairs.Add(growing.Pair{From: e.To, To: from})
		if e.network != noNetwork {
			l.networks.Add(e.network)
		}
	}
}

// clearMarks makes every From a plain vertex.
func (l *edgeList) clearMarks() {
	for _, block := range l.pairs.Blocks() {
		l.budget.Spend(len(block))
		for i := range block {
			block[i].From &^= undirectedMark
		}
	}
}
