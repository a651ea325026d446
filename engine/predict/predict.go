// Package predict finds the most likely missing edges of a network or a bipartite graph.
//
// It hides some of the graph's edges, and fits a model that tells them from other pairs of vertices
// by the short paths between their ends. It then checks that model on edges which the fit never saw.
package predict

import (
	"context"
	"errors"
	"fmt"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// rankingTimeShare is the part of a time budget for ranking. The rest is kept for the evidence.
const rankingTimeShare = 0.9

// Query asks for the Top most likely missing edges among those whose ends a path of three edges
// joins. A fitted score also ranks the pairs of a network that only share a neighbour.
type Query struct {
	Top int
	// For, unless nil, keeps only the edges at these vertices. The nodes of a network count as left.
	For *graph.Vertices
	// Seed chooses the edges to hide. The same seed gives the same answer at any thread count.
	Seed uint64
}

// Edge is a prediction.
type Edge struct {
	// Source is the left end, or in a network the lower one.
	Source, Target int32
	// Score is a chance from 0 to 1 if it is fitted, and otherwise a weighted count of short paths.
	Score float64
	// Left has the source and Right the target. They ascend and are disjoint. This edge is the only
	// one that is missing between them, and no vertex can be added without missing another. Each has
	// at least two vertices if a path of three edges joins the ends.
	Left, Right []int32
	// Provisional says that the deadline left only a plain score, perhaps of a part of the graph.
	Provisional bool
}

// Findings describes a finished prediction.
type Findings struct {
	search.Outcome
	// Fitted says that the scores are those of a fitted model.
	Fitted bool
	// TooSmall says that the graph has too few examples to fit one: it is small, or has few short cycles.
	TooSmall bool
	// Check is nil if the deadline came first, or if the seed hides no edge of a tiny graph.
	Check *Check
}

// prediction is the state of one call of Find.
type prediction struct {
	stage
	seed uint64
	// top is that of the query, unless the limit is lower.
	top    int
	wanted focus
	// whole is the graph, and rest is what the fit and the check see of it.
	whole, rest *simpleGraph

	// best is what rank has found in whole.
	best          *bestPairs
	rank          ranker
	isProvisional bool
	findings      Findings
}

// Find reports the predictions, best first. g is a *graph.Bipartite or an undirected *graph.Network,
// whose self-loops are ignored. report may keep the slices of an Edge.
func Find(
	ctx context.Context, g graph.Graph, q Query, opts search.Options, report func(Edge) error,
) (Findings, error) {
	if err := checkGraph(g); err != nil {
		return Findings{}, err
	}
	if q.Top < 1 {
		return Findings{}, fmt.Errorf("predict: cannot find the top %d", q.Top)
	}
	p := &prediction{stage: newStage(ctx, opts), seed: q.Seed, top: q.Top}
	defer p.close()
	if opts.Limit > 0 && opts.Limit < uint64(q.Top) {
		p.top = int(opts.Limit)
	}
	err := p.run(g, q.For, report)
	if errors.Is(err, errOutOfTime) {
		p.findings.Ending = search.OutOfTime
		return p.findings, nil
	}
	if p.top < q.Top && int(p.findings.Results) == p.top {
		p.findings.Ending = search.LimitReached
	}
	return p.findings, err
}

func (p *prediction) run(g graph.Graph, vertices *graph.Vertices, report func(Edge) error) (err error) {
	if err := p.prepare(g, vertices); err != nil {
		return err
	}
	err = p.rankInTime()
	p.isProvisional = errors.Is(err, errOutOfTime)
	if err != nil && !p.isProvisional {
		return err
	}
	if err := p.reportAll(report); err != nil {
		return err
	}
	if p.isProvisional {
		return errOutOfTime
	}
	p.findings.Check, err = p.check(p.whole, p.rest, p.rank)
	return err
}

func (p *prediction) prepare(g graph.Graph, vertices *graph.Vertices) error {
	err := p.do(func(m *pool.Meter) {
		p.whole = newSimpleGraph(m, g)
		p.wanted = newFocus(m, p.whole, vertices)
		p.best = &bestPairs{}
		// A top above the number of pairs would only waste memory.
		p.best.reset(m, min(p.top, p.whole.Len()*p.whole.Len()))
	})
	if err != nil {
		return err
	}
	p.rest, err = p.withoutFold(p.whole, p.seed, checkFold)
	if err != nil {
		return err
	}
	p.progress.planned = p.plannedSweeps() * p.whole.Len()
	return nil
}

func (p *prediction) hasDeadline() bool { return !p.opts.Deadline.IsZero() }

func (p *prediction) plannedSweeps() int {
	// One ranks the graph, and the check takes one for the model and one for L3.
	sweeps := fittingFolds(p.rest) + 3
	if !p.whole.isBipartite {
		sweeps++
	}
	if p.hasDeadline() {
		sweeps++
	}
	return sweeps
}

// rankInTime fills best. If there is a deadline it takes the plain score first, to have an answer
// when the fit does not finish.
func (p *prediction) rankInTime() error {
	s := p.within(rankingTimeShare)
	p.rank = shortPaths.rank
	if p.hasDeadline() {
		if err := p.rank(s, p.whole, p.wanted, p.best); err != nil {
			return err
		}
	}
	fitted, err := s.fit(p.rest, p.seed)
	p.findings.TooSmall = errors.Is(err, errTooFewExamples)
	switch {
	case p.findings.TooSmall && p.hasDeadline():
		return nil
	case p.findings.TooSmall:
		return p.rank(s, p.whole, p.wanted, p.best)
	case err != nil:
		return err
	}
	best, err := s.newBestPairs(p.best.most)
	if err != nil {
		return err
	}
	if err := fitted.rank(s, p.whole, p.wanted, best); err != nil {
		return err
	}
	p.best = best
	p.rank = fitted.rank
	p.findings.Fitted = true
	return nil
}

func (p *prediction) reportAll(report func(Edge) error) error {
	scratch := p.inner()
	defer scratch.close()
	return scratch.do(func(m *pool.Meter) {
		evidence := newEvidenceFinder(m, p.whole)
		for _, found := range p.best.takeSorted(m) {
			edge := Edge{
				Source:      found.source,
				Target:      found.target - p.whole.rightOffset,
				Score:       found.score,
				Provisional: p.isProvisional,
			}
			edge.Left, edge.Right = evidence.find(found.pair)
			for i := range edge.Right {
				edge.Right[i] -= p.whole.rightOffset
			}
			m.Unheld(func() error { return report(edge) })
			p.findings.Results++
			p.progress.addResult()
		}
	})
}
