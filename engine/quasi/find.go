package quasi

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Scope says for which vertices Find looks, and for how long.
type Scope struct {
	// Left and Right choose vertices of a bipartite graph, and Left nodes of a network. None means all.
	Left, Right []int32
	// Largest asks only for the one largest result that has any of them.
	Largest bool
	// VertexBudget, if above 0, bounds the search for each vertex.
	VertexBudget time.Duration
	// Elsewhere, if set, does the exact searches: it must pass to send what SolveEach gives for the
	// same graph, query and scope, wherever that runs.
	Elsewhere func(send func(search.Batch) error) (search.Outcome, error)
}

// Best is the largest quasi-biclique of some vertices. It is maximal, so it lies inside no other.
type Best struct {
	Biclique
	// ForLeft and ForRight are those vertices, by their side in it. No vertex has two results.
	ForLeft, ForRight []int32
	// Optimal is true if that is proven for all of them.
	Optimal bool
}

// Findings sums up a call of Find.
type Findings struct {
	search.Outcome
	// Largest is the reported result with most edges, or nil.
	Largest *Best
	// Covered counts the vertices that have a result, and Unproven those whose search was cut short.
	Covered, Unproven int
}

// candidate is a result that some vertices hold as their best so far.
type candidate struct {
	sides   [2][]int32
	missing []int32
	edges   int64
	// pending counts the holders that are not settled. Nobody can become a holder later, so at 0 the
	// result is final.
	pending int
}

// finder is the state of SQB (Liu et al., J. Biomedical Science and Engineering 1:200, 2008), with
// an exact search in place of its heuristic one.
type finder struct {
	host
	rules   dense.Rules
	scope   Scope
	anchors []int32
	wanted  []bool
	// best is the edges of each vertex's result, or for Largest of the only one, at index 0.
	best []atomic.Int64
	// ceiling is 1 more than the proven best of each vertex, or 0.
	ceiling []atomic.Int64

	mu      sync.Mutex
	held    []*candidate
	settled []bool
	final   []*candidate

	sending  sync.Mutex
	limit    uint64
	report   func(Best) error
	findings Findings
	reported atomic.Uint64
}

var errLimit = errors.New("result limit reached")

// Find reports, for each vertex of a *graph.Bipartite or of an undirected *graph.Network, the
// quasi-biclique with most edges that has it. A result is reported once, as soon as it is known for
// which vertices it is the best. At the deadline it reports the best that each vertex has.
func Find(ctx context.Context, g graph.Graph, q Query, scope Scope, opts search.Options, report func(Best) error) (Findings, error) {
	f := &finder{rules: q.rules(), scope: scope, limit: opts.Limit, report: report}
	if opts.Ordered {
		// Which of equal results a vertex gets depends on the order in which vertices finish.
		opts.Threads = 1
	}
	ending, err := pool.Do(ctx, opts, func(m *pool.Meter) { f.prepare(m, g, q) })
	if ending != search.Complete || err != nil {
		return Findings{Outcome: search.Outcome{Ending: ending}}, err
	}
	var done atomic.Int64
	for _, exact := range []bool{false, true} {
		if ending != search.Complete || err != nil {
			break
		}
		if exact && scope.Elsewhere != nil {
			var outcome search.Outcome
			outcome, err = scope.Elsewhere(f.receive)
			ending = outcome.Ending
			break
		}
		ending, err = pool.Each(ctx, opts, len(f.anchors), func(m *pool.Meter) func(int) {
			w := f.newWorker(m)
			return func(i int) {
				if !exact {
					// Dense vertices come first, since their results serve many others.
					w.guess(f.anchors[len(f.anchors)-1-i])
					return
				}
				w.solve(f.anchors[i])
				if final := f.settle(f.anchors[i]); len(final) > 0 {
					m.Unheld(func() error { return f.send(final) })
				}
				opts.Progress.Set(f.reported.Load(), float64(done.Add(1))/float64(len(f.anchors)))
			}
		})
	}
	if err == nil {
		err = f.finish()
	}
	if f.findings.Ending = ending; errors.Is(err, errLimit) {
		f.findings.Ending, err = cmp.Or(ending, search.LimitReached), nil
	}
	return f.findings, err
}

func (f *finder) prepare(m *pool.Meter, g graph.Graph, q Query) {
	f.host = newHost(m, g, q)
	n := f.Len()
	f.wanted = slices.Repeat([]bool{len(f.scope.Left)+len(f.scope.Right) == 0}, n)
	for _, v := range f.scope.Left {
		f.wanted[v] = true
	}
	for _, v := range f.scope.Right {
		f.wanted[f.right+v] = true
	}
	f.anchors = slices.DeleteFunc(dense.CoreOrder(m, f.Adjacency), func(v int32) bool { return !f.wanted[v] })
	f.best, f.ceiling, f.held, f.settled = make([]atomic.Int64, n+1), make([]atomic.Int64, n), make([]*candidate, n+1), make([]bool, n)
}

