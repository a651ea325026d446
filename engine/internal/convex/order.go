package convex

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// orderer solves the consecutive-ones problem by refining an ordered partition of the elements.
//
// It takes the largest set not yet placed, and then every set that the classes so far cut through.
// Such a set overlaps those before it, so its place is forced. When none is left, every other set
// lies within one class, and the next round starts there. Scanning only the smaller half of each
// split for sets that it cuts makes the time O(m log n).
type orderer struct {
	sets, holders graph.Adjacency
	meter         *pool.Meter

	// Each class is a range of elements; the order of the classes is that of their links.
	elements, place, classOf []int32
	classes                  []class
	// The round's classes run from first to last. outside is the rest of the class that it began in.
	first, last, outside int32

	queued  []bool
	queue   []int32
	inHalf  []int32
	touched []int32
}

// class is a wall if it is empty. Walls part the connected components.
type class struct {
	start, end int32
	// hits counts the elements of the current set, which are moved to its start.
	hits int32
	// link holds the class to the left, and that to the right.
	link [2]int32
}

const left, right = 0, 1

// Order returns an order of the elements in which each set is consecutive, if there is one. holders
// is the transpose of sets. If any order makes the sets a staircase, this one does.
func Order(m *pool.Meter, sets, holders graph.Adjacency) (order []int32, ok bool) {
	n := int32(holders.Len())
	o := &orderer{
		sets: sets, holders: holders, meter: m, elements: make([]int32, n), classOf: make([]int32, n),
		queued: make([]bool, sets.Len()), inHalf: make([]int32, sets.Len()),
		// The list is a ring of the class of all elements and a wall.
		classes: []class{{end: n, link: [2]int32{1, 1}}, {link: [2]int32{0, 0}}},
	}
	for e := range n {
		o.elements[e] = e
	}
	o.place = slices.Clone(o.elements)
	bySize := make([]int32, sets.Len())
	for s := range bySize {
		bySize[s] = int32(s)
	}
	radixSort(m, bySize, make([]int32, len(bySize)), func(s int32) int64 { return -int64(sets.Degree(s)) })
	for _, s := range bySize {
		if o.queued[s] || sets.Degree(s) == 0 {
			continue
		}
		for o.begin(s); len(o.queue) > 0; o.queue = o.queue[1:] {
			if !o.extend(o.queue[0]) {
				return nil, false
			}
		}
	}
	for c := o.classes[1].link[right]; c != 1; c = o.classes[c].link[right] {
		order = append(order, o.elements[o.classes[c].start:o.classes[c].end]...)
	}
	return order, true
}

func (o *orderer) size(c int32) int32 { return o.classes[c].end - o.classes[c].start }
func (o *orderer) full(c int32) bool  { return o.classes[c].hits == o.size(c) }

// mark counts a set's elements in their classes, and returns how many classes have any.
func (o *orderer) mark(s int32) (classes int) {
	for _, e := range o.sets.Of(s) {
		c := &o.classes[o.classOf[e]]
		to := c.start + c.hits
		other := o.elements[to]
		o.elements[to], o.elements[o.place[e]] = e, other
		o.place[other], o.place[e] = o.place[e], to
		if c.hits++; c.hits == 1 {
			classes++
		}
	}
	o.meter.Spend(8*o.sets.Degree(s) + 8)
	return classes
}

func (o *orderer) insert(c class, beside int32, side int) int32 {
	id := int32(len(o.classes))
	c.link[side], c.link[1-side] = o.classes[beside].link[side], beside
	o.classes = append(o.classes, c)
	o.classes[c.link[side]].link[1-side], o.classes[beside].link[side] = id, id
	return id
}

// carve makes the marked elements of c a new class, on one side of another.
func (o *orderer) carve(c, beside int32, side int) int32 {
	old := &o.classes[c]
	start, middle, end := old.start, old.start+old.hits, old.end
	old.start, old.hits = middle, 0
	id := o.insert(class{start: start, end: middle}, beside, side)
	for _, e := range o.elements[start:middle] {
		o.classOf[e] = id
	}
	if middle == end {
		link := o.classes[c].link
		o.classes[link[left]].link[right], o.classes[link[right]].link[left] = link[right], link[left]
	}
	if middle-start > end-middle {
		start, middle = middle, end
	}
	o.queueCut(o.elements[start:middle])
	return id
}

// queueCut queues the sets that have some of their elements, but not all, in one half of a class.
func (o *orderer) queueCut(half []int32) {
	o.touched = o.touched[:0]
	for _, e := range half {
		for _, s := range o.holders.Of(e) {
			if o.inHalf[s]++; o.inHalf[s] == 1 {
				o.touched = append(o.touched, s)
			}
		}
		o.meter.Spend(4*o.holders.Degree(e) + 4)
	}
	for _, s := range o.touched {
		if !o.queued[s] && int(o.inHalf[s]) < o.sets.Degree(s) {
			o.queued[s], o.queue = true, append(o.queue, s)
		}
		o.inHalf[s] = 0
	}
}

// begin starts a round with a set that lies within one class.
func (o *orderer) begin(s int32) {
	o.queued[s], o.outside = true, o.classOf[o.sets.Of(s)[0]]
	o.mark(s)
	beside, side := o.outside, left
	if link := o.classes[beside].link; o.outside == 0 {
		beside = o.insert(class{}, 0, left)
	} else if o.size(link[right]) == 0 && o.size(link[left]) > 0 {
		// A set inside another must share an end with it in a staircase, so it goes to the wall.
		side = right
	}
	o.first = o.carve(o.outside, beside, side)
	o.last = o.first
}

// extend places a set that the round's classes cut through.
func (o *orderer) extend(s int32) bool {
	touched, grows := o.mark(s), o.classes[o.outside].hits > 0
	if grows {
		touched--
	}
	inside := o.classOf[o.sets.Of(s)[slices.IndexFunc(o.sets.Of(s), func(e int32) bool { return o.classOf[e] != o.outside })]]
	ends, borders := [2]int32{inside, inside}, [2]*int32{&o.first, &o.last}
	for side := range ends {
		for ends[side] != *borders[side] && o.classes[o.classes[ends[side]].link[side]].hits > 0 {
			ends[side] = o.classes[ends[side]].link[side]
			touched--
		}
	}
	if touched != 1 {
		return false
	}
	for c := ends[left]; c != ends[right]; {
		if c = o.classes[c].link[right]; c != ends[right] {
			if !o.full(c) {
				return false
			}
			o.classes[c].hits = 0
		}
	}
	if !grows {
		o.trim(ends[left], right)
		o.trim(ends[right], left)
		return true
	}
	for side, end := range ends {
		if end == *borders[side] && (o.full(end) || ends[left] == ends[right]) {
			if ends[left] != ends[right] {
				o.classes[end].hits = 0
			}
			o.trim(ends[1-side], side)
			*borders[side] = o.carve(o.outside, *borders[side], side)
			return true
		}
	}
	return false
}

// trim moves the marked elements of a class to one side of the others.
func (o *orderer) trim(c int32, side int) {
	if o.full(c) {
		o.classes[c].hits = 0
		return
	}
	border := [2]*int32{&o.first, &o.last}[side]
	if part := o.carve(c, c, side); c == *border {
		*border = part
	}
}
