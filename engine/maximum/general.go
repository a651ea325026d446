package maximum

import (
	"context"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// guessedAnchors is how many vertices get a quick search, to give the exact one a bound to start from.
const guessedAnchors = 4

// generalSearch looks for each biclique from its anchor, the vertex of highest degree. Large answers
// then come early, and the search can stop at the first vertex whose degree is too low to beat them.
type generalSearch struct {
	query Query
	graph graph.Adjacency
	// firstRight is the number in graph of the first right vertex.
	firstRight int32
	// order holds the vertices by falling degree, and place each one's index in it.
	order, place []int32
	// finished marks, by place, the anchors whose exact search is over.
	finished []atomic.Bool

	// bestValue is the size of best, which workers read without the lock.
	bestValue atomic.Int64
	mu        sync.Mutex
	best      Biclique
	// reportBetter is nil while improvements are of no interest.
	reportBetter func(Biclique) error
}

// findInGeneral is Find for a graph of no special class.
func findInGeneral(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, report func(Biclique) error,
) (search.Ending, error) {
	if opts.Ordered {
		// Which of equal answers is kept depends on which thread gets there first.
		opts.Threads = 1
	}
	memory := pool.NewAccount(opts)
	defer memory.Close()
	if q.Vertices && q.Method != Search {
		// Matching knows no minimum sides, so its answer stands only if it happens to meet them.
		matching := &generalSearch{query: Query{Vertices: true, MinLeft: 1, MinRight: 1, Method: Matching}}
		if !q.hasMinimumSides() {
			matching.reportBetter = report
		}
		ending, err := matching.run(ctx, g, opts, memory)
		if err != nil {
			return ending, err
		}
		meetsMinimum := len(matching.best.Left) >= q.MinLeft && len(matching.best.Right) >= q.MinRight
		if meetsMinimum || matching.bestValue.Load() == 0 {
			return ending, matching.reportFinal(ending, report)
		}
		if q.Method == Matching && ending == search.Complete {
			return ending, unsuitable("the biclique that matching finds is below the minimum sides")
		}
		// The search prepares a graph of its own.
		memory.Close()
	}
	q.Method = Search
	s := &generalSearch{query: q, reportBetter: report}
	ending, err := s.run(ctx, g, opts, memory)
	if err != nil {
		return ending, err
	}
	return ending, s.reportFinal(ending, report)
}

func (s *generalSearch) run(
	ctx context.Context, g *graph.Bipartite, opts search.Options, memory *pool.Account,
) (search.Ending, error) {
	ending, err := memory.Do(ctx, opts, func(m *pool.Meter) { s.prepare(m, g) })
	if ending != search.Complete || err != nil {
		return ending, err
	}
	if s.query.Method != Matching {
		ending, err = s.guess(ctx, opts)
		if ending != search.Complete || err != nil {
			return ending, err
		}
	}
	return s.solve(ctx, opts)
}

func (s *generalSearch) prepare(m *pool.Meter, g *graph.Bipartite) {
	if s.query.hasMinimumSides() {
		s.graph = dense.JoinCore(m, g, s.query.MinRight, s.query.MinLeft)
	} else {
		s.graph = dense.Join(m, g.Left.Neighbors, g.Right.Neighbors)
	}
	s.firstRight = int32(g.Left.Neighbors.Len())
	s.order, s.place = orderByDegree(m, s.graph)
	s.finished = pool.Make[atomic.Bool](m, len(s.order))
	// The best has each vertex once at most.
	m.Take(pool.Bytes(s.order))
	defer m.GiveBackTo(m.Held())
	if s.graph.Size() > 0 && !s.query.hasMinimumSides() {
		// The star of the highest degree is a first answer, on which matching relies.
		star := [2][]int32{s.order[:1], s.graph.Of(s.order[0])}
		s.offer(m, dense.NewExtender(m, s.graph), star)
	}
}

// orderByDegree sorts the vertices by counting, highest degree first, and returns each one's place too.
func orderByDegree(m *pool.Meter, g graph.Adjacency) (order, place []int32) {
	n := g.Len()
	starts := pool.Make[int32](m, n+2)
	defer pool.Free(m, starts)
	for v := range int32(n) {
		starts[n-g.Degree(v)+1]++
	}
	for i := range n {
		starts[i+1] += starts[i]
	}
	order = pool.Make[int32](m, n)
	place = pool.Make[int32](m, n)
	for v := range int32(n) {
		bucket := n - g.Degree(v)
		place[v] = starts[bucket]
		order[place[v]] = v
		starts[bucket]++
		m.Spend(4)
	}
	return order, place
}

func (s *generalSearch) guess(ctx context.Context, opts search.Options) (search.Ending, error) {
	anchors := min(len(s.order), guessedAnchors)
	return pool.Each(ctx, opts, anchors, func(m *pool.Meter) func(int) {
		maximizer := dense.NewMaximizer(m, s.graph)
		found := s.newOfferer(m)
		return func(i int) {
			if s.canImprove(i) {
				maximizer.Guess(s.order[i], s.goal(i, found))
			}
		}
	})
}

func (s *generalSearch) solve(ctx context.Context, opts search.Options) (search.Ending, error) {
	anchors := sort.Search(len(s.order), func(i int) bool { return !s.canImprove(i) })
	return pool.Each(ctx, opts, anchors, func(m *pool.Meter) func(int) {
		maximizer := dense.NewMaximizer(m, s.graph)
		found := s.newOfferer(m)
		return func(i int) {
			if s.canImprove(i) {
				s.solveAnchor(maximizer, i, found)
			}
			s.finished[i].Store(true)
			opts.Progress.Set(0, float64(i+1)/float64(anchors))
		}
	})
}

func (s *generalSearch) solveAnchor(maximizer *dense.Maximizer, i int, found func([2][]int32)) {
	goal := s.goal(i, found)
	if s.query.Method == Matching {
		// The anchor must be on the smaller side, so earlier vertices stay for the larger.
		goal.Standing = dense.AllCandidates
		maximizer.MostVertices(s.order[i], goal)
	} else {
		maximizer.Solve(s.order[i], goal)
	}
}

// goal describes the search from the i-th anchor, which leaves out the earlier ones.
func (s *generalSearch) goal(i int, found func([2][]int32)) dense.Goal {
	// The anchor's side comes first.
	least := [2]int{s.query.MinLeft, s.query.MinRight}
	if s.order[i] >= s.firstRight {
		least[0], least[1] = least[1], least[0]
	}
	return dense.Goal{
		Rules:    dense.Rules{Least: least},
		Vertices: s.query.Vertices,
		Best:     s.bestValue.Load,
		Found:    found,
		Standing: func(v int32) dense.Standing {
			if int(s.place[v]) < i {
				return dense.Absent
			}
			return dense.Candidate
		},
	}
}

// newOfferer returns offer for one thread.
func (s *generalSearch) newOfferer(m *pool.Meter) func(sides [2][]int32) {
	extender := dense.NewExtender(m, s.graph)
	return func(sides [2][]int32) { s.offer(m, extender, sides) }
}

// offer makes a biclique maximal, and keeps it if it is the best so far.
func (s *generalSearch) offer(m *pool.Meter, extender *dense.Extender, sides [2][]int32) {
	sides, _ = extender.Extend(sides, dense.Rules{})
	left, right := sides[0], sides[1]
	if left[0] >= s.firstRight {
		left, right = right, left
	}
	for i := range right {
		right[i] -= s.firstRight
	}
	m.Unheld(func() error { return s.keepIfBetter(left, right) })
}

func (s *generalSearch) keepIfBetter(left, right []int32) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	value := s.value(len(left), len(right))
	if value <= s.bestValue.Load() {
		return nil
	}
	s.bestValue.Store(value)
	s.best = Biclique{Left: left, Right: right, Method: s.query.Method}
	if s.reportBetter == nil {
		return nil
	}
	// A close bound costs as much as a small search, so it is left for the last answer.
	s.best.Bound = uint64(s.looseBound(s.order[0]))
	return s.reportBetter(s.best)
}