// slot returns where a vertex's result is kept.
func (f *finder) slot(v int32) int32 {
	if f.scope.Largest {
		return 0
	}
	return v
}

type worker struct {
	*finder
	maximizer *dense.Maximizer
	extender  *dense.Extender
}

func (f *finder) newWorker(m *pool.Meter) *worker {
	return &worker{f, dense.NewMaximizer(m, f.Adjacency), dense.NewExtender(m, f.Adjacency)}
}

func (w *worker) goal(anchor int32) dense.Goal {
	best := &w.best[w.slot(anchor)]
	start := best.Load()
	return dense.Goal{
		Rules: w.rules, Best: best.Load, Found: w.offer,
		// A vertex whose own best is no better than the anchor's cannot help it.
		Standing: func(v int32) dense.Standing {
			if ceiling := w.ceiling[v].Load(); ceiling > 0 && ceiling-1 <= start {
				return dense.Absent
			}
			return dense.Candidate
		},
	}
}

func (w *worker) guess(anchor int32) { w.maximizer.Guess(anchor, w.goal(anchor)) }

func (w *worker) solve(anchor int32) {
	goal := w.goal(anchor)
	if w.scope.VertexBudget > 0 {
		goal.Deadline = time.Now().Add(w.scope.VertexBudget)
	}
	if w.maximizer.Solve(anchor, goal) {
		w.ceiling[anchor].Store(goal.Best() + 1)
	}
}

func (w *worker) offer(sides [2][]int32) { w.adopt(w.extender.Extend(sides, w.rules)) }

// adopt gives a maximal result to each of its vertices that has none as good.
func (f *finder) adopt(sides [2][]int32, missing []int32) {
	c := &candidate{sides: sides, missing: missing, edges: Biclique{sides[0], sides[1], missing}.Edges()}
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, v := range slices.Concat(sides[:]...) {
		if slot := f.slot(v); f.wanted[v] && (f.scope.Largest || !f.settled[v]) && f.best[slot].Load() < c.edges {
			f.release(f.held[slot])
			f.held[slot] = c
			f.best[slot].Store(c.edges)
			c.pending++
		}
	}
}

func (f *finder) release(c *candidate) {
	if c != nil {
		if c.pending--; c.pending == 0 {
			f.final = append(f.final, c)
		}
	}
}

// settle ends a vertex's search, and returns the results that have become final.
func (f *finder) settle(v int32) (results []Best) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.settled[v] = true; f.scope.Largest {
		return nil
	}
	f.release(f.held[v])
	for _, c := range f.final {
		if best := f.describe(c); len(best.ForLeft)+len(best.ForRight) > 0 {
			results = append(results, best)
		}
	}
	f.final = f.final[:0]
	return results
}

func (f *finder) describe(c *candidate) Best {
	best := Best{Biclique: f.biclique([2][]int32{slices.Clone(c.sides[0]), slices.Clone(c.sides[1])}, slices.Clone(c.missing)), Optimal: true}
	holders := func(side []int32, offset int32) []int32 {
		return slices.DeleteFunc(slices.Clone(side), func(v int32) bool {
			holds := f.wanted[v+offset] && f.held[f.slot(v+offset)] == c
			best.Optimal = best.Optimal && (!holds || f.ceiling[v+offset].Load() > 0)
			return !holds
		})
	}
	best.ForLeft, best.ForRight = holders(best.Left, 0), holders(best.Right, f.right)
	return best
}

func (f *finder) send(results []Best) error {
	f.sending.Lock()
	defer f.sending.Unlock()
	for _, best := range results {
		if f.limit > 0 && f.findings.Results == f.limit {
			return errLimit
		}
		f.findings.Results = f.reported.Add(1)
		f.findings.Covered += len(best.ForLeft) + len(best.ForRight)
		if f.findings.Largest == nil || best.Edges() > f.findings.Largest.Edges() {
			f.findings.Largest = &best
		}
		if err := f.report(best); err != nil {
			return err
		}
	}
	return nil
}

// finish reports what is still held when the search ends.
func (f *finder) finish() error {
	var results []Best
	for _, v := range f.anchors {
		if f.ceiling[v].Load() == 0 {
			f.findings.Unproven++
		}
		if !f.settled[v] {
			results = append(results, f.settle(v)...)
		}
	}
	if f.scope.Largest && f.held[0] != nil {
		results = []Best{f.describe(f.held[0])}
		results[0].Optimal = f.findings.Unproven == 0
	}
	return f.send(results)
}
