package quasi

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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

// check refuses vertices that the graph does not have.
func (s Scope) check(g graph.Graph) error {
	var lefts, rights int
	switch g := g.(type) {
	case *graph.Bipartite:
		lefts = g.Left.Neighbors.Len()
		rights = g.Right.Neighbors.Len()
	case *graph.Network:
		lefts = g.Nodes.Len()
		rights = lefts
	}
	return cmp.Or(checkVertices("Left", s.Left, lefts), checkVertices("Right", s.Right, rights))
}

func checkVertices(field string, vertices []int32, count int) error {
	for _, v := range vertices {
		if v < 0 || int(v) >= count {
			return fmt.Errorf("quasi: Scope.%s has %d, which is not among the %d vertices", field, v, count)
		}
	}
	return nil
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

// finder is the state of SQB (Liu et al., J. Biomedical Science and Engineering 1:200, 2008), with
// an exact search in place of its heuristic one.
type finder struct {
	simpleGraph
	rules dense.Rules
	scope Scope
	// memory holds the finder and its results, which outlast the workers that found them.
	memory *pool.Account
	// wanted marks the vertices of the scope. anchors lists those that have edges, in core order.
	anchors []int32
	wanted  []bool
	// bestEdges is the edges of the result in each slot, which workers read without the lock.
	bestEdges []atomic.Int64
	// provenBelow is 1 more than the edges of each vertex's proven best, or 0 while it has no proof.
	provenBelow []atomic.Int64

	// mu guards the three fields below it, and the results in them.
	mu sync.Mutex
	// held is the result in each slot, or nil.
	held []*heldResult
	// done marks the vertices whose search is over.
	done []bool
	// final holds the results that no unfinished vertex holds, until they are sent.
	final []*heldResult

	// sending guards findings and the calls of report.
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
// report may keep a result's slices.
func Find(
	ctx context.Context, g graph.Graph, q Query, scope Scope, opts search.Options, report func(Best) error,
) (Findings, error) {
	q, err := q.resolve(g)
	if err != nil {
		return Findings{}, err
	}
	if err := scope.check(g); err != nil {
		return Findings{}, err
	}
	if opts.Ordered {
		// Which of equal results a vertex gets depends on the order in which vertices finish.
		opts.Threads = 1
	}
	memory := pool.NewAccount(opts)
	defer memory.Close()
	var f *finder
	ending, err := memory.Do(ctx, opts, func(m *pool.Meter) { f = newFinder(m, g, q, scope) })
	if ending != search.Complete || err != nil {
		return Findings{Outcome: search.Outcome{Ending: ending}}, err
	}
	f.limit = opts.Limit
	f.report = report

	ending, err = f.guessAll(ctx, opts)
	if ending == search.Complete && err == nil {
		ending, err = f.solveAll(ctx, opts)
	}
	if err == nil {
		err = f.sendRest()
	}
	f.findings.Ending = ending
	if errors.Is(err, errLimit) {
		f.findings.Ending = cmp.Or(ending, search.LimitReached)
		return f.findings, nil
	}
	return f.findings, err
}

func newFinder(m *pool.Meter, g graph.Graph, q Query, scope Scope) *finder {
	simple := newSimpleGraph(m, g, q)
	n := simple.Len()
	wantsAll := len(scope.Left)+len(scope.Right) == 0
	m.Take(pool.SizeOf[bool](n))
	wanted := slices.Repeat([]bool{wantsAll}, n)
	for _, v := range scope.Left {
		wanted[v] = true
	}
	for _, v := range scope.Right {
		wanted[simple.rightOffset+v] = true
	}
	order := dense.CoreOrder(m, simple.Adjacency)
	// Slot 0 must exist even in a graph without vertices.
	slots := n + 1
	return &finder{
		simpleGraph: simple,
		rules:       q.rules(),
		scope:       scope,
		memory:      m.Account(),
		anchors:     slices.DeleteFunc(order, func(v int32) bool { return !wanted[v] }),
		wanted:      wanted,
		bestEdges:   pool.Make[atomic.Int64](m, slots),
		provenBelow: pool.Make[atomic.Int64](m, n),
		held:        pool.Make[*heldResult](m, slots),
		done:        pool.Make[bool](m, n),
	}
}

// guessAll gives the anchors quick results, for the exact searches to start from.
func (f *finder) guessAll(ctx context.Context, opts search.Options) (search.Ending, error) {
	return pool.Each(ctx, opts, len(f.anchors), func(m *pool.Meter) func(int) {
		w := f.newWorker(m)
		return func(i int) {
			// Dense vertices come first, since their results serve many others.
			w.guess(f.anchors[len(f.anchors)-1-i])
		}
	})
}

// solveAll searches each anchor exactly, and sends the results as they become final.
func (f *finder) solveAll(ctx context.Context, opts search.Options) (search.Ending, error) {
	if f.scope.Elsewhere != nil {
		outcome, err := f.scope.Elsewhere(f.receive)
		return outcome.Ending, err
	}
	var solved atomic.Int64
	return pool.Each(ctx, opts, len(f.anchors), func(m *pool.Meter) func(int) {
		w := f.newWorker(m)
		return func(i int) {
			w.solve(f.anchors[i])
			if final := f.markDone(f.anchors[i]); len(final) > 0 {
				m.Unheld(func() error { return f.send(final) })
			}
			share := float64(solved.Add(1)) / float64(len(f.anchors))
			opts.Progress.Set(f.reported.Load(), share)
		}
	})
}

// worker is one thread of a finder.
type worker struct {
	*finder
	meter     *pool.Meter
	maximizer *dense.Maximizer
	extender  *dense.Extender
}

func (f *finder) newWorker(m *pool.Meter) *worker {
	return &worker{
		finder:    f,
		meter:     m,
		maximizer: dense.NewMaximizer(m, f.Adjacency),
		extender:  dense.NewExtender(m, f.Adjacency),
	}
}

func (w *worker) goal(anchor int32) dense.Goal {
	best := &w.bestEdges[w.slot(anchor)]
	bestAtStart := best.Load()
	return dense.Goal{
		Rules: w.rules,
		Best:  best.Load,
		Found: w.offer,
		// A vertex whose own best is no better than the anchor's cannot help it.
		Standing: func(v int32) dense.Standing {
			if below := w.provenBelow[v].Load(); below > 0 && below-1 <= bestAtStart {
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
		w.markProven(anchor)
	}
}

func (w *worker) offer(sides [2][]int32) {
	maximal, missing := w.extender.Extend(sides, w.rules)
	w.meter.Must(w.assign(maximal, missing))
}
