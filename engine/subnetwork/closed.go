package subnetwork

import (
	"fmt"
	"math/bits"
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// A closed subnetwork has every adjacent edge that costs it no support. The searches by exact
// frequency walk these: each step adds one edge that shrinks the support, and absorbs all that are
// then free. A subnetwork's root is its least frequent edge.

// supports holds the networks of each frequent edge as a bitset, all in one array.
type supports struct {
	*template
	// frequent is the number of edges that reach the least support of interest.
	frequent int32
	words    int
	sets     []uint64
}

const maxSupportBytes = 4 << 30

func newSupports(m *pool.Meter, t *template, least int) *supports {
	s := &supports{template: t, words: (t.collection.Networks.Len() + 63) / 64}
	s.frequent = int32(sort.Search(len(t.count), func(e int) bool { return int(t.count[e]) < least }))
	if size := 8 * int64(s.frequent) * int64(s.words); size > maxSupportBytes {
		m.Fail(search.TooLargeError(fmt.Sprintf("the networks of %d edges would take %d bytes; ask for a higher support or fewer results", s.frequent, size)))
	}
	s.sets = make([]uint64, int(s.frequent)*s.words)
	for e := range s.frequent {
		set := s.of(e)
		for _, network := range t.collection.Holders.Of(t.number[e]) {
			set[network/64] |= 1 << (network % 64)
		}
		m.Spend(int(t.count[e]) + s.words)
	}
	return s
}

func (s *supports) of(e int32) []uint64 { return s.sets[int(e)*s.words:][:s.words] }

// shared returns how many of the networks have e.
func (s *supports) shared(networks []uint64, e int32) (n int) {
	for i, word := range s.of(e)[:len(networks)] {
		n += bits.OnesCount64(word & networks[i])
	}
	return n
}

// keep writes to dst those of the networks that have e, and returns their number.
func (s *supports) keep(dst, networks []uint64, e int32) (n int) {
	for i, word := range s.of(e) {
		dst[i] = word & networks[i]
		n += bits.OnesCount64(dst[i])
	}
	return n
}

// closed is a closed subnetwork on a walker's path.
type closed struct {
	networks []uint64
	support  int
	// The frequent edges at its nodes that it lacks are either candidates, as support << 32 | edge,
	// or excluded because another branch has them.
	candidates []uint64
	excluded   []int32
	// edges and nodes are the lengths of the walker's lists with it.
	edges, nodes int
}

// walker is one thread's path through the closed subnetworks.
type walker struct {
	*supports
	meter *pool.Meter
	root  int32
	// least is the support below which nothing is of interest.
	least int

	path         []*closed
	edges, nodes []int32
	inside       []bool
	// seen and queue serve reach.
	seen  []bool
	queue []int32
}

func (s *supports) newWalker(m *pool.Meter, least int) *walker {
	return &walker{supports: s, meter: m, least: least, inside: make([]bool, s.nodes()), seen: make([]bool, s.nodes())}
}

func (w *walker) level(depth int) *closed {
	for len(w.path) <= depth {
		w.path = append(w.path, &closed{networks: make([]uint64, w.words)})
	}
	return w.path[depth]
}

// rewind cuts the lists back to those of c.
func (w *walker) rewind(c *closed) {
	for _, v := range w.nodes[c.nodes:] {
		w.inside[v] = false
	}
	w.edges, w.nodes = w.edges[:c.edges], w.nodes[:c.nodes]
}

// begin makes level 0 a node alone, whose one candidate is the root.
func (w *walker) begin(root int32) *closed {
	c := w.level(0)
	w.root, c.support = root, int(w.count[root])
	c.candidates, c.excluded, c.edges, c.nodes = c.candidates[:0], c.excluded[:0], 0, 0
	copy(c.networks, w.of(root))
	w.rewind(c)
	w.nodes = append(w.nodes, w.ends[root][0])
	if !w.absorb(c, 0) {
		return nil
	}
	return c
}

// child builds the subnetwork below the i-th candidate of the one at depth, or returns nil if
// another branch has it.
func (w *walker) child(depth, i int) *closed {
	parent, c := w.path[depth], w.level(depth+1)
	c.support = w.keep(c.networks, parent.networks, int32(parent.candidates[i]))
	return w.narrowed(parent, c, i)
}

// narrowed completes c, whose networks are set, without the parent's candidates before first.
func (w *walker) narrowed(parent, c *closed, first int) *closed {
	w.rewind(parent)
	w.meter.Spend((len(parent.candidates)+len(parent.excluded))*(2+w.words) + 16)
	c.candidates, c.excluded = c.candidates[:0], c.excluded[:0]
	for _, candidate := range slices.Backward(parent.candidates[:first]) {
		if !w.exclude(c, int32(candidate)) {
			return nil
		}
	}
	for _, e := range parent.excluded {
		if !w.exclude(c, e) {
			return nil
		}
	}
	for _, candidate := range parent.candidates[first:] {
		w.consider(c, int32(candidate))
	}
	if !w.absorb(c, parent.nodes) {
		return nil
	}
	return c
}

// exclude reports false if c would have to absorb e.
func (w *walker) exclude(c *closed, e int32) bool {
	shared := w.shared(c.networks, e)
	if shared >= w.least {
		c.excluded = append(c.excluded, e)
	}
	return shared < c.support
}

func (w *walker) consider(c *closed, e int32) {
	if shared := w.shared(c.networks, e); shared == c.support {
		w.edges = append(w.edges, e)
		for _, v := range w.ends[e] {
			if !w.inside[v] {
				w.nodes = append(w.nodes, v)
			}
		}
	} else if shared >= w.least {
		c.candidates = append(c.candidates, uint64(shared)<<32|uint64(e))
	}
}

// absorb looks at the edges of the nodes listed from first on, which may repeat. An edge is looked
// at when the first of its ends comes inside.
func (w *walker) absorb(c *closed, first int) bool {
	for i := first; i < len(w.nodes); i++ {
		v := w.nodes[i]
		if w.inside[v] {
			continue
		}
		for _, e := range w.incident.Of(v) {
			if e >= w.frequent || int(w.count[e]) < w.least {
				break
			}
			w.meter.Spend(4 + w.words)
			switch {
			case w.inside[w.other(e, v)]:
			case e <= w.root:
				w.consider(c, e)
			case !w.exclude(c, e):
				return false
			}
		}
		w.inside[v] = true
	}
	c.edges, c.nodes = len(w.edges), len(w.nodes)
	// The candidates that cost most go first: their branches are small, and prune the later ones.
	slices.Sort(c.candidates)
	return true
}

// reach visits the edges that a subnetwork below c could gain by its candidates from first on,
// nearest first. It reports whether it got to the end before visit returned false.
func (w *walker) reach(c *closed, first int, visit func(e int32) bool) bool {
	for _, v := range w.queue {
		w.seen[v] = false
	}
	w.queue = w.queue[:0]
	gain := func(e int32) bool {
		for _, v := range w.ends[e] {
			if !w.inside[v] && !w.seen[v] {
				w.seen[v], w.queue = true, append(w.queue, v)
			}
		}
		return visit(e)
	}
	for _, candidate := range c.candidates[first:] {
		if int(candidate>>32) >= w.least && !gain(int32(candidate)) {
			return false
		}
	}
	for i := 0; i < len(w.queue); i++ {
		v := w.queue[i]
		for _, e := range w.incident.Of(v) {
			if e > w.root {
				break
			}
			w.meter.Spend(4 + w.words)
			// Of two nodes in the queue, the lower visits the edge between them; that one is there
			// already, or is about to be.
			if u := w.other(e, v); !w.inside[u] && (!w.seen[u] || v <= u) && w.shared(c.networks, e) >= w.least {
				if fresh := !w.seen[u]; fresh && u < v {
					w.seen[u], w.queue = true, append(w.queue, u)
				} else if !gain(e) {
					return false
				}
			}
		}
	}
	return true
}
