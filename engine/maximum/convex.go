package maximum

import (
	"fmt"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/convex"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// intervalForm is a convex graph as intervals: one for each vertex of a side, over an order of the other.
type intervalForm struct {
	// intervals is indexed by vertex. That of a vertex without edges ends before it starts.
	intervals []convex.Interval
	// set holds those of the vertices that have edges.
	set *intervalSet
	// order holds the vertex at each position.
	order []int32
	// transposed is true if the intervals are the right vertices.
	transposed bool
}

// recognise returns nil unless the graph is convex.
func recognise(m *pool.Meter, g *graph.Bipartite) *intervalForm {
	if form := asIntervals(m, g.Left.Neighbors, g.Right.Neighbors); form != nil {
		return form
	}
	form := asIntervals(m, g.Right.Neighbors, g.Left.Neighbors)
	if form != nil {
		form.transposed = true
	}
	return form
}

// asIntervals returns nil unless some order of the other side makes each list of a side consecutive.
func asIntervals(m *pool.Meter, side, otherSide graph.Adjacency) *intervalForm {
	order, ok := convex.Order(m, side, otherSide)
	if !ok {
		return nil
	}
	position := pool.Make[int64](m, len(order))
	defer pool.Free(m, position)
	for i, v := range order {
		position[v] = int64(i)
	}
	intervals := pool.Make[convex.Interval](m, side.Len())
	for v := range int32(side.Len()) {
		first := int64(math.MaxInt32)
		for _, w := range side.Of(v) {
			first = min(first, position[w])
		}
		intervals[v] = convex.Interval{First: first, Last: first + int64(side.Degree(v)) - 1}
		m.Spend(side.Degree(v) + 4)
	}
	isEmpty := func(v convex.Interval) bool { return v.Last < v.First }
	m.Take(pool.Bytes(intervals))
	nonEmpty := slices.DeleteFunc(slices.Clone(intervals), isEmpty)
	return &intervalForm{
		intervals: intervals,
		set:       newIntervalSet(m, nonEmpty),
		order:     order,
	}
}

// findIfConvex reports false if the query is for another method.
func findIfConvex(m *pool.Meter, g *graph.Bipartite, q Query, report func(Biclique) error) bool {
	defaultsToMatching := q.Method == Auto && q.Vertices
	if q.Method == Search || q.Method == Matching || defaultsToMatching {
		return false
	}
	form := recognise(m, g)
	if form == nil {
		if q.Method != Auto {
			m.Fail(notConvex(g))
		}
		return false
	}
	if form.transposed {
		q.MinLeft, q.MinRight = q.MinRight, q.MinLeft
	}
	best, method := form.set.solve(m, q)
	if best.Count == 0 {
		return true
	}
	b := Biclique{Method: method, Optimal: true}
	b.Left, b.Right = form.sidesOf(m, best)
	m.Unheld(func() error { return report(b) })
	return true
}

func notConvex(g *graph.Bipartite) error {
	const reason = "the graph is not convex: neither its %d left nor its %d right vertices " +
		"can be ordered so that neighbours are consecutive"
	return unsuitable(fmt.Sprintf(reason, g.Left.Labels.Len(), g.Right.Labels.Len()))
}

// sidesOf returns the graph's vertices in a rectangle, ascending.
func (f *intervalForm) sidesOf(m *pool.Meter, r convex.Rectangle) (left, right []int32) {
	left = pool.Make[int32](m, int(r.Count))[:0]
	for v, interval := range f.intervals {
		if interval.Contains(r.Interval) {
			left = append(left, int32(v))
		}
	}
	right = pool.Make[int32](m, int(r.Last-r.First+1))
	copy(right, f.order[r.First:])
	slices.Sort(right)
	if f.transposed {
		return right, left
	}
	return left, right
}
