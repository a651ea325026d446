package rank

import (
	"cmp"
	"container/heap"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// candidate is a maximal biclique, with the value that it was last found to have.
type candidate struct {
	left, right []int32
	value       float64
}

func (c *candidate) edges() int { return len(c.left) * len(c.right) }

func (c *candidate) bytes() int64 {
	return 2*pool.SizeOf[candidate](1) + pool.Bytes(c.left) + pool.Bytes(c.right)
}

// compare puts the better candidate first.
func compare(a, b *candidate) int {
	if order := cmp.Or(cmp.Compare(b.value, a.value), cmp.Compare(b.edges(), a.edges())); order != 0 {
		return order
	}
	return slices.Compare(a.left, b.left)
}

// queue is a heap of candidates, with the best or the worst on top.
type queue struct {
	items      []*candidate
	worstFirst bool
}

func (q *queue) Len() int      { return len(q.items) }
func (q *queue) Swap(i, j int) { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue) Push(c any)    { q.items = append(q.items, c.(*candidate)) }

func (q *queue) Less(i, j int) bool { return compare(q.items[i], q.items[j]) < 0 != q.worstFirst }

func (q *queue) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}

// shortlist keeps the best candidates that the threads of a search find.
type shortlist struct {
	room   int
	memory *pool.Account
	// floor is no worse than any biclique that is left out. It starts as a value without sides.
	floor atomic.Pointer[candidate]

	mu   sync.Mutex
	kept queue
}

func newShortlist(opts search.Options, room int, leastValue float64) *shortlist {
	l := &shortlist{room: room, memory: pool.NewAccount(opts), kept: queue{worstFirst: true}}
	l.floor.Store(&candidate{value: leastValue})
	return l
}

func (l *shortlist) close() { l.memory.Close() }

// admits reports whether a biclique with at most this value and these edges could be kept.
func (l *shortlist) admits(value float64, edges int) bool {
	floor := l.floor.Load()
	return value > floor.value || value == floor.value && edges >= floor.edges()
}

// offer keeps a copy of a candidate that beats the floor.
func (l *shortlist) offer(m *pool.Meter, c candidate) {
	if compare(&c, l.floor.Load()) > 0 {
		return
	}
	c.left = slices.Clone(c.left)
	c.right = slices.Clone(c.right)
	m.Must(l.memory.Reserve(c.bytes()))

	l.mu.Lock()
	defer l.mu.Unlock()
	heap.Push(&l.kept, &c)
	if l.kept.Len() > l.room {
		dropped := heap.Pop(&l.kept).(*candidate)
		l.memory.Release(dropped.bytes())
	}
	if l.isFull() {
		// The copy keeps its value when the candidate is valued anew.
		floor := *l.kept.items[0]
		l.floor.Store(&floor)
	}
}

func (l *shortlist) isFull() bool { return l.kept.Len() == l.room }

// sorted returns the candidates, best first, once the search has ended.
func (l *shortlist) sorted() []*candidate {
	return slices.SortedFunc(slices.Values(l.kept.items), compare)
}