// reportFinal reports the best, if there is one, as optimal or with a close bound.
func (s *generalSearch) reportFinal(ending search.Ending, report func(Biclique) error) error {
	value := s.bestValue.Load()
	if value == 0 {
		return nil
	}
	bound := value
	if ending != search.Complete {
		bound = s.boundUnfinished()
	}
	s.best.Optimal = bound == value
	s.best.Bound = 0
	if !s.best.Optimal {
		s.best.Bound = uint64(bound)
	}
	return report(s.best)
}

// value measures a biclique with sides of a and b vertices.
func (s *generalSearch) value(a, b int) int64 {
	if s.query.Vertices {
		return int64(a + b)
	}
	return int64(a) * int64(b)
}

// canImprove reports whether the degree of the i-th anchor is high enough to beat the best.
func (s *generalSearch) canImprove(i int) bool { return s.looseBound(s.order[i]) > s.bestValue.Load() }

// looseBound bounds the bicliques of this anchor and of all later ones.
func (s *generalSearch) looseBound(anchor int32) int64 {
	degree := s.graph.Degree(anchor)
	return s.value(degree, degree)
}

// closeBound bounds the bicliques of one anchor: some of its neighbours share at most the least of
// their degrees.
func (s *generalSearch) closeBound(anchor int32) (bound int64) {
	var degrees []int
	for _, w := range s.graph.Of(anchor) {
		if s.place[w] > s.place[anchor] {
			degrees = append(degrees, s.graph.Degree(w))
		}
	}
	slices.Sort(degrees)
	for i, degree := range degrees {
		bound = max(bound, s.value(degree, len(degrees)-i))
	}
	return bound
}

// boundUnfinished bounds all bicliques after a search that was cut short.
func (s *generalSearch) boundUnfinished() int64 {
	bound := s.bestValue.Load()
	for i, anchor := range s.order {
		if s.looseBound(anchor) <= bound {
			break
		}
		if s.finished[i].Load() {
			continue
		}
		if s.query.Method == Matching {
			// Matching keeps the earlier vertices, which closeBound leaves out.
			return s.looseBound(anchor)
		}
		bound = max(bound, s.closeBound(anchor))
	}
	return bound
}
