package rank

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/lattice"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// search offers the list every biclique that belongs in it, unless the deadline comes first.
func (r *ranking) search(list *shortlist) error {
	for _, h := range r.halves(list) {
		ending, err := h.search()
		if err != nil || ending != search.Complete {
			r.outcome.Ending = ending
			return err
		}
	}
	return nil
}

// half is the search for the bicliques that are long on one side, whose vertices are its rows. A
// good one then has many rows, so most columns have too few and are dropped at once.
type half struct {
	*ranking
	list         *shortlist
	graph        lattice.Graph
	rowsAreRight bool

	minRows, maxRows       int
	minColumns, maxColumns int
	// mostColumns gives the most columns that a biclique of this half has with so many rows.
	mostColumns func(rows int) int
}

// mostSkew bounds how much more than its share the cheaper half takes.
const mostSkew = 16

// halves returns the cheaper half first, so that the other starts from a high floor.
func (r *ranking) halves(list *shortlist) []*half {
	q := r.query
	cheap := r.newHalf(list, &r.coverage.left, &r.coverage.right)
	cheap.minRows, cheap.maxRows = bounds(q.MinLeft, q.MaxLeft)
	cheap.minColumns, cheap.maxColumns = bounds(q.MinRight, q.MaxRight)
	dear := r.newHalf(list, &r.coverage.right, &r.coverage.left)
	dear.minRows, dear.maxRows = bounds(q.MinRight, q.MaxRight)
	dear.minColumns, dear.maxColumns = bounds(q.MinLeft, q.MaxLeft)
	dear.rowsAreRight = true

	costRatio := pairsInRows(dear.graph.Rows) / pairsInRows(cheap.graph.Rows)
	if costRatio < 1 {
		cheap, dear = dear, cheap
		costRatio = 1 / costRatio
	}
	skew := int(min(math.Sqrt(costRatio), mostSkew))
	cheap.mostColumns = func(rows int) int { return skew * rows }
	dear.mostColumns = func(rows int) int { return (rows - 1) / skew }
	return []*half{cheap, dear}
}

func (r *ranking) newHalf(list *shortlist, rows, columns *markedSide) *half {
	h := &half{ranking: r, list: list, graph: lattice.Graph{Rows: rows.neighbors, Columns: columns.neighbors}}
	if r.coverage.edges > 0 {
		h.graph.Marks = rows.marks
	}
	return h
}

func bounds(least, most int) (int, int) { return max(least, 1), cmp.Or(max(most, 0), math.MaxInt32) }

// pairsInRows is the cost of a search's first level.
func pairsInRows(rows graph.Adjacency) float64 {
	pairs := 1.0
	for v := range int32(rows.Len()) {
		pairs += float64(rows.Degree(v)) * float64(rows.Degree(v))
	}
	return pairs
}

func (h *half) search() (search.Ending, error) {
	memory := pool.NewAccount(h.opts)
	defer memory.Close()
	var root *lattice.Node
	ending, err := memory.Do(h.ctx, h.opts, func(m *pool.Meter) {
		minRows := sort.Search(h.graph.Rows.Len()+1, func(rows int) bool {
			return h.canReach(rows, h.graph.Columns.Len(), math.MaxInt)
		})
		root = lattice.NewRoot(m, h.graph, minRows)
	})
	if err != nil || ending != search.Complete {
		return ending, err
	}
	candidates := len(root.Candidates())
	return pool.Each(h.ctx, h.opts, candidates, func(m *pool.Meter) func(int) {
		s := &searcher{half: h, meter: m, walker: lattice.NewWalker(m, h.graph.Columns.Len())}
		// The columns with the most rows come first, since they raise the floor soonest.
		return func(task int) { s.branch(root, candidates-1-task, 1) }
	})
}

// searcher is one thread of a half.
type searcher struct {
	*half
	meter  *pool.Meter
	walker *lattice.Walker
	// These are scratch space for a biclique that is offered.
	rows, columns, sizes []int32
}

// branch searches below a candidate, for bicliques that are known to need minRows rows.
func (s *searcher) branch(parent *lattice.Node, candidate, minRows int) {
	rows := int(parent.Candidates()[candidate].Rows)
	if rows < minRows || !s.canReachFrom(parent, candidate, rows) {
		return
	}
	minRows = s.fewestRows(parent, candidate, minRows)
	n := s.walker.Child(parent, candidate, minRows)
	if n == nil {
		return
	}
	s.consider(n)

	candidates := n.Candidates()
	first := 0
	for first < len(candidates) && !s.canReachFrom(n, first, int(candidates[first].Rows)) {
		first++
	}
	if first == len(candidates) {
		return
	}
	minRows = s.fewestRows(n, first, minRows)
	n.Narrow(minRows)
	s.walker.Expand(n)
	for i := range slices.Backward(n.Candidates()) {
		s.branch(n, i, minRows)
	}
}

// consider offers a node's own biclique.
func (s *searcher) consider(n *lattice.Node) {
	columns := len(n.Chosen)
	fitsRows := n.Rows >= s.minRows && n.Rows <= s.maxRows
	fitsColumns := columns <= min(s.maxColumns, s.mostColumns(n.Rows))
	gain := n.Rows*columns - n.Marked
	if !fitsRows || !fitsColumns || !s.canReach(n.Rows, columns, gain) {
		return
	}
	s.columns = append(pool.Grow(s.meter, s.columns[:0], columns), n.Chosen...)
	slices.Sort(s.columns)
	s.rows = lattice.Intersect(s.meter, s.rows, s.graph.Columns, s.columns)
	c := candidate{left: s.rows, right: s.columns, value: float64(gain)}
	if s.rowsAreRight {
		c.left, c.right = c.right, c.left
	}
	if s.query.By == Significance {
		s.sizes = s.chance.sizesOf(s.meter, s.sizes, c.left)
		if !s.list.admits(-s.chance.logTailAtLeast(s.sizes, len(c.right)), c.edges()) {
			return
		}
		c.value = -s.chance.logTail(s.meter, s.sizes, len(c.right))
	}
	s.list.offer(s.meter, c)
}
