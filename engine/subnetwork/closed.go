package subnetwork

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// A closed subnetwork has every adjacent edge that costs it no support. The searches by exact
// frequency walk these: each step adds one edge that shrinks the support, and absorbs all that are
// then free. A subnetwork's root is its least frequent edge.

// candidate is an edge, packed under the support that adding it would leave, so that it sorts by that.
type candidate uint64

func newCandidate(e int32, support int) candidate { return candidate(support)<<32 | candidate(e) }

func (c candidate) edge() int32  { return int32(c) }
func (c candidate) support() int { return int(c >> 32) }

// closed is a closed subnetwork on a walker's path.
type closed struct {
	networks []uint64
	support  int
	// The frequent edges at its nodes that it lacks are either candidates, or excluded because another
	// branch has them.
	candidates []candidate
	excluded   []int32
	// Its edges and nodes are this many from the start of the walker's lists.
	edgeCount, nodeCount int
}

// walker is one thread's path through the closed subnetworks.
type walker struct {
	*supports
	meter *pool.Meter
	root  int32
	// minSupport is the support below which nothing is of interest.
	minSupport int

	// path holds a subnetwork for each depth. They are reused, so that a walk seldom allocates.
	path []*closed
	// edges and nodes are those of the last subnetwork built. nodes may have repeats.
	edges, nodes []int32
	// inside marks the nodes whose edges have been looked at.
	inside []bool
	// room is how many more edges can be excluded or considered before a list may have to grow.
	room int
	// seen and queue serve eachReachable.
	seen  []bool
	queue []int32
}

func (s *supports) newWalker(m *pool.Meter, minSupport int) *walker {
	return &walker{
		supports:   s,
		meter:      m,
		minSupport: minSupport,
		inside:     pool.Make[bool](m, s.nodeCount()),
		seen:       pool.Make[bool](m, s.nodeCount()),
		queue:      pool.Make[int32](m, min(s.nodeCount(), 2*int(s.frequentEdges)))[:0],
	}
}

// closedBytes covers a subnetwork on the path without its lists, and the stack frames of its search.
const closedBytes = 1 << 10

// closedAt returns the subnetwork at a depth that is at most one beyond the path.
func (w *walker) closedAt(depth int) *closed {
	if depth == len(w.path) {
		w.lengthenPath()
	}
	return w.path[depth]
}

func (w *walker) lengthenPath() {
	w.meter.Take(closedBytes)
	w.path = append(w.path, &closed{networks: pool.Make[uint64](w.meter, w.words)})
}

// rewind cuts the lists back to those of c.
func (w *walker) rewind(c *closed) {
	for _, v := range w.nodes[c.nodeCount:] {
		w.inside[v] = false
	}
	w.edges = w.edges[:c.edgeCount]
	w.nodes = w.nodes[:c.nodeCount]
}

// buildRoot makes depth 0 the closed subnetwork around a root, or reports false if another root has it.
func (w *walker) buildRoot(root int32) bool {
	w.root = root
	c := w.closedAt(0)
	copy(c.networks, w.networksOf(root))
	c.support = int(w.count[root])
	return w.buildAround(c, w.ends[root][0])
}

// buildAround completes c, whose networks are set, from one node alone.
func (w *walker) buildAround(c *closed, node int32) bool {
	c.candidates = c.candidates[:0]
	c.excluded = c.excluded[:0]
	c.edgeCount = 0
	c.nodeCount = 0
	w.rewind(c)
	w.makeRoom(c, 1)
	w.nodes = append(w.nodes, node)
	w.room--
	return w.absorb(c, 0)
}

// buildChild builds the subnetwork below the i-th candidate of the one at depth, or reports false if
// another branch has it.
func (w *walker) buildChild(depth, i int) bool {
	parent := w.path[depth]
	c := w.closedAt(depth + 1)
	c.support = w.keepHolders(c.networks, parent.networks, parent.candidates[i].edge())
	return w.buildFrom(parent, c, i)
}

// buildFrom completes c, whose networks are set, without the parent's candidates before first. It
// reports false if another branch has c.
func (w *walker) buildFrom(parent, c *closed, first int) bool {
	w.rewind(parent)
	w.meter.Spend((len(parent.candidates)+len(parent.excluded))*(2+w.words) + 16)
	c.candidates = c.candidates[:0]
	c.excluded = c.excluded[:0]
	inherited := len(parent.candidates) + len(parent.excluded)
	w.makeRoom(c, inherited)
	w.room -= inherited
	for _, earlier := range slices.Backward(parent.candidates[:first]) {
		if !w.exclude(c, earlier.edge()) {
			return false
		}
	}
	for _, e := range parent.excluded {
		if !w.exclude(c, e) {
			return false
		}
	}
	for _, later := range parent.candidates[first:] {
		w.consider(c, later.edge())
	}
	return w.absorb(c, parent.nodeCount)
}

