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
	// borders holds the round's leftmost and rightmost class.
	borders [2]int32
	// outside is the rest of the class that the round began in.
	outside int32

	queued []bool
	queue  []int32
	// inHalf and touched serve queueCutSets. inHalf is all zero between its calls.
	inHalf  []int32
	touched []int32
}

// class is a separator if it is empty. Separators part the connected components.
type class struct {
	start, end int32
	// marked counts the elements of the current set, which are moved to its start.
	marked int32
	// link holds the class to the left, and that to the right.
	link [2]int32
}

// The sides of a class. The opposite of a side is 1-side.
const (
	left  = 0
	right = 1
)

// The classes form a ring, which at first has only these two.
const (
	// unplaced holds the elements that no set so far has.
	unplaced = 0
	// ringStart is the separator from which the order is read.
	ringStart = 1
)

// Order returns an order of the elements in which each set is consecutive, if there is one. holders
// is the transpose of sets. If any order makes the sets a staircase, this one does.
func Order(m *pool.Meter, sets, holders graph.Adjacency) (order []int32, ok bool) {
	before := m.Held()
	// Only the order stays.
	defer func() { m.GiveBackTo(before + pool.Bytes(order)) }()
	n := holders.Len()
	o := &orderer{
		sets:     sets,
		holders:  holders,
		meter:    m,
		elements: identity(m, n),
		place:    identity(m, n),
		classOf:  pool.Make[int32](m, n),
		classes:  pool.Make[class](m, 2),
		queued:   pool.Make[bool](m, sets.Len()),
		inHalf:   pool.Make[int32](m, sets.Len()),
		// No set is twice in either list.
		queue:   pool.Make[int32](m, sets.Len())[:0],
		touched: pool.Make[int32](m, sets.Len()),
	}
	o.classes[unplaced] = class{end: int32(n), link: [2]int32{ringStart, ringStart}}
	o.classes[ringStart] = class{link: [2]int32{unplaced, unplaced}}
	largestFirst := identity(m, sets.Len())
	spare := pool.Make[int32](m, sets.Len())
	radixSort(m, largestFirst, spare, func(s int32) int64 { return -int64(sets.Degree(s)) })
	for _, s := range largestFirst {
		if o.queued[s] || sets.Degree(s) == 0 {
			continue
		}
		o.beginRound(s)
		for len(o.queue) > 0 {
			if !o.placeSet(o.queue[0]) {
				return nil, false
			}
			o.queue = o.queue[1:]
		}
	}
	order = pool.Make[int32](m, n)[:0]
	for c := o.next(ringStart, right); c != ringStart; c = o.next(c, right) {
		order = append(order, o.elements[o.classes[c].start:o.classes[c].end]...)
	}
	return order, true
}

