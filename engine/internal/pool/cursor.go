package pool

import (
	"iter"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

const (
	// batchBytes is large enough to make a message's fixed cost vanish, and fits the L2 cache.
	batchBytes = 128 << 10
	// fillingBytes is reserved for the batch that a worker fills. An encoder grows that unasked, so
	// its true size is known only when it is queued.
	fillingBytes = 2 * batchBytes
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

	walk *walk
	task *task
	// frames holds the running Children loops, the outermost first.
	frames []frame
	// from and to are the ends of the span.
	from []int32
	to   []int32
	// replaying is true on the way down to from, where every result belongs to an earlier span.
	replaying bool
	// skip is the number of results after from that are still to be passed over.
	skip uint64
	// at is the latest checkpoint; its Skip counts the results since.
	at            search.Span
	checkpointDue bool
	started       time.Time
	// splitAfter keeps a worker from giving work away before its own descent has paid off.
	splitAfter time.Time
	batch      *batch
	lastFlush  time.Time
	// batchLimit is the number of results at which the batch leaves, however small it is.
	batchLimit uint64
}

// frame is a running Children loop.
type frame struct {
	// The loop is at index and stops before end. The node has count children in all.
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
	added := len(data) - len(b.data)
	b.data = data
	b.ends = append(b.ends, len(data))
	c.at.Skip++
	if len(data) >= batchBytes || uint64(len(b.ends)) >= c.batchLimit {
		c.flush()
	}
	c.Spend(added + 16)
}

// Tally counts one result that is not emitted. It does not return if that would exceed the limit.
func (c *Cursor) Tally() {
	limit := c.walk.opts.Limit
	if limit > 0 && c.walk.tallies.Add(1) > limit {
		c.walk.stop(errLimit)
		panic(halt{})
	}
	c.Found++
}

// Restart abandons the walk and takes it up again from the root, at the current child. A miner
// that has dropped an ancestor's data calls it first thing in the body of a Children loop.
func (c *Cursor) Restart() {
	c.savePlace()
	panic(halt{})
}

// begin puts the cursor at the root, ready to walk a task's span.
func (c *Cursor) begin(t *task, span search.Span) {
	c.task = t
	c.from = span.From
	c.to = span.To
	c.skip = span.Skip
	c.at = span
	c.at.Skip = 0
	c.frames = c.frames[:0]
	c.replaying = len(span.From) > 0
	c.started = time.Now()
	c.splitAfter = c.started
	c.lastFlush = c.started
}

// enter starts a loop over n children, and returns the first that lies in the span, or -1.
func (c *Cursor) enter(n int) int {
	depth := len(c.frames)
	f := frame{end: int32(n), count: int32(n), bounded: len(c.to) > depth}
	if f.bounded && depth > 0 {
		parent := c.frames[depth-1]
		f.bounded = parent.bounded && parent.index == c.to[depth-1]
	}
	if f.bounded && c.to[depth] < f.end {
		f.end = c.to[depth]
		if depth+1 < len(c.to) {
			// The span ends inside that child, so part of it is still ours.
			f.end++
		}
	}
	if c.replaying {
		f.index = c.from[depth]
		c.replaying = depth+1 < len(c.from)
		if !c.replaying {
			now := time.Now()
			descent := now.Sub(c.started)
			c.splitAfter = now.Add(descent)
			// Even a search that pauses at once must get past this child, or it would never end.
			c.checkpointDue = false
		}
	}
	c.frames = append(c.frames, f)
	return c.visit()
}

// advance returns the next child of the innermost loop, or -1.
func (c *Cursor) advance() int {
	c.replaying = false
	c.frames[len(c.frames)-1].index++
	return c.visit()
}

// leave ends the innermost loop.
func (c *Cursor) leave() {
	c.frames = c.frames[:len(c.frames)-1]
	c.replaying = false
}

// visit returns the current child of the innermost loop. At the loop's end it leaves, and returns -1.
func (c *Cursor) visit() int {
	f := &c.frames[len(c.frames)-1]
	if f.index >= f.end {
		c.leave()
		return -1
	}
	if c.checkpointDue && c.insideSpan() {
		c.checkpoint()
	}
	return int(f.index)
}

// insideSpan reports whether the walk has passed all the results that belong to earlier spans.
func (c *Cursor) insideSpan() bool { return !c.replaying && c.skip == 0 }

// afterPoll asks for a checkpoint, and keeps results from waiting in the batch.
func (c *Cursor) afterPoll(now time.Time, yielding bool) {
	c.checkpointDue = true
	if yielding || now.Sub(c.lastFlush) > batchAge {
		c.flush()
	}
}

// flush hands the batch to the sender. It does not return if the worker must leave its span.
func (c *Cursor) flush() {
	c.Must(c.walk.charge(c.batch))
	if !c.walk.deliver(c) {
		panic(halt{})
	}
	c.acquireCore()
	c.lastFlush = time.Now()
}
