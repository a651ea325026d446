package dense

import (
	"math"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	// stepsPerClockRead keeps the cost of a deadline low.
	stepsPerClockRead = 64
	// maxUnsplitSize is the most live vertices for which splitting the range of sizes does not pay.
	maxUnsplitSize = 32
	// leastDeepSide is the minimum side from which the search on one side may be the slower one.
	leastDeepSide = 12
	// firstTurnSteps and turnGrowth set the length of the searches' turns.
	firstTurnSteps = 1 << 16
	turnGrowth     = 4
	// bothSidesStepCost is about how many steps on one side take as long as a step on both.
	bothSidesStepCost = 2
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

func (g *Goal) isPastDeadline() bool { return !g.Deadline.IsZero() && time.Now().After(g.Deadline) }

// Maximizer is one thread's branch and bound for the largest result that has an anchor.
type Maximizer struct {
	searcher
	goal Goal
	// expired is set once the search has no steps left, or is past its deadline.
	stepsLeft int64
	expired   bool
	// withDegree counts the live vertices of a side with at least each degree.
	withDegree [2][]int32
	// seen lists what the search for one augmenting path has reached on side 1.
	seen    []int32
	oneSide oneSideSearch
}

// NewMaximizer returns a maximizer for the graph.
func NewMaximizer(m *pool.Meter, g graph.Adjacency) *Maximizer {
	maximizer := &Maximizer{searcher: newSearcher(m, g)}
	maximizer.oneSide.Maximizer = maximizer
	return maximizer
}

// Guess looks quickly for a good result.
func (m *Maximizer) Guess(anchor int32, goal Goal) {
	// The guess is a complete biclique, whose neighbourhood is far smaller.
	goal.Missing = 0
	n := m.start(anchor, goal)
	if n != nil && m.reduce(n) {
		m.shrink(n)
		m.searchGreedily()
	}
}

// Solve finds the best result, and reports false if the deadline came first.
func (m *Maximizer) Solve(anchor int32, goal Goal) (proven bool) {
	switch {
	case goal.Missing != 1:
		return m.solveOnBothSides(anchor, goal, math.MaxInt64)
	case goal.Least[0] < leastDeepSide:
		return m.solveOnOneSide(anchor, goal, math.MaxInt64)
	default:
		return m.solveInTurns(anchor, goal)
	}
}

// solveInTurns gives both searches ever more steps, since either can be far faster than the other.
func (m *Maximizer) solveInTurns(anchor int32, goal Goal) (proven bool) {
	for steps := int64(firstTurnSteps); ; steps *= turnGrowth {
		if m.solveOnOneSide(anchor, goal, steps) {
			return true
		}
		if goal.isPastDeadline() {
			return false
		}
		if m.solveOnBothSides(anchor, goal, steps/bothSidesStepCost) {
			return true
		}
	}
}

func (m *Maximizer) solveOnOneSide(anchor int32, goal Goal, steps int64) (proven bool) {
	m.allowSteps(steps)
	m.goal = goal
	m.oneSide.solve(anchor)
	return !m.expired
}

func (m *Maximizer) solveOnBothSides(anchor int32, goal Goal, steps int64) (proven bool) {
	m.allowSteps(steps)
	n := m.start(anchor, goal)
	if n != nil && m.reduce(n) {
		m.shrink(n)
		m.searchGreedily()
		m.visit(0, len(n.vertex[0]))
	}
	return !m.expired
}

func (m *Maximizer) allowSteps(steps int64) {
	m.stepsLeft = steps
	m.expired = false
}

// start returns the anchor's root, or nil if nothing there can beat the best.
func (m *Maximizer) start(anchor int32, goal Goal) *node {
	m.goal = goal
	best := goal.Best()
	beatsBest := func(a, b int) bool { return m.value(a, b) > best }
	n := m.root(anchor, goal.Rules, goal.Standing, beatsBest)
	if n == nil {
		return nil
	}
	for side := range 2 {
		m.withDegree[side] = pool.Grow(m.meter, m.withDegree[side][:0], len(n.vertex[1-side])+2)
	}
	return n
}

// value measures a complete biclique with sides of a and b vertices.
func (m *Maximizer) value(a, b int) int64 {
	if m.goal.Vertices {
		return int64(a + b)
	}
	return int64(a) * int64(b)
}

func (m *Maximizer) report(p *problem, side0, side1 set) {
	m.sides[0] = p.appendMembers(m.sides[0][:0], 0, side0)
	m.sides[1] = p.appendMembers(m.sides[1][:0], 1, side1)
	m.goal.Found(m.sides)
}

// searchGreedily builds complete bicliques by adding, each time, the vertex that keeps most of side 1.
func (m *Maximizer) searchGreedily() {
	n := m.child(0)
	for v := range n.chosen(0).all() {
		n.keepOnly(1, n.row(0, v))
	}
	chosen := n.chosen(0)
	live := n.live(0)
	others := n.live(1)
	for {
		b := others.count()
		next := -1
		nextDegree := 0
		for v := range live.all() {
			degree := others.countCommon(n.row(0, v))
			switch {
			case degree == b:
				chosen.add(v)
			case degree < n.least[1]:
				live.remove(v)
			case degree > nextDegree:
				next = v
				nextDegree = degree
			}
		}
		m.meter.Spend(live.count() * (len(others) + 2))
		a := chosen.count()
		if a >= n.least[0] && b >= n.least[1] && m.value(a, b) > m.goal.Best() {
			m.report(n.problem, chosen, others)
		}
		if next < 0 || m.value(live.count(), nextDegree) <= m.goal.Best() {
			return
		}
		for i, word := range n.row(0, next) {
			others[i] &= word
		}
	}
}

// visit searches a node for results with at most the given number of vertices on side 0. Each turn of
// the loop searches one branch, and leaves the node as the other.
func (m *Maximizer) visit(depth, most int) {
	n := m.path[depth]
	for !m.outOfTime() && m.reduce(n) {
		if edges, isResult := m.checkLive(n); isResult {
			m.offerLive(n, edges)
			return
		}
		leastBefore := n.least
		most = m.boundSizes(n, most)
		if most == 0 {
			return
		}
		if n.least != leastBefore {
			// Higher least sizes let reduce drop more.
			continue
		}
		if n.ownsProblem() && depth > 0 && m.fitsHalfTheWords(n) {
			// A node renumbers only once, so that it goes on as a fresh one.
			m.child(depth)
			m.visit(depth+1, most)
			return
		}
		m.shrink(n)
		// Lopsided results in both directions keep every degree bound low; apart, each has a high one.
		if most >= 2*n.least[0] && m.size[0]+m.size[1] > maxUnsplitSize {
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

// offerLive reports the live vertices, which are a result with so many edges, if they beat the best.
func (m *Maximizer) offerLive(n *node, edges int) {
	value := edges
	if m.goal.Vertices {
		value = m.size[0] + m.size[1]
	}
	if int64(value) > m.goal.Best() {
		m.report(n.problem, n.live(0), n.live(1))
	}
}

func (m *Maximizer) fitsHalfTheWords(n *node) bool {
	return wordsFor(m.size[0])+wordsFor(m.size[1]) <= (n.words[0]+n.words[1])/2
}

func (m *Maximizer) outOfTime() bool {
	m.stepsLeft--
	readsClock := m.stepsLeft%stepsPerClockRead == 0
	if m.stepsLeft < 0 || readsClock && m.goal.isPastDeadline() {
		m.expired = true
	}
	return m.expired
}

// sparsest returns the candidate that misses most live vertices: both of its branches drop much.
func (m *Maximizer) sparsest(n *node) (bestSide, best int) {
	mostMissed := -1
	for side := range 2 {
		chosen := n.chosen(side)
		degrees := m.degree[side]
		for i, word := range n.live(side) {
			for word &^= chosen[i]; word != 0; word &= word - 1 {
				v := lowestIn(i, word)
				if missed := m.size[1-side] - int(degrees[v]); missed > mostMissed {
					bestSide = side
					best = v
					mostMissed = missed
				}
			}
		}
	}
	return bestSide, best
}
