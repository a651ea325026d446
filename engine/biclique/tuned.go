package biclique

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The tuned search is iMBEA on data that shrinks with it. As in the paper, R is the columns chosen
// so far, P the candidates still to try, and Q the excluded columns, which were tried earlier.
//
// A node with over 64 rows is a wide node, and owns a renumbered copy of its subgraph: wide_node.go
// describes it, builder.go makes it, and search_wide.go searches it. A smaller one is a word node,
// in which a column is a bit mask of rows: see word_node.go and search_word.go. One with many
// rows and at most 64 columns is a tall node, in which a row is a bit mask of columns: see
// tall_node.go, planes.go and search_tall.go.

// searcher is one thread of the tuned search.
type searcher struct {
	reporter
	builder
	wordState
	// tall is made when it is first needed, since it is large.
	tall *tallState
	root *wideNode
	// levels holds the wide nodes on the current path below the root, whose memory is reused.
	levels []*wideNode
	// chosen holds, when listing, the vertices of the columns in R.
	chosen []int32
}

// levelBytes covers an empty wide node, and the stack frames of its search.
const levelBytes = 2 << 10

// prepareTuned needs a meter that holds nothing but the problem.
func prepareTuned(m *pool.Meter, p *problem) preparedSearch {
	root := buildRoot(m, p)
	// The root has all that the search needs, so the peeled graph goes with the builder.
	p.rows = graph.Adjacency{}
	p.columns = graph.Adjacency{}
	m.GiveBackTo(root.reservedBytes())
	work := estimateWork(m, root)
	return func(setOutput func(*reporter)) pool.Tree {
		newWorker := func(c *pool.Cursor) func() {
			s := &searcher{
				reporter: newReporter(p, c, setOutput),
				builder:  newBuilder(&c.Meter, p, root.columns),
				root:     root,
			}
			return func() {
				// The span before may have been interrupted at any point.
				clear(s.tally)
				s.chosen = s.chosen[:0]
				s.searchWide(root, 0, 0)
			}
		}
		return pool.Tree{RootWork: work, NewWorker: newWorker}
	}
}

// estimateWork guesses the work under each candidate of the root from the size of its subgraph.
func estimateWork(m *pool.Meter, root *wideNode) []float64 {
	work := pool.Make[float64](m, root.candidates())
	for x := range work {
		cells := 0.0
		for _, o := range root.rowsOf(x) {
			cells += float64(len(root.from(o)))
		}
		work[x] = cells * math.Sqrt(cells)
		m.Spend(len(root.rowsOf(x)))
	}
	return work
}

// pathBudget is the memory, beyond a few copies of the root, that a worker's path may hold.
var pathBudget = 32 << 20

// freeOverBudget frees the outermost nodes of a path that holds too much, as a deep dense one would.
// The search rebuilds them if it ever returns there.
func (s *searcher) freeOverBudget(depth int) {
	budget := pathBudget + 2*s.root.bytes()
	// The nodes below depth are left over from earlier branches, and have a budget of their own.
	held := 0
	for _, n := range s.levels[depth+1:] {
		held += n.bytes()
		if held > budget {
			n.free(s.meter)
		}
	}
	held = 0
	for _, n := range slices.Backward(s.levels[:depth]) {
		held += n.bytes()
		if held > budget {
			n.free(s.meter)
		}
	}
}
