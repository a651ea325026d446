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
	counting goal = iota // Only that it exists.
	sizing               // The sizes of its sides.
	listing              // Its members.
)

const unbounded = math.MaxInt32

// problem is a query oriented so that the search branches on columns. Rows are the paper's side U,
// and columns its side V.
type problem struct {
	rows, columns graph.Adjacency
	rowsAreRight  bool

	minRows, maxRows       int
	minColumns, maxColumns int

	goal        goal
	dropMirrors bool
	// These say whose members are wanted, and are false unless the goal is listing.
	listsRows, listsColumns bool
	// countsInBulk is true if results that reach the minimum sizes can be counted without a look at each.
	countsInBulk bool
}

// newProblem makes the left side the rows. limited says that the search has a result limit.
func newProblem(g *graph.Bipartite, q Query, goal goal, limited bool) *problem {
	p := &problem{
		rows:        g.Left.Neighbors,
		columns:     g.Right.Neighbors,
		minRows:     max(q.MinLeft, 1),
		maxRows:     upperBound(q.MaxLeft),
		minColumns:  max(q.MinRight, 1),
		maxColumns:  upperBound(q.MaxRight),
		goal:        goal,
		dropMirrors: q.DropMirrors,
	}
	if goal == listing {
		p.listsRows = !q.OmitLeft || q.DropMirrors
		p.listsColumns = !q.OmitRight || q.DropMirrors
	}
	hasMaximum := p.maxRows != unbounded || p.maxColumns != unbounded
	p.countsInBulk = goal == counting && !limited && !hasMaximum
	return p
}

// reduce takes the edges of g, peels them, and chooses the side to branch on.
func (p *problem) reduce(m *pool.Meter, g *graph.Bipartite, algorithm Algorithm) {
	p.rows = g.Left.Neighbors
	p.columns = g.Right.Neighbors
	if p.minRows > 1 || p.minColumns > 1 {
		p.rows, p.columns = peel.Core(m, p.rows, p.columns, p.minColumns, p.minRows)
	}
	if p.cheaperTransposed(algorithm) {
		p.transpose()
	}
}

// upperBound turns a query's maximum, in which 0 means none, into one that sizes can be compared with.
func upperBound(size int) int {
	if size <= 0 {
		return unbounded
	}
	return min(size, unbounded)
}

// cheaperTransposed reports whether the algorithm had better branch on what are now the rows.
func (p *problem) cheaperTransposed(algorithm Algorithm) bool {
	if algorithm != Auto {
		// The reference searches branch on the smaller side.
		return p.rows.Len() < p.columns.Len()
	}
	return branchingCost(p.columns, p.maxRows) < branchingCost(p.rows, p.maxColumns)
}

// branchingCost is the number of column pairs that share a row, which is the cost of the search's
// first level. A small maximum on the columns caps the depth, and so outweighs much of that.
func branchingCost(rows graph.Adjacency, maxColumns int) float64 {
	pairs := 0.0
	for v := range int32(rows.Len()) {
		degree := float64(rows.Degree(v))
		pairs += degree * degree
	}
	// Each level by which the maximum falls short of this depth is taken to halve the cost.
	const fullDepth = 12
	if maxColumns < fullDepth {
		pairs /= float64(int(1) << (fullDepth - maxColumns))
	}
	return pairs
}

func (p *problem) transpose() {
	p.rowsAreRight = !p.rowsAreRight
	p.rows, p.columns = p.columns, p.rows
	p.minRows, p.minColumns = p.minColumns, p.minRows
	p.maxRows, p.maxColumns = p.maxColumns, p.maxRows
	p.listsRows, p.listsColumns = p.listsColumns, p.listsRows
}

// needsColumns reports whether the number of columns in a result matters.
func (p *problem) needsColumns() bool {
	return p.goal != counting || p.minColumns > 1 || p.maxColumns != unbounded
}