// makeRoom lets exclude and consider take at least so many edges, which spares them a check for each.
func (w *walker) makeRoom(c *closed, edges int) {
	w.room = w.spareEdges(c)
	if w.room >= edges {
		return
	}
	c.candidates = pool.Grow(w.meter, c.candidates, edges)
	c.excluded = pool.Grow(w.meter, c.excluded, edges)
	w.edges = pool.Grow(w.meter, w.edges, edges)
	w.nodes = pool.Grow(w.meter, w.nodes, 2*edges)
	w.room = w.spareEdges(c)
}

func (w *walker) spareEdges(c *closed) int {
	ofClosed := min(cap(c.candidates)-len(c.candidates), cap(c.excluded)-len(c.excluded))
	return min(ofClosed, cap(w.edges)-len(w.edges), (cap(w.nodes)-len(w.nodes))/2)
}

// exclude reports false if c would have to absorb e.
func (w *walker) exclude(c *closed, e int32) bool {
	support := w.countHolders(c.networks, e)
	if support >= w.minSupport {
		c.excluded = append(c.excluded, e)
	}
	return support < c.support
}

// consider adds e to c if that costs no support, and else makes it a candidate if it leaves enough.
func (w *walker) consider(c *closed, e int32) {
	support := w.countHolders(c.networks, e)
	switch {
	case support == c.support:
		w.edges = append(w.edges, e)
		for _, v := range w.ends[e] {
			if !w.inside[v] {
				w.nodes = append(w.nodes, v)
			}
		}
	case support >= w.minSupport:
		c.candidates = append(c.candidates, newCandidate(e, support))
	}
}

// absorb looks at the edges of the nodes listed from first on, each when the first of its ends comes
// inside. It reports false if c would have to absorb an edge less frequent than the root.
func (w *walker) absorb(c *closed, first int) bool {
	for i := first; i < len(w.nodes); i++ {
		v := w.nodes[i]
		if w.inside[v] {
			continue
		}
		incident := w.incident.Of(v)
		if w.room < len(incident) {
			w.makeRoom(c, len(incident))
		}
		w.room -= len(incident)
		for _, e := range incident {
			if e >= w.frequentEdges || int(w.count[e]) < w.minSupport {
				break
			}
			w.meter.Spend(4 + w.words)
			if w.inside[w.otherEnd(e, v)] {
				continue
			}
			if e <= w.root {
				w.consider(c, e)
			} else if !w.exclude(c, e) {
				return false
			}
		}
		w.inside[v] = true
	}
	c.edgeCount = len(w.edges)
	c.nodeCount = len(w.nodes)
	// The candidates that cost most go first: their branches are small, and prune the later ones.
	slices.Sort(c.candidates)
	return true
}

// eachReachable visits the edges that a subnetwork below c could gain by its candidates from first on,
// nearest first. It reports whether it got to the end before visit returned false.
func (w *walker) eachReachable(c *closed, first int, visit func(e int32) bool) bool {
	for _, v := range w.queue {
		w.seen[v] = false
	}
	w.queue = w.queue[:0]
	gain := func(e int32) bool {
		for _, v := range w.ends[e] {
			if !w.inside[v] && !w.seen[v] {
				w.enqueue(v)
			}
		}
		return visit(e)
	}
	for _, next := range c.candidates[first:] {
		if next.support() >= w.minSupport && !gain(next.edge()) {
			return false
		}
	}
	for i := 0; i < len(w.queue); i++ { //nolint:intrange // The queue grows during the loop.
		v := w.queue[i]
		for _, e := range w.incident.Of(v) {
			if e > w.root {
				break
			}
			w.meter.Spend(4 + w.words)
			// Of two nodes in the queue, the lower visits the edge between them.
			u := w.otherEnd(e, v)
			if w.inside[u] || (w.seen[u] && u < v) {
				continue
			}
			if w.countHolders(c.networks, e) < w.minSupport {
				continue
			}
			if u < v {
				w.enqueue(u)
			} else if !gain(e) {
				return false
			}
		}
	}
	return true
}

func (w *walker) enqueue(v int32) {
	w.seen[v] = true
	w.queue = append(w.queue, v)
}
