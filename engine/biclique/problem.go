package biclique

import (
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// goal is how much must be known about each result.
type goal int

const (
	counting goal = iota
	sizing
	listing
)

const unbounded = math.MaxInt32

// problem is a query turned so that the search branches on columns. Rows are the paper's side U,
// and columns its side V.
type problem struct {
	rows, columns graph.Adjacency
	rowsAreRight  bool

	minRows, maxRows       int
	minColumns, maxColumns int

	goal        goal
	dropMirrors bool
	// bulk is true if results that reach the minimum sizes can be counted without a look at each.
	bulk bool
}

func newProblem(m *pool.Meter, g *graph.Bipartite, q Query, goal goal, limited bool) *problem {
	p := &problem{
		rows: g.Left.Neighbors, minRows: max(q.MinLeft, 1), maxRows: upperBound(q.MaxLeft),
		columns: g.Right.Neighbors, minColumns: max(q.MinRight, 1), maxColumns: upperBound(q.MaxRight),
		goal: goal, dropMirrors: q.DropMirrors,
	}
	p.bulk = goal == counting && !limited && p.maxRows == unbounded && p.maxColumns == unbounded
	if p.minRows > 1 || p.minColumns > 1 {
		p.rows, p.columns = peel.Core(m, p.rows, p.columns, p.minColumns, p.minRows)
	}
	if q.Algorithm == Auto && p.cheaperTurned() || q.Algorithm != Auto && p.rows.Len() < p.columns.Len() {
		p.rowsAreRight = true
		p.rows, p.columns = p.columns, p.rows
		p.minRows, p.minColumns = p.minColumns, p.minRows
		p.maxRows, p.maxColumns = p.maxColumns, p.maxRows
	}
	return p
}

func upperBound(size int) int {
	if size <= 0 {
		return unbounded
	}
	return min(size, unbounded)
}

// cheaperTurned compares the two ways to branch by the number of column pairs that share a row,
// which is the cost of the search's first level. A small maximum on the columns caps the depth, and
// so outweighs much of that.
func (p *problem) cheaperTurned() bool {
	cost := func(rows graph.Adjacency, maxColumns int) float64 {
		pairs := 0.0
		for v := range int32(rows.Len()) {
			degree := float64(rows.Degree(v))
			pairs += degree * degree
		}
		if maxColumns < 12 {
			pairs /= float64(int(1) << (12 - maxColumns))
		}
		return pairs
	}
	return cost(p.columns, p.maxRows) < cost(p.rows, p.maxColumns)
}

// needsColumns reports whether the number of columns in a result matters.
func (p *problem) needsColumns() bool {
	return p.goal != counting || p.minColumns > 1 || p.maxColumns != unbounded
}
