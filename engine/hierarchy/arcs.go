package hierarchy

import (
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// nodesPerTask is the number of nodes that a worker takes at a time.
const nodesPerTask = 512

// link sets the Children of every node.
func (l *linker) link(ctx context.Context, opts search.Options) (search.Ending, error) {
	tasks := (len(l.nodes) + nodesPerTask - 1) / nodesPerTask
	arcs := make([]graph.Pairs, tasks)
	ending, err := pool.Each(ctx, opts, tasks, func(m *pool.Meter) func(int) {
		w := newLinkWorker(l)
		return func(task int) {
			start := task * nodesPerTask
			end := min(start+nodesPerTask, len(l.nodes))
			for node := start; node < end; node++ {
				work := w.addArcs(int32(node), &arcs[task])
				m.Spend(work)
			}
		}
	})
	if stoppedEarly(ending, err) {
		return ending, err
	}
	var all graph.Pairs
	for _, part := range arcs {
		for parent, child := range part.All() {
			all.Add(parent, child)
		}
	}
	children, _, err := all.Index(ctx, len(l.nodes), len(l.nodes))
	if err != nil {
		return ending, err
	}
	for i := range l.nodes {
		l.nodes[i].Children = children.Of(int32(i))
	}
	return ending, nil
}

// share is the part of a base that one opposite vertex is adjacent to.
type share struct {
	hash uint64
	size int32
}

// linkWorker is one thread of a linker. Its shares and hits are all zero between nodes.
type linkWorker struct {
	*linker
	// shares is indexed by opposite vertex, and touched lists those in use.
	shares  []share
	touched []int32
	// hits counts, by slot.node, the vertices whose share is that node's base. reached lists those in use.
	hits    []int32
	reached []int32
}

func newLinkWorker(l *linker) *linkWorker {
	return &linkWorker{
		linker:  l,
		shares:  make([]share, l.oppositeVertices),
		touched: make([]int32, l.oppositeVertices+1),
		hits:    make([]int32, len(l.nodes)+1),
	}
}

// addArcs adds the arcs, from parent to child, between a node and those whose base is next below its own.
func (w *linkWorker) addArcs(node int32, arcs *graph.Pairs) (work int) {
	base, other := w.sides(&w.nodes[node])
	touched, work := w.sumShares(base)
	shares := w.shares
	w.reached = w.reached[:0]
	for _, y := range touched {
		s := shares[y]
		shares[y] = share{}
		inNode := int(s.size) == len(base)
		if inNode || s.size < w.minBase {
			continue
		}
		next := w.find(s.hash)
		w.hits[next.node]++
		hits := w.hits[next.node]
		if hits == 1 {
			w.reached = append(w.reached, next.node)
		}
		added := next.otherSize - int32(len(other))
		if hits != added {
			continue
		}
		if w.fromRight {
			arcs.Add(next.node-1, node)
		} else {
			arcs.Add(node, next.node-1)
		}
	}
	for _, next := range w.reached {
		w.hits[next] = 0
	}
	return work
}

// sumShares fills w.shares for a base, and returns the vertices that have a share of it.
func (w *linkWorker) sumShares(base []int32) (touched []int32, work int) {
	shares := w.shares
	touched = w.touched
	found := 0
	for _, v := range base {
		key := w.keys[v]
		neighbors := w.neighbors.Of(v)
		for _, y := range neighbors {
			s := &shares[y]
			touched[found] = y
			// The sign bit is 1 only for a share that was empty, which saves a branch.
			found += int(uint32(s.size-1) >> 31)
			s.hash += key
			s.size++
		}
		work += 4 * len(neighbors)
	}
	return touched[:found], work
}