// identity returns the numbers from 0 to n-1.
func identity(m *pool.Meter, n int) []int32 {
	numbers := pool.Make[int32](m, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func (o *orderer) size(c int32) int32           { return o.classes[c].end - o.classes[c].start }
func (o *orderer) allMarked(c int32) bool       { return o.classes[c].marked == o.size(c) }
func (o *orderer) next(c int32, side int) int32 { return o.classes[c].link[side] }

// beginRound starts with a set that lies within one class.
func (o *orderer) beginRound(s int32) {
	o.queued[s] = true
	o.outside = o.classOf[o.sets.Of(s)[0]]
	o.mark(s)
	beside := o.outside
	side := left
	switch {
	case o.outside == unplaced:
		// The set starts a new component.
		beside = o.insert(class{}, unplaced, left)
	case o.size(o.next(beside, right)) == 0 && o.size(o.next(beside, left)) > 0:
		// A set inside another must share an end with it in a staircase, so it goes to the separator.
		side = right
	}
	first := o.splitMarked(o.outside, beside, side)
	o.borders = [2]int32{first, first}
}

// placeSet places a set that the round's classes cut through, or reports false if it cannot be
// made consecutive.
func (o *orderer) placeSet(s int32) bool {
	markedClasses := o.mark(s)
	reachesOutside := o.classes[o.outside].marked > 0
	if reachesOutside {
		markedClasses--
	}
	ends, length := o.markedRun(s)
	if length != markedClasses || !o.unmarkBetween(ends) {
		return false
	}
	if reachesOutside {
		return o.extendRound(ends)
	}
	o.moveMarked(ends[left], right)
	o.moveMarked(ends[right], left)
	return true
}

// markedRun returns the ends and the length of one run of the round's classes that s has marked.
func (o *orderer) markedRun(s int32) (ends [2]int32, length int) {
	members := o.sets.Of(s)
	inRound := slices.IndexFunc(members, func(e int32) bool { return o.classOf[e] != o.outside })
	start := o.classOf[members[inRound]]
	length = 1
	for side := range ends {
		end := start
		for end != o.borders[side] && o.classes[o.next(end, side)].marked > 0 {
			end = o.next(end, side)
			length++
		}
		ends[side] = end
	}
	return ends, length
}

// unmarkBetween reports false unless the set has the whole of each class between the ends.
func (o *orderer) unmarkBetween(ends [2]int32) bool {
	if ends[left] == ends[right] {
		return true
	}
	for c := o.next(ends[left], right); c != ends[right]; c = o.next(c, right) {
		if !o.allMarked(c) {
			return false
		}
		o.classes[c].marked = 0
	}
	return true
}

// extendRound adds the marked elements from outside at the border that a run reaches. It reports
// false if the run reaches neither.
func (o *orderer) extendRound(ends [2]int32) bool {
	oneClass := ends[left] == ends[right]
	for side, end := range ends {
		reachesBorder := end == o.borders[side] && (oneClass || o.allMarked(end))
		if !reachesBorder {
			continue
		}
		if !oneClass {
			o.classes[end].marked = 0
		}
		o.moveMarked(ends[1-side], side)
		o.borders[side] = o.splitMarked(o.outside, o.borders[side], side)
		return true
	}
	return false
}

// mark counts a set's elements in their classes, and returns how many classes have any.
func (o *orderer) mark(s int32) (classes int) {
	for _, e := range o.sets.Of(s) {
		c := &o.classes[o.classOf[e]]
		from := o.place[e]
		to := c.start + c.marked
		displaced := o.elements[to]
		o.elements[from] = displaced
		o.place[displaced] = from
		o.elements[to] = e
		o.place[e] = to
		c.marked++
		if c.marked == 1 {
			classes++
		}
	}
	o.meter.Spend(8*o.sets.Degree(s) + 8)
	return classes
}

// moveMarked moves the marked elements of a class to one side of the others.
func (o *orderer) moveMarked(c int32, side int) {
	if o.allMarked(c) {
		o.classes[c].marked = 0
		return
	}
	part := o.splitMarked(c, c, side)
	if c == o.borders[side] {
		o.borders[side] = part
	}
}

// splitMarked makes the marked elements of c a new class, on one side of another, and returns it.
func (o *orderer) splitMarked(c, beside int32, side int) int32 {
	old := &o.classes[c]
	middle := old.start + old.marked
	marked := o.elements[old.start:middle]
	rest := o.elements[middle:old.end]
	part := class{start: old.start, end: middle}
	old.start = middle
	old.marked = 0
	id := o.insert(part, beside, side)
	for _, e := range marked {
		o.classOf[e] = id
	}
	if len(rest) == 0 {
		o.unlink(c)
	}
	if len(marked) <= len(rest) {
		o.queueCutSets(marked)
	} else {
		o.queueCutSets(rest)
	}
	return id
}

// insert links a new class in on one side of another, and returns it.
func (o *orderer) insert(c class, beside int32, side int) int32 {
	id := int32(len(o.classes))
	beyond := o.classes[beside].link[side]
	c.link[side] = beyond
	c.link[1-side] = beside
	o.classes = pool.Append(o.meter, o.classes, c)
	o.classes[beyond].link[1-side] = id
	o.classes[beside].link[side] = id
	return id
}

func (o *orderer) unlink(c int32) {
	link := o.classes[c].link
	o.classes[link[left]].link[right] = link[right]
	o.classes[link[right]].link[left] = link[left]
}

// queueCutSets queues the sets that have some of their elements, but not all, in one half of a class.
func (o *orderer) queueCutSets(half []int32) {
	o.touched = o.touched[:0]
	for _, e := range half {
		for _, s := range o.holders.Of(e) {
			o.inHalf[s]++
			if o.inHalf[s] == 1 {
				o.touched = append(o.touched, s)
			}
		}
		o.meter.Spend(4*o.holders.Degree(e) + 4)
	}
	for _, s := range o.touched {
		if !o.queued[s] && int(o.inHalf[s]) < o.sets.Degree(s) {
			o.queued[s] = true
			o.queue = append(o.queue, s)
		}
		o.inHalf[s] = 0
	}
}
