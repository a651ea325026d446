package pool

import (
	"slices"
	"sort"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

// checkpoint saves the cursor's place, and pauses or splits its span if that is wanted. It runs
// between two children, where all earlier results are out and no later one is.
func (c *Cursor) checkpoint() {
	c.checkpointDue = false
	c.savePlace()
	slice := c.walk.opts.Slice
	if slice == nil && !c.task.splitWanted.Load() {
		return
	}
	if time.Now().Before(c.splitAfter) {
		return
	}
	if c.mustPause(slice) {
		for pieces := slice.Pieces; pieces > 1; pieces-- {
			c.split(1 / float64(pieces))
		}
		c.walk.paused.Store(true)
		panic(halt{})
	}
	if c.task.splitWanted.Load() {
		c.split(0.5)
	}
}

// mustPause reports whether the slice is over, as this worker or another has found.
func (c *Cursor) mustPause(slice *search.Slice) bool {
	if slice == nil || slice.Over == nil {
		return false
	}
	return c.walk.paused.Load() || slice.Over()
}

// savePlace makes the current child the place from which the span would go on.
func (c *Cursor) savePlace() {
	depth := len(c.frames) - 1
	c.at.From, c.at.Start = c.place(depth, c.frames[depth].index)
	c.at.Skip = 0
}

// position returns the place at which the rest of the span starts.
func (c *Cursor) position() search.Span {
	at := c.at
	at.Skip += c.skip
	return at
}

// place returns the path of a child of the loop at depth, and the share of all work before it.
func (c *Cursor) place(depth int, index int32) (path []int32, share float64) {
	path = make([]int32, depth+1)
	before := c.walk.shareBefore
	// width is the share of all work under the path so far.
	width := 1.0
	for d, f := range c.frames[:depth+1] {
		child := f.index
		if d == depth {
			child = index
		}
		path[d] = child
		if d == 0 && before != nil {
			share = before[child]
			width = before[child+1] - before[child]
			continue
		}
		width /= float64(f.count)
		share += width * float64(child)
	}
	return path, share
}

// split gives away a share of the children that remain in the outermost loop that has any.
func (c *Cursor) split(given float64) {
	depth := slices.IndexFunc(c.frames, func(f frame) bool { return f.index+1 < f.end })
	if depth < 0 {
		return
	}
	f := &c.frames[depth]
	firstGiven := f.end - int32(given*float64(f.end-f.index))
	before := c.walk.shareBefore
	if depth == 0 && before != nil {
		// The root's children have estimates, so they are shared out by work and not by number.
		remaining := before[f.end] - before[f.index]
		firstGiven = int32(sort.SearchFloat64s(before, before[f.end]-given*remaining))
	}
	// Each part gets a child at least.
	firstGiven = max(firstGiven, f.index+1)
	firstGiven = min(firstGiven, f.end-1)

	path, share := c.place(depth, firstGiven)
	f.end = firstGiven
	c.to = path
	for d := range depth + 1 {
		c.frames[d].bounded = true
	}
	c.walk.split(c.task, path, share)
}
