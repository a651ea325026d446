// Package rank finds the few best maximal bicliques of a bipartite graph, without listing the others.
package rank

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// By is what makes a biclique better. Ties go to the one with more edges, and then to the one whose
// left side has the lower vertices.
type By int

const (
	// Cover takes, each time, the biclique with the most edges that no earlier one has.
	Cover By = iota
	// Edges takes those with the most edges.
	Edges
	// Significance takes those whose left vertices are the least likely to share so many right ones.
	Significance
)

// Query asks for the Top best maximal bicliques. Sizes are inclusive, and 0 sets no bound.
type Query struct {
	Top               int
	By                By
	MinLeft, MinRight int
	MaxLeft, MaxRight int
	// Containing, unless nil, holds vertices that every result must have.
	Containing *graph.Vertices
	// Universe is the number of right vertices that there could be. Below the graph's, it is the graph's.
	Universe int
	// OmitChance leaves Expected and the p of each result at 0, which saves computing them.
	OmitChance bool
}

// Biclique is a result. Its sides ascend.
type Biclique struct {
	Left, Right []int32
	// Gain counts its edges that no earlier result has, and Covered those of all results so far.
	Gain, Covered int
	// Expected is the mean number of right vertices that random sets of its left vertices' degrees
	// share, and Log10P the logarithm of the chance that they share as many as it has.
	Expected, Log10P float64
	// Log10PAdjusted is corrected for all choices of so many left vertices (Bonferroni).
	Log10PAdjusted float64
	// Optimal is false if the deadline came before its rank was proven.
	Optimal bool
}

// ranking is the state of one call of Find.
type ranking struct {
	query Query
	// graph has only the edges that results can have.
	graph    *graph.Bipartite
	chance   *chance
	coverage *coverage

	ctx    context.Context
	opts   search.Options
	memory *pool.Account
	report func(Biclique) error
	// wanted is Top, unless the limit is lower.
	wanted  int
	outcome search.Outcome
}

// Find reports the results, best first. report may keep their slices.
func Find(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, report func(Biclique) error,
) (search.Outcome, error) {
	if q.By < Cover || q.By > Significance || q.Top < 1 {
		return search.Outcome{}, fmt.Errorf("rank: cannot find the top %d by %d", q.Top, q.By)
	}
	r := &ranking{query: q, ctx: ctx, opts: opts, report: report, wanted: q.Top, memory: pool.NewAccount(opts)}
	defer r.memory.Close()
	if opts.Limit > 0 && opts.Limit < uint64(q.Top) {
		r.wanted = int(opts.Limit)
	}
	ending, err := r.memory.Do(ctx, opts, func(m *pool.Meter) {
		r.graph = peel.Containing(m, g, q.Containing)
		r.chance = newChance(m, g, q.Universe)
		r.coverage = newCoverage(m, r.graph)
	})
	if err != nil || ending != search.Complete {
		return search.Outcome{Ending: ending}, err
	}
	if q.By == Cover {
		err = r.cover()
	} else {
		err = r.takeBest()
	}
	if r.isDone() && r.wanted < q.Top {
		r.outcome.Ending = cmp.Or(r.outcome.Ending, search.LimitReached)
	}
	return r.outcome, err
}

func (r *ranking) isDone() bool { return int(r.outcome.Results) == r.wanted }

func (r *ranking) isProven() bool { return r.outcome.Ending == search.Complete }

// takeBest is for the ranks in which a biclique's value does not depend on the others.
func (r *ranking) takeBest() error {
	list := newShortlist(r.opts, r.wanted, 0)
	defer list.close()
	if err := r.search(list); err != nil {
		return err
	}
	return r.finish(func(m *pool.Meter) {
		for _, b := range list.sorted() {
			r.take(m, b)
		}
	})
}

// grace is the time after the deadline for reporting what has been found. It needs an end, since the
// p of many results, or of one with huge sets, can take minutes.
const grace = time.Second

// finish runs a step that reports what a search has found.
func (r *ranking) finish(step func(*pool.Meter)) error {
	opts := r.opts
	if !opts.Deadline.IsZero() {
		opts.Deadline = opts.Deadline.Add(grace)
	}
	ending, err := pool.Do(r.ctx, opts, step)
	if ending != search.Complete && !r.isDone() {
		r.outcome.Ending = ending
	}
	return err
}

// take reports the next result.
func (r *ranking) take(m *pool.Meter, b *candidate) {
	// The last report may have waited long, and the meter counts only work.
	m.Check(m.Context().Err())
	gain := r.coverage.add(m, b)
	result := Biclique{Left: b.left, Right: b.right, Gain: gain, Covered: r.coverage.edges, Optimal: r.isProven()}
	if !r.query.OmitChance {
		r.addChance(m, &result)
	}
	m.Unheld(func() error { return r.deliver(result) })
}

// deliver counts a result at once, since the time may be over before the meter has its core back.
func (r *ranking) deliver(b Biclique) error {
	if err := r.report(b); err != nil {
		return err
	}
	r.outcome.Results++
	r.opts.Progress.Set(r.outcome.Results, float64(r.outcome.Results)/float64(r.wanted))
	return nil
}

func (r *ranking) addChance(m *pool.Meter, b *Biclique) {
	defer m.GiveBackTo(m.Held())
	sizes := r.chance.sizesOf(m, nil, b.Left)
	logP := r.chance.logTail(m, sizes, len(b.Right))
	b.Expected = r.chance.expected(sizes, 0)
	b.Log10P = logP / math.Ln10
	b.Log10PAdjusted = min(logP+r.chance.logChoices(len(b.Left)), 0) / math.Ln10
}
