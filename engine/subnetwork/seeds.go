package subnetwork

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// extensionGrace is how far past the deadline the seeds are still extended. That is quick beside the
// search for them, and is the point of the call.
const extensionGrace = 80 * time.Millisecond

// ExtendSeeds is the quick method of Hasan et al.: it grows each frequent result of the query, by
// the edge that keeps most support, until it is maximal. It reports each maximal subnetwork that
// this reaches once; there may be others. A minSupport below 1 means 1. A result's slices are reused
// once report returns.
func ExtendSeeds(
	ctx context.Context, c *graph.Collection, seeds Query, minSupport int, opts search.Options,
	report func(Maximal) error,
) (search.Outcome, error) {
	minSupport = max(minSupport, 1)
	memory := pool.NewAccount(opts)
	defer memory.Close()
	found, ending, err := findSeeds(ctx, c, seeds, opts, memory)
	outcome := search.Outcome{Ending: ending}
	if err != nil {
		return outcome, err
	}
	if ending == search.OutOfTime {
		opts.Deadline = opts.Deadline.Add(extensionGrace)
	}
	ending, err = pool.Do(ctx, opts, func(m *pool.Meter) {
		sets := newSupports(m, newTemplate(m, c), minSupport, raiseMinSupport)
		s := &maximalSearch{walker: sets.newWalker(m, minSupport)}
		reported := map[string]bool{}
		for i, seed := range found {
			result, frequent := s.extend(seed.Edges)
			key := keyOf(result.Edges)
			if frequent && !reported[key] {
				if opts.Limit > 0 && outcome.Results == opts.Limit {
					outcome.Ending = cmp.Or(outcome.Ending, search.LimitReached)
					return
				}
				m.Take(tableBytes + int64(len(key)))
				reported[key] = true
				outcome.Results++
				m.Unheld(func() error { return report(result) })
			}
			opts.Progress.Set(outcome.Results, float64(i+1)/float64(len(found)))
		}
	})
	outcome.Ending = cmp.Or(outcome.Ending, ending)
	return outcome, err
}

func findSeeds(
	ctx context.Context, c *graph.Collection, q Query, opts search.Options, memory *pool.Account,
) ([]Ranked, search.Ending, error) {
	// The limit and the progress are about the extensions.
	opts.Limit = 0
	opts.Progress = nil
	var seeds []Ranked
	outcome, err := Find(ctx, c, q, opts, func(results []Ranked) error {
		if len(results) == 0 {
			return nil
		}
		if err := memory.Reserve(rankedBytes(len(results), len(results[0].Edges))); err != nil {
			return err
		}
		seeds = append(seeds, results...)
		return nil
	})
	return seeds, outcome.Ending, err
}

// extend makes a seed, in the collection's edge numbers, maximal if it is frequent.
func (s *maximalSearch) extend(seed []int32) (_ Maximal, frequent bool) {
	holders := Holders(s.collection, seed)
	if len(holders) < s.minSupport {
		return Maximal{}, false
	}
	// With the root past every frequent edge nothing is excluded, so no step below can fail.
	s.root = s.frequentEdges
	c := s.closedAt(0)
	clear(c.networks)
	addMembers(c.networks, holders)
	c.support = len(holders)
	firstEdge := slices.Index(s.number, seed[0])
	s.buildAround(c, s.ends[firstEdge][0])
	next := s.closedAt(1)
	for len(c.candidates) > 0 {
		best := c.candidates[len(c.candidates)-1]
		next.support = s.keepHolders(next.networks, c.networks, best.edge())
		s.buildFrom(c, next, 0)
		c, next = next, c
	}
	return s.describe(c), true
}
