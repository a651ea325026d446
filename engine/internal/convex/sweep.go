package convex

import (
	"math"
	"math/bits"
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
type tournament struct {
	Query
	lasts []int64
	// nodes is in preorder: a node with n leaves takes 2n-1 places.
	nodes []match
	first int64
	meter *pool.Meter
}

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
	lasts := make([]int64, len(sorted))
	for i, v := range sorted {
		lasts[i] = v.Last
	}
	radixSort(m, lasts, make([]int64, len(lasts)), func(last int64) int64 { return last })
	lasts = slices.Compact(lasts)
	t := &tournament{Query: q, lasts: lasts, nodes: make([]match, 2*len(lasts)-1), first: sorted[0].First, meter: m}
	t.build(0, 0, len(lasts))
	for i, v := range sorted {
		t.first = v.First
		t.add(0, 0, len(lasts), v.Last)
		if i+1 == len(sorted) || sorted[i+1].First > v.First {
			t.query(0, 0, len(lasts), &best)
		}
	}
	return best
}

func children(node, low, high int) (left, right, middle int) {
	middle = (low + high) / 2
	return node + 1, node + 2*(middle-low), middle
}

func (t *tournament) build(node, low, high int) {
	t.meter.Spend(8)
	t.nodes[node] = match{last: t.lasts[high-1], tolerance: math.MaxInt32, until: math.MaxInt64}
	if left, right, middle := children(node, low, high); high-low > 1 {
		t.build(left, low, middle)
		t.build(right, middle, high)
	}
}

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
	n := &t.nodes[node]
	if t.lasts[high-1] <= last {
		n.raise(1)
	}
	if t.lasts[high-1] <= last || t.lasts[low] > last {
		t.refresh(node, low, high)
		return
	}
	left, right, middle := children(node, low, high)
	t.pushDown(node, left, right)
	t.add(left, low, middle, last)
	t.add(right, middle, high, last)
	t.play(node, left, right)
}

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
	return Rectangle{Interval{t.first, n.last}, int64(n.count)}
}

func (t *tournament) play(node, left, right int) {
	t.meter.Spend(24)
	n, l, r := &t.nodes[node], &t.nodes[left], &t.nodes[right]
	*n = match{last: r.last, count: r.count, highest: l.highest, tolerance: min(l.tolerance, r.tolerance), until: min(l.until, r.until)}
	if t.Vertices {
		// Neither cause changes the difference between two sums.
		if l.last+int64(l.count) > r.last+int64(r.count) {
			n.last, n.count = l.last, l.count
		}
		return
	}
	if l.last < t.first {
		return
	}
	ours, theirs := t.value(t.rectangle(l)), t.value(t.rectangle(r))
	if !ours.above(theirs) {
		return
	}
	n.last, n.count = l.last, l.count
	low, borrow := bits.Sub64(ours.low, theirs.low, 0)
	lead := area{ours.high - theirs.high - borrow, low}
	n.tolerance = int32(min(int64(n.tolerance), lead.over(2*(r.last-l.last))))
	n.until = min(n.until, t.first+lead.over(2*int64(l.count-r.count)))
}

// over divides, and caps the quotient beyond any count or distance.
func (a area) over(divisor int64) int64 {
	const most = 1 << 50
	if a.high >= uint64(divisor) {
		return most
	}
	quotient, _ := bits.Div64(a.high, a.low, uint64(divisor))
	return int64(min(quotient, most))
}

// query offers the best range that meets the minimum sizes. Lengths rise to the right and counts
// fall, so those ranges end at a run of leaves, and only the nodes across its ends are opened.
func (t *tournament) query(node, low, high int, best *Rectangle) {
	n := &t.nodes[node]
	winner := t.rectangle(n)
	if int64(n.highest) < t.Count || t.lasts[high-1]-t.first+1 < t.Length {
		return
	}
	if winner.Count >= t.Count && winner.length() >= t.Length {
		best.offer(t.Query, winner)
		return
	}
	left, right, middle := children(node, low, high)
	t.pushDown(node, left, right)
	t.query(left, low, middle, best)
	t.query(right, middle, high, best)
}
