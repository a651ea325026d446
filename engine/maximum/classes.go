package maximum

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/convex"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// line is a set of intervals, with the most special method that suits them.
type line struct {
	sorted   []convex.Interval
	polygons [][]convex.Interval
	class    Method
}

// newLine sorts the intervals in place.
func newLine(m *pool.Meter, intervals []convex.Interval) *line {
	convex.Sort(m, intervals)
	l := &line{sorted: intervals, class: Permutation}
	if !convex.IsStaircase(intervals) {
		var stacked bool
		if l.polygons, stacked = convex.Stack(m, intervals); stacked {
			l.class = Biconvex
		} else {
			l.class = Convex
		}
	}
	return l
}

func (l *line) solve(m *pool.Meter, method Method, q convex.Query) (convex.Rectangle, Method) {
	switch {
	case method == Permutation && l.class != Permutation:
		m.Fail(UnsuitableError("the graph is not a permutation graph: one vertex's neighbours lie strictly inside another's; leave the method out"))
	case method == Biconvex && l.class == Convex:
		m.Fail(UnsuitableError("the graph is not biconvex: only one side can be ordered so that neighbours are consecutive; leave the method out"))
	case method == Auto && q.Vertices:
		method = Convex
	case method == Auto:
		method = l.class
	}
	switch method {
	case Permutation:
		return convex.Staircase(m, l.sorted, q), method
	case Biconvex:
		if l.polygons == nil {
			l.polygons, _ = convex.Stack(m, l.sorted)
		}
		return convex.Polygons(m, l.polygons, q), method
	default:
		return convex.Sweep(m, l.sorted, q), method
	}
}

// groupsOf returns the intervals of each group.
func groupsOf(m *pool.Meter, g *graph.Intervals) [][]graph.Interval {
	if g.Groups.Len() == 1 {
		return [][]graph.Interval{g.Items}
	}
	groups := make([][]graph.Interval, g.Groups.Len())
	for _, item := range g.Items {
		groups[item.Group] = append(groups[item.Group], item)
		m.Spend(8)
	}
	return groups
}

func lineOf(m *pool.Meter, items []graph.Interval) *line {
	intervals := make([]convex.Interval, len(items))
	for i, item := range items {
		intervals[i] = convex.Interval{First: item.First, Last: item.Last}
	}
	return newLine(m, intervals)
}

func findInGroups(m *pool.Meter, g *graph.Intervals, q Query, report func(Biclique) error) {
	if q.Method == Search || q.Method == Matching {
		m.Fail(UnsuitableError("that method needs edges, which intervals never become; leave it out"))
	}
	for group, items := range groupsOf(m, g) {
		best, method := lineOf(m, items).solve(m, q.Method, convex.Query{Count: int64(q.MinLeft), Length: int64(q.MinRight), Vertices: q.Vertices})
		if best.Count == 0 {
			continue
		}
		b := Biclique{First: best.First, Last: best.Last, Group: int32(group), Method: method, Optimal: true, Left: make([]int32, 0, best.Count)}
		for _, item := range items {
			if item.First <= b.First && b.Last <= item.Last {
				b.Left = append(b.Left, item.Name)
			}
		}
		slices.Sort(b.Left)
		m.Unheld(func() error { return report(b) })
	}
}

// ordering is a convex graph as intervals: one for each vertex of a side, over an order of the other.
type ordering struct {
	intervals []convex.Interval
	order     []int32
	// turned is true if the intervals are the right vertices.
	turned bool
}

// recognise returns nil unless the graph is convex.
func recognise(m *pool.Meter, g *graph.Bipartite) (*ordering, *line) {
	for i, sides := range [][2]graph.Adjacency{{g.Left.Neighbors, g.Right.Neighbors}, {g.Right.Neighbors, g.Left.Neighbors}} {
		order, ok := convex.Order(m, sides[0], sides[1])
		if !ok {
			continue
		}
		place := make([]int64, len(order))
		for at, v := range order {
			place[v] = int64(at)
		}
		o := &ordering{make([]convex.Interval, sides[0].Len()), order, i == 1}
		for v := range o.intervals {
			first := int64(math.MaxInt32)
			for _, w := range sides[0].Of(int32(v)) {
				first = min(first, place[w])
			}
			o.intervals[v] = convex.Interval{First: first, Last: first + int64(sides[0].Degree(int32(v))) - 1}
			m.Spend(sides[0].Degree(int32(v)) + 4)
		}
		return o, newLine(m, slices.DeleteFunc(slices.Clone(o.intervals), func(v convex.Interval) bool { return v.Last < v.First }))
	}
	return nil, nil
}

// findIfConvex reports false if the query is for another method.
func findIfConvex(m *pool.Meter, g *graph.Bipartite, q Query, report func(Biclique) error) bool {
	if q.Method == Search || q.Method == Matching || q.Method == Auto && q.Vertices {
		return false
	}
	o, l := recognise(m, g)
	if o == nil && q.Method != Auto {
		m.Fail(UnsuitableError(fmt.Sprintf("the graph is not convex: neither its %d left nor its %d right vertices can be ordered so that neighbours are consecutive; leave the method out",
			g.Left.Labels.Len(), g.Right.Labels.Len())))
	}
	if o == nil {
		return false
	}
	query := convex.Query{Count: int64(q.MinLeft), Length: int64(q.MinRight), Vertices: q.Vertices}
	if o.turned {
		query.Count, query.Length = query.Length, query.Count
	}
	best, method := l.solve(m, q.Method, query)
	if best.Count == 0 {
		return true
	}
	b := Biclique{Right: slices.Sorted(slices.Values(o.order[best.First : best.Last+1])), Method: method, Optimal: true}
	for v, interval := range o.intervals {
		if interval.Contains(best.Interval) {
			b.Left = append(b.Left, int32(v))
		}
	}
	if o.turned {
		b.Left, b.Right = b.Right, b.Left
	}
	m.Unheld(func() error { return report(b) })
	return true
}

// Classify returns the most special of Permutation, Biconvex and Convex that suits a
// *graph.Bipartite or *graph.Intervals, or else Search.
func Classify(ctx context.Context, g graph.Graph, opts search.Options) (class Method, err error) {
	_, err = pool.Do(ctx, opts, func(m *pool.Meter) {
		class = Search
		switch g := g.(type) {
		case *graph.Bipartite:
			if _, l := recognise(m, g); l != nil {
				class = l.class
			}
		case *graph.Intervals:
			class = Permutation
			for _, items := range groupsOf(m, g) {
				class = min(class, lineOf(m, items).class)
			}
		}
	})
	return class, err
}
