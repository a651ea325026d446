package maximum

import (
	"context"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// general looks for each biclique from its vertex of highest degree. Large answers then come
// early, and the search can stop at the first vertex whose degree is too low to beat them.
type general struct {
	query Query
	graph graph.Adjacency
	// right is the number in graph of the first right vertex.
	right        int32
	order, place []int32
	finished     []atomic.Bool

	value atomic.Int64
	mu    sync.Mutex
	best  Biclique
	// report is nil while improvements are of no interest.
	report func(Biclique) error
}

func findAnywhere(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, report func(Biclique) error) (search.Ending, error) {
	if opts.Ordered {
		// Which of equal answers is kept depends on which thread gets there first.
		opts.Threads = 1
	}
	if q.Vertices && q.Method != Search {
		free := &general{query: Query{Vertices: true, MinLeft: 1, MinRight: 1, Method: Matching}}
		if q.MinLeft+q.MinRight == 2 {
			free.report = report
		}
		ending, err := free.run(ctx, g, opts)
		if err != nil || free.value.Load() == 0 || len(free.best.Left) >= q.MinLeft && len(free.best.Right) >= q.MinRight {
			return ending, free.conclude(ending, err, report)
		}
		if q.Method == Matching && ending == search.Complete {
			return ending, UnsuitableError("the biclique that matching finds is below the minimum sides; leave the method out")
		}
	}
	q.Method = Search
	s := &general{query: q, report: report}
	ending, err := s.run(ctx, g, opts)
	return ending, s.conclude(ending, err, report)
}

func (s *general) conclude(ending search.Ending, err error, report func(Biclique) error) error {
	if err != nil || s.value.Load() == 0 {
		return err
	}
	if ending != search.Complete {
		s.best.Bound = s.bound()
	}
	if ending == search.Complete || s.best.Bound == uint64(s.value.Load()) {
		s.best.Optimal, s.best.Bound = true, 0
	}
	return report(s.best)
}

func (s *general) size(a, b int) int64 {
	if s.query.Vertices {
		return int64(a + b)
	}
	return int64(a) * int64(b)
}

// ceiling bounds the bicliques whose vertex of highest degree is v or comes later.
func (s *general) ceiling(v int32) int64 { return s.size(s.graph.Degree(v), s.graph.Degree(v)) }

func (s *general) bound() uint64 {
	bound := s.value.Load()
	for i, v := range s.order {
		if s.ceiling(v) <= bound {
			break
		}
		if s.finished[i].Load() {
			continue
		}
		if s.query.Method == Matching {
			return uint64(s.ceiling(v))
		}
		bound = max(bound, s.ceilingAt(v))
	}
	return uint64(bound)
}

// ceilingAt bounds the bicliques of one anchor: b of its neighbours share at most the least of their degrees.
func (s *general) ceilingAt(anchor int32) (bound int64) {
	var degrees []int
	for _, w := range s.graph.Of(anchor) {
		if s.place[w] > s.place[anchor] {
			degrees = append(degrees, s.graph.Degree(w))
		}
	}
	slices.Sort(degrees)
	for i, degree := range degrees {
		bound = max(bound, s.size(degree, len(degrees)-i))
	}
	return bound
}

func (s *general) prepare(m *pool.Meter, g *graph.Bipartite) {
	left, right := g.Left.Neighbors, g.Right.Neighbors
	if s.query.MinLeft+s.query.MinRight > 2 {
		left, right = peel.Core(m, left, right, s.query.MinRight, s.query.MinLeft)
	}
	s.graph, s.right = dense.Join(m, left, right), int32(left.Len())
	n := s.graph.Len()
	starts := make([]int32, n+2)
	for v := range int32(n) {
		starts[n-s.graph.Degree(v)+1]++
	}
	for i := range n {
		starts[i+1] += starts[i]
	}
	order, place := make([]int32, n), make([]int32, n)
	for v := range int32(n) {
		place[v] = starts[n-s.graph.Degree(v)]
		order[place[v]] = v
		starts[n-s.graph.Degree(v)]++
		m.Spend(4)
	}
	s.order, s.place, s.finished = order, place, make([]atomic.Bool, n)
	// The star of the highest degree is a first answer, on which matching relies.
	if n > 0 && s.graph.Degree(order[0]) > 0 && s.query.MinLeft+s.query.MinRight == 2 {
		s.offer(m, dense.NewExtender(m, s.graph), [2][]int32{order[:1], s.graph.Of(order[0])})
	}
}

func (s *general) run(ctx context.Context, g *graph.Bipartite, opts search.Options) (search.Ending, error) {
	ending, err := pool.Do(ctx, opts, func(m *pool.Meter) { s.prepare(m, g) })
	// Guesses at a few hubs give the exact search a bound to start from.
	const guesses = 4
	for _, exact := range []bool{false, true} {
		if ending != search.Complete || err != nil || !exact && s.query.Method == Matching {
			continue
		}
		anchors := s.order[:min(len(s.order), guesses)]
		if exact {
			anchors = s.order[:sort.Search(len(s.order), func(i int) bool { return s.ceiling(s.order[i]) <= s.value.Load() })]
		}
		ending, err = pool.Each(ctx, opts, len(anchors), func(m *pool.Meter) func(int) {
			maximizer, extender := dense.NewMaximizer(m, s.graph), dense.NewExtender(m, s.graph)
			return func(i int) {
				goal := s.goal(i, func(sides [2][]int32) { s.offer(m, extender, sides) })
				switch v := anchors[i]; {
				case s.ceiling(v) <= s.value.Load():
				case !exact:
					maximizer.Guess(v, goal)
				case s.query.Method == Matching:
					// The anchor must be on the smaller side, so earlier vertices stay for the larger.
					goal.Standing = func(int32) dense.Standing { return dense.Candidate }
					maximizer.MostVertices(v, goal)
				default:
					maximizer.Solve(v, goal)
				}
				if exact {
					s.finished[i].Store(true)
					opts.Progress.Set(0, float64(i+1)/float64(len(anchors)))
				}
			}
		})
	}
	return ending, err
}

func (s *general) goal(i int, found func([2][]int32)) dense.Goal {
	least := [2]int{s.query.MinLeft, s.query.MinRight}
	if s.order[i] >= s.right {
		least[0], least[1] = least[1], least[0]
	}
	return dense.Goal{
		Rules: dense.Rules{Least: least}, Vertices: s.query.Vertices, Best: s.value.Load, Found: found,
		Standing: func(v int32) dense.Standing {
			if int(s.place[v]) < i {
				return dense.Absent
			}
			return dense.Candidate
		},
	}
}

func (s *general) offer(m *pool.Meter, extender *dense.Extender, sides [2][]int32) {
	if sides, _ = extender.Extend(sides, dense.Rules{}); sides[0][0] >= s.right {
		sides[0], sides[1] = sides[1], sides[0]
	}
	for i := range sides[1] {
		sides[1][i] -= s.right
	}
	m.Unheld(func() error {
		s.mu.Lock()
		defer s.mu.Unlock()
		value := s.size(len(sides[0]), len(sides[1]))
		if value <= s.value.Load() {
			return nil
		}
		s.value.Store(value)
		if s.best = (Biclique{Left: sides[0], Right: sides[1], Method: s.query.Method}); s.report == nil {
			return nil
		}
		// A close bound costs as much as a small search, so it is left for the last answer.
		s.best.Bound = uint64(s.ceiling(s.order[0]))
		return s.report(s.best)
	})
}
