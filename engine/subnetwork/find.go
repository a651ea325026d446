package subnetwork

import (
	"cmp"
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Find reports the results of each size, best first, as soon as that size is done, or with
// Query.Distinct one by one. Ties are broken the same way on every run. At the deadline it reports
// the best that it has for every size. report may keep the results.
func Find(
	ctx context.Context, c *graph.Collection, q Query, opts search.Options, report func([]Ranked) error,
) (search.Outcome, error) {
	q, err := q.resolve()
	if err != nil {
		return search.Outcome{}, err
	}
	f := newFinder(q, opts, report)
	defer f.memory.Close()
	// Quick answers for every size come first, so that a deadline leaves none without.
	sizes, err := f.guessEverySize(ctx, c)
	if err != nil {
		return f.outcome, err
	}
	for i, s := range sizes {
		// A ranking can be large, so each is freed once it is reported.
		sizes[i] = nil
		if q.isDistinct(s.k) {
			err = f.reportDistinct(ctx, s)
		} else {
			err = f.finish(ctx, s, 0)
		}
		if err != nil || f.reachedLimit() {
			break
		}
	}
	return f.outcome, err
}

// finder is the state of one call of Find.
type finder struct {
	query   Query
	opts    search.Options
	report  func([]Ranked) error
	memory  *pool.Account
	outcome search.Outcome
}

func newFinder(q Query, opts search.Options, report func([]Ranked) error) *finder {
	return &finder{query: q, opts: opts, report: report, memory: pool.NewAccount(opts)}
}

func (f *finder) guessEverySize(ctx context.Context, c *graph.Collection) (sizes []*sizeSearch, err error) {
	q := f.query
	f.outcome.Ending, err = f.memory.Do(ctx, f.opts, func(m *pool.Meter) {
		t := q.newTemplate(m, c)
		for k := q.MinEdges; k <= q.MaxEdges; k++ {
			top := q.Top
			if q.isDistinct(k) {
				top = 1
			}
			s := &sizeSearch{template: t, rank: q.Rank, k: k, best: newRanking(top, k, f.memory)}
			sizes = append(sizes, s)
			s.guess(m)
		}
	})
	return sizes, err
}

func (q Query) newTemplate(m *pool.Meter, c *graph.Collection) *template {
	if q.Contrast != nil {
		return newSpecificTemplate(m, c, q.Contrast)
	}
	return newTemplate(m, c)
}

func (f *finder) reachedLimit() bool { return f.opts.Limit > 0 && f.outcome.Results == f.opts.Limit }

// finish makes a search exact if there is time, and reports its results. They take the
// places of their size from the given one on, counted from 0.
func (f *finder) finish(ctx context.Context, s *sizeSearch, place int) (err error) {
	defer s.best.free()
	q := f.query
	bound := s.boundFrom(0)
	if f.outcome.Ending == search.Complete {
		progress := func(share float64) {
			shareOfSize := (float64(place) + share*float64(s.best.top)) / float64(q.Top)
			sizesDone := float64(s.k-q.MinEdges) + shareOfSize
			f.opts.Progress.Set(f.outcome.Results, sizesDone/float64(q.MaxEdges-q.MinEdges+1))
		}
		progress(0)
		bound, f.outcome.Ending, err = s.solve(ctx, f.opts, progress)
		if err != nil {
			return err
		}
	}
	if err := f.memory.Reserve(s.resultBytes()); err != nil {
		return err
	}
	defer f.memory.Release(s.resultBytes())
	isLast := s.k == q.MaxEdges && place+s.best.top == q.Top
	return f.report(f.admit(s.results(bound), isLast))
}

// admit counts and returns the results that the limit has room for. isLast says that no more can follow.
func (f *finder) admit(results []Ranked, isLast bool) []Ranked {
	found := uint64(len(results))
	room := f.opts.Limit - f.outcome.Results
	leavesSomeOut := found > room || (found == room && !isLast)
	if f.opts.Limit > 0 && leavesSomeOut {
		results = results[:room]
		f.outcome.Ending = cmp.Or(f.outcome.Ending, search.LimitReached)
	}
	f.outcome.Results += uint64(len(results))
	return results
}
