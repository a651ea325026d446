package hierarchy

import (
	"context"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// nodesPerTask is the number of nodes that a worker takes at a time.
const nodesPerTask = 512

// arc runs from a node to one of its children.
type arc struct{ parent, child int32 }

// link sets the Children of every node, which stay in memory.
func (l *linker) link(ctx context.Context, opts search.Options, memory *pool.Account) (search.Ending, error) {
	tasks := (len(l.nodes) + nodesPerTask - 1) / nodesPerTask
	arcs := make([][]arc, tasks)
	ending, err := pool.Each(ctx, opts, tasks, func(m *pool.Meter) func(int) {
		w := newLinkWorker(m, l)
		return func(task int) {
			start := task * nodesPerTask
			end := min(start+nodesPerTask, len(l.nodes))
			w.arcs = w.arcs[:0]
			for node := start; node < end; node++ {
				work := w.addArcs(int32(node))
				m.Spend(work)
			}
			m.Must(memory.Reserve(pool.SizeOf[arc](len(w.arcs))))
			arcs[task] = slices.Clone(w.arcs)
		}
	})
	if stoppedEarly(ending, err) {
		return ending, err
	}
	return memory.Do(ctx, opts, func(m *pool.Meter) { l.setChildren(m, arcs) })
}

// setChildren groups the arcs by parent. The lists of all nodes share one allocation.
func (l *linker) setChildren(m *pool.Meter, arcs [][]arc) {
	counts := pool.Make[int32](m, len(l.nodes))
	total := 0
	for _, part := range arcs {
		for _, a := range part {
			counts[a.parent]++
		}
		total += len(part)
		m.Spend(2 * len(part))
	}
	children := pool.Make[int32](m, total)
	for i, count := range counts {
		l.nodes[i].Children = children[:0:count]
		children = children[count:]
	}
	for _, part := range arcs {
		for _, a := range part {
			parent := &l.nodes[a.parent]
			parent.Children = append(parent.Children, a.child)
		}
		m.Spend(4 * len(part))
	}
	if l.fromRight {
		// Each child found its parents, in the order of the children.
		return
	}
	for _, n := range l.nodes {
		slices.Sort(n.Children)
		m.Spend(16 * len(n.Children))
	}
}

// share is the part of a base that one opposite vertex is adjacent to.
type share struct {
	hash uint64
	size int32
}

// linkWorker is one thread of a linker. Its shares and hits are all zero between nodes.
type linkWorker struct {
	*linker
	meter *pool.Meter
	// arcs holds those of the current task.
	arcs []arc
	// shares is indexed by opposite vertex, and touched lists those in use.
	shares  []share
	touched []int32
	// hits counts, by slot.node, the vertices whose share is that node's base. reached lists those in use.
	hits    []int32
	reached []int32
}

func newLinkWorker(m *pool.Meter, l *linker) *linkWorker {
	return &linkWorker{
		linker:  l,
		meter:   m,
		shares:  pool.Make[share](m, l.oppositeVertices),
		touched: pool.Make[int32](m, l.oppositeVertices+1),
		hits:    pool.Make[int32](m, len(l.nodes)+1),
		reached: pool.Make[int32](m, min(l.oppositeVertices, len(l.nodes)+1)),
	}
}

// addArcs adds the arcs, from parent to child, between a node and those whose base is next below its own.
func (w *linkWorker) addArcs(node int32) (work int) {
	base, other := w.sides(&w.nodes[node])
	touched, work := w.sumShares(base)
	shares := w.shares
	w.reached = w.reached[:0]
	w.arcs = pool.Grow(w.meter, w.arcs, len(touched))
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
			w.arcs = append(w.arcs, arc{parent: next.node - 1, child: node})
		} else {
			w.arcs = append(w.arcs, arc{parent: node, child: next.node - 1})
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
