package rank

import (
	"container/heap"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The greedy cover is GreCon (Belohlavek and Vychodil 2010). A search lists the bicliques that gain
// most, and those serve for as many steps as they stay above all that it left out. Gains only fall,
// so a candidate needs a new look only when it comes to the top.

// A long list serves many steps in a sparse graph. In a dense one it holds only near-copies of its
// best, and slows the search. The length thus follows the use; the results do not depend on it.
const (
	shortestList = 4
	firstList    = 64
	longestList  = 1 << 14
	listGrowth   = 4
)

func (r *ranking) cover() error {
	room := firstList
	// runnerUp is the best that the last list had left, or nil.
	var runnerUp *candidate
	for {
		before := r.outcome.Results
		var err error
		runnerUp, err = r.coverFromOneSearch(room, runnerUp)
		steps := r.outcome.Results - before
		isOver := steps == 0 || r.isDone() || !r.isProven()
		if err != nil || isOver {
			return err
		}
		if steps > 1 {
			room = min(room*listGrowth, longestList)
		} else {
			room = max(room/listGrowth, shortestList)
		}
	}
}

func (r *ranking) coverFromOneSearch(room int, runnerUp *candidate) (next *candidate, err error) {
	leastGain := 1.0
	if runnerUp != nil {
		leastGain = max(leastGain, runnerUp.value/2)
	}
	list := newShortlist(r.opts, room, leastGain)
	defer list.close()
	if err := r.search(list); err != nil {
		return nil, err
	}
	// A sorted list is a heap.
	waiting := &queue{items: list.sorted()}
	if runnerUp != nil && !r.isProven() {
		heap.Push(waiting, runnerUp)
	}
	err = r.finish(func(m *pool.Meter) {
		for !r.isDone() {
			next = r.bestOf(m, waiting)
			if next == nil || r.isProven() && compare(next, list.floor.Load()) > 0 {
				return
			}
			heap.Pop(waiting)
			r.take(m, next)
		}
	})
	return next, err
}

// bestOf brings the candidate that now gains most to the top, and returns it. It returns nil if none gains.
func (r *ranking) bestOf(m *pool.Meter, waiting *queue) *candidate {
	for waiting.Len() > 0 {
		top := waiting.items[0]
		gain := float64(r.coverage.gain(m, top))
		switch gain {
		case 0:
			heap.Pop(waiting)
		case top.value:
			return top
		default:
			top.value = gain
			heap.Fix(waiting, 0)
		}
	}
	return nil
}
