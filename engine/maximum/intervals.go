package maximum

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/convex"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// intervalSet is the intervals on one line, with the most special method that suits them.
type intervalSet struct {
	sorted []convex.Interval
	// polygons is nil until it is needed.
	polygons [][]convex.Interval
	class    Method
}

// newIntervalSet sorts the intervals in place.
func newIntervalSet(m *pool.Meter, intervals []convex.Interval) *intervalSet {
	convex.Sort(m, intervals)
	s := &intervalSet{sorted: intervals, class: Convex}
	if convex.IsStaircase(intervals) {
		s.class = Permutation
	} else if polygons, ok := convex.Stack(m, intervals); ok {
		s.class = Biconvex
		s.polygons = polygons
	}
	return s
}

func intervalSetOf(m *pool.Meter, items []graph.Interval) *intervalSet {
	intervals := pool.Make[convex.Interval](m, len(items))
	for i, item := range items {
		intervals[i] = convex.Interval{First: item.First, Last: item.Last}
	}
	return newIntervalSet(m, intervals)
}

// solve returns the optimum and the method that found it. The intervals are the query's left side.
func (s *intervalSet) solve(m *pool.Meter, q Query) (convex.Rectangle, Method) {
	method, err := s.methodFor(q)
	if err != nil {
		m.Fail(err)
	}
	query := convex.Query{
		// No graph has more intervals than this, and a higher count could overflow.
		Count:    min(int64(q.MinLeft), math.MaxInt32+1),
		Length:   int64(q.MinRight),
		Vertices: q.Vertices,
	}
	switch method {
	case Permutation:
		return convex.Staircase(m, s.sorted, query), method
	case Biconvex:
		if s.polygons == nil {
			// A staircase can always be stacked.
			s.polygons, _ = convex.Stack(m, s.sorted)
		}
		return convex.Polygons(m, s.polygons, query), method
	default:
		return convex.Sweep(m, s.sorted, query), method
	}
}

func (s *intervalSet) methodFor(q Query) (Method, error) {
	switch {
	case q.Method == Permutation && s.class != Permutation:
		return Auto, unsuitable("the graph is not a permutation graph: " +
			"one vertex's neighbours lie strictly inside another's")
	case q.Method == Biconvex && s.class == Convex:
		return Auto, unsuitable("the graph is not biconvex: " +
			"only one side can be ordered so that neighbours are consecutive")
	case q.Method != Auto:
		return q.Method, nil
	case q.Vertices:
		return Convex, nil
	default:
		return s.class, nil
	}
}

// findInGroups reports the optimum of each group that has one.
func findInGroups(m *pool.Meter, g *graph.Intervals, q Query, report func(Biclique) error) {
	if q.Method == Search || q.Method == Matching {
		m.Fail(unsuitable("that method needs edges, which intervals never become"))
	}
	for group, items := range groupsOf(m, g) {
		before := m.Held()
		best, method := intervalSetOf(m, items).solve(m, q)
		m.GiveBackTo(before)
		if best.Count == 0 {
			continue
		}
		b := Biclique{
			Left:    namesContaining(m, items, best),
			First:   best.First,
			Last:    best.Last,
			Group:   int32(group),
			Method:  method,
			Optimal: true,
		}
		m.Unheld(func() error { return report(b) })
		pool.Free(m, b.Left)
	}
}

// groupsOf returns the intervals of each group.
func groupsOf(m *pool.Meter, g *graph.Intervals) [][]graph.Interval {
	if g.Groups.Len() == 1 {
		return [][]graph.Interval{g.Items}
	}
	sizes := pool.Make[int](m, g.Groups.Len())
	for _, item := range g.Items {
		sizes[item.Group]++
	}
	groups := pool.Make[[]graph.Interval](m, len(sizes))
	for group, size := range sizes {
		groups[group] = pool.Make[graph.Interval](m, size)[:0]
	}
	for _, item := range g.Items {
		groups[item.Group] = append(groups[item.Group], item)
		m.Spend(8)
	}
	return groups
}

// namesContaining returns, ascending, the names of the intervals that contain a rectangle's range.
func namesContaining(m *pool.Meter, items []graph.Interval, r convex.Rectangle) []int32 {
	names := pool.Make[int32](m, int(r.Count))[:0]
	for _, item := range items {
		if item.First <= r.First && r.Last <= item.Last {
			names = append(names, item.Name)
		}
	}
	slices.Sort(names)
	return names
}
