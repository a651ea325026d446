// Package maximum finds a largest biclique without listing the maximal ones.
package maximum

import (
	"cmp"
	"context"
	"errors"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Method is a way to find the maximum.
type Method int

const (
	// Auto takes the quickest method that the graph allows.
	Auto Method = iota
	// Search is a branch and bound for any graph.
	Search
	// Matching finds the most vertices in polynomial time, where minimum sides do not get in the way.
	Matching
	// Convex needs an order of one side in which each vertex of the other has consecutive neighbours.
	Convex
	// Biconvex needs such an order of both sides.
	Biconvex
	// Permutation needs one in which, too, no neighbourhood lies strictly inside another.
	Permutation
)

// Query says what to maximise.
type Query struct {
	// Vertices counts vertices and not edges. Biconvex and Permutation cannot do that.
	Vertices          bool
	MinLeft, MinRight int
	Method            Method
}

// Biclique is an answer. Its sides ascend.
type Biclique struct {
	Left, Right []int32
	// For intervals, Left holds their names, and the right side is First to Last of a Group.
	First, Last int64
	Group       int32

	Method  Method
	Optimal bool
	// Bound is the most edges, or vertices, that any biclique can have, unless this one is Optimal.
	Bound uint64
}

// UnsuitableError reports a graph for which the chosen method does not work.
type UnsuitableError string

func (e UnsuitableError) Error() string { return string(e) }

var errLimit = errors.New("result limit reached")

// Find reports better and better bicliques of a *graph.Bipartite. The last is optimal, unless the
// deadline or the limit comes first. For *graph.Intervals it reports the optimum of each group.
func Find(ctx context.Context, g graph.Graph, q Query, opts search.Options, report func(Biclique) error) (outcome search.Outcome, err error) {
	q.MinLeft, q.MinRight = max(q.MinLeft, 1), max(q.MinRight, 1)
	counted := func(b Biclique) error {
		if opts.Limit > 0 && outcome.Results == opts.Limit {
			return errLimit
		}
		outcome.Results++
		return report(b)
	}
	var ending search.Ending
	solved := true
	if intervals, ok := g.(*graph.Intervals); ok {
		ending, err = pool.Do(ctx, opts, func(m *pool.Meter) { findInGroups(m, intervals, q, counted) })
	} else {
		ending, err = pool.Do(ctx, opts, func(m *pool.Meter) { solved = findIfConvex(m, g.(*graph.Bipartite), q, counted) })
	}
	if !solved && err == nil {
		ending, err = findAnywhere(ctx, g.(*graph.Bipartite), q, opts, counted)
	}
	if outcome.Ending = ending; errors.Is(err, errLimit) {
		outcome.Ending, err = cmp.Or(ending, search.LimitReached), nil
	}
	return outcome, err
}
