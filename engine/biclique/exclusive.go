package biclique

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/lattice"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Right vertices with the same neighbours are the exclusive members of one combination of sets, so
// grouping twins finds all combinations without a search.

func prepareExclusive(m *pool.Meter, g *graph.Bipartite, q Query, p *problem) preparedSearch {
	groups := mergeTwins(m, p.columns).classes
	if q.Containing != nil {
		groups = keepContaining(m, g, groups, q.Containing)
	}
	slices.SortStableFunc(groups, func(a, b []int32) int {
		m.Spend(8)
		return len(b) - len(a)
	})
	return func(setOutput func(*reporter)) pool.Tree {
		return pool.Tree{NewWorker: func(c *pool.Cursor) func() {
			r := newReporter(p, c, setOutput)
			return func() {
				for i := range c.Children(len(groups)) {
					r.reportExclusive(groups[i])
				}
			}
		}}
	}
}

// keepContaining filters groups to those whose biclique has the vertices.
func keepContaining(m *pool.Meter, g *graph.Bipartite, groups [][]int32, vertices *graph.Vertices) [][]int32 {
	defer m.GiveBackTo(m.Held())
	within := peel.Containing(m, g, vertices).Right.Neighbors
	return slices.DeleteFunc(groups, func(members []int32) bool {
		return within.Degree(members[0]) < g.Right.Neighbors.Degree(members[0])
	})
}

// reportExclusive reports the biclique of the sets that some twins are in.
func (r *reporter) reportExclusive(members []int32) {
	sets := r.columns.Of(members[0])
	r.cursor.Spend(len(sets) + 8)
	if len(sets) < r.minRows || len(sets) > r.maxRows {
		return
	}
	shared := members
	if r.needsColumns() {
		shared = r.sharedBy(sets, len(members))
	}
	if r.record(len(sets), len(shared)) {
		r.rowVertices = sets
		r.exclusive = members
		r.emit(len(sets), len(shared))
	}
}

// sharedBy puts in columnVertices what the sets share, which is known to be atLeast so many members.
func (r *reporter) sharedBy(sets []int32, atLeast int) []int32 {
	m := &r.cursor.Meter
	smallest := slices.MinFunc(sets, func(a, b int32) int { return r.rows.Degree(a) - r.rows.Degree(b) })
	shared := append(pool.Grow(m, r.columnVertices[:0], r.rows.Degree(smallest)), r.rows.Of(smallest)...)
	r.columnVertices = shared
	for _, set := range sets {
		if set != smallest && len(shared) > atLeast {
			shared = lattice.KeepCommon(m, shared, r.rows.Of(set))
		}
	}
	return shared
}
