package convex

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// tournament has a leaf for each last position, whose count is the number of intervals so far that
// reach it. Each node knows the best range from the sweep's position to one of its leaves.
//
// Moving the sweep, and counting an interval at all of a node's leaves, both favour its right half
// (the paper's Lemma 2). The paper finds the step at which the right overtakes by a search; here a
// node lets each cause use up half of the left's lead, and then looks again. docs/algorithms.md
// proves the bound.
//
// The methods take a node together with its leaves, which run from low up to high.
type tournament struct {
	Query
	// lasts holds the position of each leaf, ascending.
	lasts []int64
	// nodes is in preorder: a node with n leaves takes 2n-1 places.
	nodes []match
	// first is the sweep's position.
	first int64
	meter *pool.Meter
}

// match is a node of a tournament.
type match struct {
	// last and count describe the winning leaf; highest is the count of the leftmost.
	last           int64
	count, highest int32
	// pending has yet to be added to the children's counts.
	pending int32
	// Every result in this subtree holds for tolerance more intervals, and for a sweep up to until.
	tolerance int32
	until     int64
}

// Sweep returns the maximum biclique of any sorted intervals, in O(n log² n log(nU)) time for
// positions within a range of U.
func Sweep(m *pool.Meter, sorted []Interval, q Query) (best Rectangle) {
	if len(sorted) == 0 {
		return best
	}
	defer m.GiveBackTo(m.Held())
	lasts := distinctLasts(m, sorted)
	t := &tournament{
		Query: q,
		lasts: lasts,
		nodes: pool.Make[match](m, 2*len(lasts)-1),
		first: sorted[0].First,
		meter: m,
	}
	t.build(0, 0, len(lasts))
	for i, v := range sorted {
		t.first = v.First
		t.add(0, 0, len(lasts), v.Last)
		lastToStartHere := i+1 == len(sorted) || sorted[i+1].First > v.First
		if lastToStartHere {
			t.offerBest(0, 0, len(lasts), &best)
		}
	}
	return best
}

func distinctLasts(m *pool.Meter, intervals []Interval) []int64 {
	lasts := pool.Make[int64](m, len(intervals))
	for i, v := range intervals {
		lasts[i] = v.Last
	}
	spare := pool.Make[int64](m, len(lasts))
	defer pool.Free(m, spare)
	radixSort(m, lasts, spare, func(last int64) int64 { return last })
	return slices.Compact(lasts)
}

// children returns a node's two children, and the first leaf of the right one.
func children(node, low, high int) (left, right, middle int) {
	middle = (low + high) / 2
	return node + 1, node + 2*(middle-low), middle
}

func (t *tournament) build(node, low, high int) {
	t.meter.Spend(8)
	t.nodes[node] = match{
		last:      t.lasts[high-1],
		tolerance: math.MaxInt32,
		until:     math.MaxInt64,
	}
	if high-low > 1 {
		left, right, middle := children(node, low, high)
		t.build(left, low, middle)
		t.build(right, middle, high)
	}
}

// raise counts more intervals at all of the node's leaves.
func (n *match) raise(by int32) {
	n.count += by
	n.highest += by
	n.pending += by
	n.tolerance -= by
}

func (t *tournament) pushDown(node, left, right int) {
	if pending := t.nodes[node].pending; pending != 0 {
		t.nodes[left].raise(pending)
		t.nodes[right].raise(pending)
		t.nodes[node].pending = 0
	}
}

// add counts an interval at every leaf up to its last position, and brings the subtree up to date.
func (t *tournament) add(node, low, high int, last int64) {
	switch {
	case t.lasts[high-1] <= last:
		t.nodes[node].raise(1)
		t.refresh(node, low, high)
	case t.lasts[low] > last:
		t.refresh(node, low, high)
	default:
		left, right, middle := children(node, low, high)
		t.pushDown(node, left, right)
		t.add(left, low, middle, last)
		t.add(right, middle, high, last)
		t.play(node, left, right)
	}
}

// refresh plays again the matches of a subtree whose results may no longer hold.
func (t *tournament) refresh(node, low, high int) {
	if n := &t.nodes[node]; n.tolerance >= 0 && n.until >= t.first {
		return
	}
	left, right, middle := children(node, low, high)
	t.pushDown(node, left, right)
	t.refresh(left, low, middle)
	t.refresh(right, middle, high)
	t.play(node, left, right)
}

func (t *tournament) rectangle(n *match) Rectangle {
	return Rectangle{
		Interval: Interval{First: t.first, Last: n.last},
		Count:    int64(n.count),
	}
}

// play finds a node's winner from those of its children, and how long that will hold.
func (t *tournament) play(node, left, right int) {
	t.meter.Spend(24)
	n := &t.nodes[node]
	l := &t.nodes[left]
	r := &t.nodes[right]
	// A win of the right needs no limit of its own, since both causes favour the right.
	*n = match{
		last:      r.last,
		count:     r.count,
		highest:   l.highest,
		tolerance: min(l.tolerance, r.tolerance),
		until:     min(l.until, r.until),
	}
	if t.Vertices {
		// Neither cause changes the difference between two sums.
		if l.last+int64(l.count) > r.last+int64(r.count) {
			n.last = l.last
			n.count = l.count
		}
		return
	}
	if l.last < t.first {
		// The sweep has passed the left's winner.
		return
	}
	leftArea := t.value(t.rectangle(l))
	rightArea := t.value(t.rectangle(r))
	if !leftArea.exceeds(rightArea) {
		return
	}
	n.last = l.last
	n.count = l.count
	lead := leftArea.minus(rightArea)
	lossPerInterval := r.last - l.last
	n.tolerance = int32(min(int64(n.tolerance), lead.dividedBy(2*lossPerInterval)))
	lossPerPosition := int64(l.count - r.count)
	n.until = min(n.until, t.first+lead.dividedBy(2*lossPerPosition))
}

// offerBest offers the best range that meets the minimum sizes. Lengths rise to the right and counts
// fall, so those ranges end at a run of leaves, and only the nodes across its ends are opened.
func (t *tournament) offerBest(node, low, high int, best *Rectangle) {
	n := &t.nodes[node]
	if int64(n.highest) < t.Count || t.lasts[high-1]-t.first+1 < t.Length {
		return
	}
	if winner := t.rectangle(n); t.allows(winner) {
		best.offer(t.Query, winner)
		return
	}
	left, right, middle := children(node, low, high)
	t.pushDown(node, left, right)
	t.offerBest(left, low, middle, best)
	t.offerBest(right, middle, high, best)
}
