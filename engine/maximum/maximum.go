// Package maximum finds a largest biclique without listing the maximal ones.
package maximum

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/option"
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

// Query says what to maximise. Its zero value asks for the most edges, by the quickest method.
type Query struct {
	// Vertices counts vertices and not edges. Biconvex and Permutation cannot do that.
	Vertices bool
	// MinLeft and MinRight are the least sizes of the sides. Below 1 they mean 1.
	MinLeft, MinRight int
	Method            Method
	// Containing, unless nil, holds vertices that the answer must have. Intervals take none.
	Containing *graph.Vertices
}

func (q Query) check() error {
	if q.Method < Auto || q.Method > Permutation {
		return fmt.Errorf("maximum: %d is not a Method", q.Method)
	}
	if q.Vertices && q.Method > Convex {
		return errors.New("maximum: Biconvex and Permutation cannot count Vertices")
	}
	return nil
}

func (q Query) hasMinimumSides() bool { return q.MinLeft > 1 || q.MinRight > 1 }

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

// UnsuitableError reports a graph for which the chosen method does not work. Its value is an
// option.Text.
type UnsuitableError string

func (e UnsuitableError) Error() string { return e.Template().String() }

// Template returns the message with the options that it names.
func (e UnsuitableError) Template() option.Text { return option.Text(e) }

// unsuitable adds the remedy, which is the same for every reason.
func unsuitable(reason string) error {
	return UnsuitableError(option.Textf("%s; leave {method} out", reason))
}

var errLimit = errors.New("result limit reached")

// Find reports better and better bicliques of a *graph.Bipartite. The last is optimal, unless the
// deadline or the limit comes first. For *graph.Intervals it reports the optimum of each group.
// report may keep a biclique's slices, and must not change them.
func Find(
	ctx context.Context, g graph.Graph, q Query, opts search.Options, report func(Biclique) error,
) (outcome search.Outcome, err error) {
	if err := q.check(); err != nil {
		return outcome, err
	}
	q.MinLeft = max(q.MinLeft, 1)
	q.MinRight = max(q.MinRight, 1)
	reportUpToLimit := func(b Biclique) error {
		if opts.Limit > 0 && outcome.Results == opts.Limit {
			return errLimit
		}
		outcome.Results++
		return report(b)
	}
	switch g := g.(type) {
	case *graph.Intervals:
		if q.Containing != nil {
			return outcome, errors.New("maximum: intervals cannot take Containing")
		}
		outcome.Ending, err = pool.Do(ctx, opts, func(m *pool.Meter) {
			findInGroups(m, g, q, reportUpToLimit)
		})
	case *graph.Bipartite:
		outcome.Ending, err = findInBipartite(ctx, g, q, opts, reportUpToLimit)
	default:
		return outcome, fmt.Errorf("maximum: the graph is a %T, not a *graph.Bipartite or *graph.Intervals", g)
	}
	if errors.Is(err, errLimit) {
		outcome.Ending = cmp.Or(outcome.Ending, search.LimitReached)
		return outcome, nil
	}
	return outcome, err
}

func findInBipartite(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, report func(Biclique) error,
) (search.Ending, error) {
	memory := pool.NewAccount(opts)
	defer memory.Close()
	ending, err := memory.Do(ctx, opts, func(m *pool.Meter) { g = peel.Containing(m, g, q.Containing) })
	if err != nil || ending != search.Complete {
		return ending, err
	}
	// This stays false if the step is interrupted.
	needsGeneral := false
	ending, err = pool.Do(ctx, opts, func(m *pool.Meter) {
		needsGeneral = !findIfConvex(m, g, q, report)
	})
	if err != nil || !needsGeneral {
		return ending, err
	}
	return findInGeneral(ctx, g, q, opts, report)
}

// Classify returns the most special of Permutation, Biconvex and Convex that suits a
// *graph.Bipartite or *graph.Intervals, or else Search.
func Classify(ctx context.Context, g graph.Graph, opts search.Options) (class Method, err error) {
	_, err = pool.Do(ctx, opts, func(m *pool.Meter) {
		class = Search
		switch g := g.(type) {
		case *graph.Bipartite:
			if form := recognise(m, g); form != nil {
				class = form.set.class
			}
		case *graph.Intervals:
			class = Permutation
			for _, items := range groupsOf(m, g) {
				before := m.Held()
				class = min(class, intervalSetOf(m, items).class)
				m.GiveBackTo(before)
			}
		}
	})
	return class, err
}
