package pool

import (
	"iter"
	"slices"
	"sort"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

const (
	// batchBytes is large enough to make a message's fixed cost vanish, and fits the L2 cache.
	batchBytes = 128 << 10
	// batchAge leaves over half of the promised 50 ms for the way to the wire.
	batchAge = 20 * time.Millisecond
)

// Cursor walks one span of a search tree.
//
// The tree must be the same on every walk. A node reports its own results first, then runs at most
// one Children loop, and reports nothing after it. A small subtree needs no Children loop at all.
type Cursor struct {
	Meter
	// Found counts results that are tallied and not emitted. The miner adds to it.
	Found uint64

	walk   *walk
	task   *task
	frames []frame
	from   []int32
	to     []int32
	// replaying is true on the way down to from, where every result belongs to an earlier span.
	replaying bool
	skip      uint64
	// at is the latest checkpoint; its Skip counts the results since.
	at            search.Span
	checkpointDue bool
	// splitAfter keeps a worker from giving work away before its own descent has paid off.
	started, splitAfter time.Time
	batch               *batch
	flushed             time.Time
	room                uint64
}

// frame is a running Children loop.
type frame struct {
	index, end, count int32
	// bounded is true if the path to this loop is a prefix of the span's end.
	bounded bool
}

// Children yields the indexes, out of n, of those children of the current node that lie in the span.
func (c *Cursor) Children(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := c.enter(n); i >= 0; i = c.advance() {
			if !yield(i) {
				c.leave()
				return
			}
		}
	}
}

// Replaying reports whether the current node's own results belong to an earlier span.
func (c *Cursor) Replaying() bool { return c.replaying }

// Wants must be called once for each result, which is then emitted only if it reports true.
func (c *Cursor) Wants() bool {
	if c.replaying {
		return false
	}
	if c.skip > 0 {
		c.skip--
		c.at.Skip++
		return false
	}
	return true
}

// Buffer returns the batch so far, for the miner to append one result to and pass to Emit.
func (c *Cursor) Buffer() []byte { return c.batch.data }

// Emit takes back the Buffer with one more result in it.
func (c *Cursor) Emit(data []byte) {
	b := c.batch
	work := len(data) - len(b.data)
	b.data, b.ends = data, append(b.ends, len(data))
	c.at.Skip++
	if len(data) >= batchBytes || uint64(len(b.ends)) >= c.room {
		c.flush()
	}
	c.Spend(work + 16)
}

// Tally counts one result that is not emitted. It does not return if that would exceed the limit.
func (c *Cursor) Tally() {
	if limit := c.walk.opts.Limit; limit > 0 && c.walk.reserved.Add(1) > limit {
		c.walk.stop(errLimit)
		panic(halt{})
	}
	c.Found++
}

// Restart abandons the walk and takes it up again from the root, at the current child. A miner
// that has dropped an ancestor's data calls it first thing in the body of a Children loop.
func (c *Cursor) Restart() {
	c.mark()
	panic(halt{})
}

func (c *Cursor) begin(t *task, span search.Span) {
	c.task, c.at, c.from, c.to, c.skip = t, span, span.From, span.To, span.Skip
	c.at.Skip = 0
	c.frames, c.replaying = c.frames[:0], len(span.From) > 0
	c.started = time.Now()
	c.splitAfter, c.flushed = c.started, c.started
}

func (c *Cursor) enter(n int) int {
	depth := len(c.frames)
	f := frame{end: int32(n), count: int32(n), bounded: len(c.to) > depth}
	if f.bounded && depth > 0 {
		parent := c.frames[depth-1]
		f.bounded = parent.bounded && parent.index == c.to[depth-1]
	}
	if f.bounded && c.to[depth] < f.end {
		if f.end = c.to[depth]; depth+1 < len(c.to) {
			f.end++
		}
	}
	if c.replaying {
		f.index = c.from[depth]
		if c.replaying = depth+1 < len(c.from); !c.replaying {
			// Even a search that pauses at once must get past this child, or it would never end.
			now := time.Now()
			c.splitAfter, c.checkpointDue = now.Add(now.Sub(c.started)), false
		}
	}
	c.frames = append(c.frames, f)
	return c.visit()
}

func (c *Cursor) advance() int {
	c.replaying = false
	c.frames[len(c.frames)-1].index++
	return c.visit()
}

func (c *Cursor) leave() {
	c.frames, c.replaying = c.frames[:len(c.frames)-1], false
}

func (c *Cursor) visit() int {
	f := &c.frames[len(c.frames)-1]
	if f.index >= f.end {
		c.leave()
		return -1
	}
	if c.checkpointDue && !c.replaying && c.skip == 0 {
		c.checkpoint()
	}
	return int(f.index)
}

// checkpoint runs between two children, where all earlier results are out and no later one is.
func (c *Cursor) checkpoint() {
	c.checkpointDue = false
	c.mark()
	slice := c.walk.opts.Slice
	if slice == nil && !c.task.splitWanted.Load() || time.Now().Before(c.splitAfter) {
		return
	}
	if slice != nil && (c.walk.paused.Load() || slice.Over()) {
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

func (c *Cursor) mark() {
	c.at.From, c.at.Start = c.place(len(c.frames)-1, c.frames[len(c.frames)-1].index)
	c.at.Skip = 0
}

// place returns the path of a child of the loop at depth, and the share of all work before it.
func (c *Cursor) place(depth int, index int32) (path []int32, share float64) {
	path = make([]int32, depth+1)
	width := 1.0
	for d, f := range c.frames[:depth+1] {
		if path[d] = f.index; d == depth {
			path[d] = index
		}
		if before := c.walk.shareBefore; d == 0 && before != nil {
			share, width = before[path[0]], before[path[0]+1]-before[path[0]]
			continue
		}
		width /= float64(f.count)
		share += width * float64(path[d])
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
	middle := f.end - int32(given*float64(f.end-f.index))
	if before := c.walk.shareBefore; depth == 0 && before != nil {
		middle = int32(sort.SearchFloat64s(before, before[f.end]-given*(before[f.end]-before[f.index])))
	}
	middle = min(max(middle, f.index+1), f.end-1)
	path, share := c.place(depth, middle)
	f.end, c.to = middle, path
	for d := range depth + 1 {
		c.frames[d].bounded = true
	}
	c.walk.split(c.task, path, share)
}

func (c *Cursor) onPulse(now time.Time, yielding bool) {
	c.checkpointDue = true
	if yielding || now.Sub(c.flushed) > batchAge {
		c.flush()
	}
}

// position returns the place at which the rest of the span starts.
func (c *Cursor) position() search.Span {
	at := c.at
	at.Skip += c.skip
	return at
}

func (c *Cursor) flush() {
	if !c.walk.deliver(c) {
		panic(halt{})
	}
	c.acquire()
	c.flushed = time.Now()
}
