package dense

import (
	"math/bits"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Goal is what a Maximizer looks for.
type Goal struct {
	Rules
	// Vertices counts a result's vertices and not its edges. No edge may be missing then.
	Vertices bool
	Standing func(int32) Standing
	// Best returns the value to beat, which other threads may raise.
	Best func() int64
	// Found gets a result that beats it, and must raise it. The slices are reused.
	Found func(sides [2][]int32)
	// Deadline, if set, ends the search for this anchor.
	Deadline time.Time
}

// Maximizer is one thread's branch and bound for the largest result that has an anchor.
type Maximizer struct {
	searcher
	goal    Goal
	steps   int
	expired bool
	// reaching counts the live vertices of a side with at least each degree.
	reaching [2][]int32
	sides    [2][]int32
	// seen lists what the search for one augmenting path has reached on side 1.
	seen []int32
}

// NewMaximizer returns a maximizer for the graph.
func NewMaximizer(m *pool.Meter, g graph.Adjacency) *Maximizer {
	return &Maximizer{searcher: newSearcher(m, g)}
}

func (m *Maximizer) value(a, b int) int64 {
	if m.goal.Vertices {
		return int64(a + b)
	}
	return int64(a) * int64(b)
}

func (m *Maximizer) start(anchor int32, goal Goal) *node {
	m.goal, m.expired = goal, false
	best := goal.Best()
	return m.root(anchor, goal.Rules, goal.Standing, func(a, b int) bool { return m.value(a, b) > best })
}

// Guess looks quickly for a good result.
func (m *Maximizer) Guess(anchor int32, goal Goal) {
	if n := m.start(anchor, goal); n != nil && m.reduce(n) {
		m.shrink(n)
		m.dive()
	}
}

// Solve finds the best result, and reports false if the deadline came first.
func (m *Maximizer) Solve(anchor int32, goal Goal) (proven bool) {
	if n := m.start(anchor, goal); n != nil && m.reduce(n) {
		m.shrink(n)
		m.dive()
		m.visit(0, len(n.vertex[0]))
	}
	return !m.expired
}

// dive builds complete bicliques by adding, each time, the vertex that keeps most of side 1.
func (m *Maximizer) dive() {
	n := m.child(0)
	for v := range n.chosen(0).all() {
		n.keepOnly(1, n.row(0, v))
	}
	for {
		chosen, live, others := n.chosen(0), n.live(0), n.live(1)
		size, next, most := others.count(), -1, 0
		for v := range live.all() {
			switch degree := others.common(n.row(0, v)); {
			case degree == size:
				chosen.add(v)
			case degree < n.least[1]:
				live.remove(v)
			case degree > most:
				next, most = v, degree
			}
		}
		m.meter.Spend(live.count() * (len(others) + 2))
		if a := chosen.count(); a >= n.least[0] && size >= n.least[1] && m.value(a, size) > m.goal.Best() {
			m.found(n, chosen, others)
		}
		if next < 0 || m.value(live.count(), most) <= m.goal.Best() {
			return
		}
		for i, word := range n.row(0, next) {
			others[i] &= word
		}
	}
}

func (m *Maximizer) found(n *node, a, b set) {
	m.sides = [2][]int32{n.members(m.sides[0][:0], 0, a), n.members(m.sides[1][:0], 1, b)}
	m.goal.Found(m.sides)
}

// visit searches a node for results with at most the given number of vertices on side 0.
func (m *Maximizer) visit(depth, most int) {
	n := m.path[depth]
	for !m.outOfTime() && m.reduce(n) {
		edges, isResult := m.whole(n)
		if isResult {
			if !m.goal.Vertices && int64(edges) > m.goal.Best() || m.goal.Vertices && m.value(m.size[0], m.size[1]) > m.goal.Best() {
				m.found(n, n.live(0), n.live(1))
			}
			return
		}
		before := n.least
		if most = m.bound(n, most); most == 0 {
			return
		}
		if n.least != before {
			continue
		}
		if n.problem == &n.own && depth > 0 && wordsFor(m.size[0])+wordsFor(m.size[1]) <= (n.words[0]+n.words[1])/2 {
			// A node renumbers only once, so that it goes on as a fresh one.
			m.child(depth)
			m.visit(depth+1, most)
			return
		}
		m.shrink(n)
		// Lopsided results in both directions keep every degree bound low; apart, each has a high one.
		if most >= 2*n.least[0] && m.size[0]+m.size[1] > 32 {
			middle := n.least[0] + n.least[0]/2
			m.child(depth)
			m.visit(depth+1, middle)
			n.least[0] = middle + 1
			continue
		}
		side, v := m.sparsest(n)
		m.choose(m.child(depth), side, v)
		m.visit(depth+1, most)
		n.live(side).remove(v)
	}
}

func (m *Maximizer) outOfTime() bool {
	if m.steps++; m.steps%64 == 0 && !m.goal.Deadline.IsZero() && time.Now().After(m.goal.Deadline) {
		m.expired = true
	}
	return m.expired
}

// sparsest returns the candidate that misses most live vertices: both of its branches drop much.
func (m *Maximizer) sparsest(n *node) (side, vertex int) {
	most := -1
	for s := range 2 {
		chosen, degrees := n.chosen(s), m.degree[s]
		for i, word := range n.live(s) {
			for word &^= chosen[i]; word != 0; word &= word - 1 {
				v := i<<6 + bits.TrailingZeros64(word)
				if lacks := m.size[1-s] - int(degrees[v]); lacks > most {
					side, vertex, most = s, v, lacks
				}
			}
		}
	}
	return side, vertex
}

// bound finds the sizes that could beat the best, given the degrees. It raises n.least to them, and
// returns the most for side 0, or 0 if there are none.
func (m *Maximizer) bound(n *node, most int) int {
	k, ceiling := m.k, [2]int{min(most, m.size[0]), m.size[1]}
	for side := range 2 {
		reaching, chosen := zeroed(m.reaching[side], m.size[1-side]+2), n.chosen(side)
		for v := range n.live(side).all() {
			degree := m.degree[side][v]
			if reaching[degree]++; chosen.has(v) {
				ceiling[1-side] = min(ceiling[1-side], int(degree)+k)
			}
		}
		for degree := m.size[1-side]; degree >= 0; degree-- {
			reaching[degree] += reaching[degree+1]
		}
		m.reaching[side] = reaching
	}
	best, together := m.goal.Best(), m.size[0]+m.size[1]-m.conflicts(n)
	least, most := [2]int{ceiling[0] + 1, ceiling[1] + 1}, 0
	for a, b := n.least[0], ceiling[1]; a <= ceiling[0]; a++ {
		for b = min(b, together-a, int(m.reaching[1][a-k])); b >= n.least[1] && int(m.reaching[0][b-k]) < a; {
			b--
		}
		if b < n.least[1] {
			break
		}
		// Vertices of low degree bring fewer edges than the other side has vertices.
		lost := [2]int{}
		for j := range k {
			lost[0] += max(a-int(m.reaching[0][b-j]), 0)
			lost[1] += max(b-int(m.reaching[1][a-j]), 0)
		}
		if m.value(a, b)-int64(max(lost[0], lost[1])) > best {
			least[0], most = min(least[0], a), a
		}
	}
	if most > 0 {
		if least[1] = int(best/int64(most)) + 1; m.goal.Vertices {
			least[1] = int(best) + 1 - most
		}
		n.least = [2]int{least[0], max(least[1], n.least[1])}
	}
	return most
}

// conflicts returns the size of a matching of candidates that cannot be in a result together. That
// bounds near-cliques, in which every degree is high.
func (m *Maximizer) conflicts(n *node) (pairs int) {
	if m.k > 0 && !n.hasTwins {
		return 0
	}
	free, live := set(append(m.old[:0], n.live(1)...)), n.live(0)
	m.old = free
	if n.hasTwins {
		for v := range live.all() {
			if twin := int(n.twin[0][v]); twin >= 0 && free.has(twin) {
				free.remove(twin)
				pairs++
			}
		}
	}
	if m.k > 0 {
		return pairs
	}
	for v := range live.all() {
		if twin := int(n.twin[0][v]); twin >= 0 && n.live(1).has(twin) {
			continue
		}
		for i, word := range n.row(0, v) {
			if word = free[i] &^ word; word != 0 {
				free[i] &^= word & -word
				pairs++
				break
			}
		}
	}
	return pairs
}
