package subnetwork

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// The number of roots in a round doubles from the first to the largest.
const (
	firstRound   = 4
	largestRound = 256
)

// sizeSearch is the search for the best subnetworks of k edges.
type sizeSearch struct {
	*template
	rank Rank
	k    int
	best *ranking
}

// rootSearch adds to a ranking the subnetworks of one root.
type rootSearch func(root int32, best *lazyCopy)

// guess fills the ranking with quick answers.
func (s *sizeSearch) guess(m *pool.Meter) {
	switch s.rank {
	case Probable:
		s.guessProbable(m, s.k, s.best)
	case ProbableBySiS:
		s.greedyFromEveryEdge(m, s.k, s.best)
	case Frequent:
		s.guessFrequent(m, s.k, s.best)
	}
}

// boundFrom returns the least cost of a subnetwork whose root is the given edge or a later one.
func (s *sizeSearch) boundFrom(root int32) int64 {
	if s.rank == Frequent {
		return s.frequentBound(s.k, root)
	}
	return s.probableBound(s.k, root)
}

func (s *sizeSearch) canImprove(root int32) bool { return s.boundFrom(root) < s.best.threshold() }

// solve makes the ranking exact, or returns the least cost of what it has not looked at.
func (s *sizeSearch) solve(
	ctx context.Context, opts search.Options, progress func(share float64),
) (bound int64, _ search.Ending, _ error) {
	plan := pool.NewAccount(opts)
	defer plan.Close()
	var roots []int32
	var newSearch func(*pool.Meter) rootSearch
	ending, err := plan.Do(ctx, opts, func(m *pool.Meter) {
		switch s.rank {
		case Probable:
			roots, newSearch = s.planProbable(m, s.k)
		case Frequent:
			roots, newSearch = s.planFrequent(m, s.k, s.best)
		case ProbableBySiS:
			// This runs on one thread, and leaves no roots to share out.
			s.searchSiS(m, s.k, s.best, progress)
		}
	})
	if ending != search.Complete || err != nil {
		return s.boundFrom(0), ending, err
	}
	done := 0
	size := firstRound
	for done < len(roots) && s.canImprove(roots[done]) {
		round := roots[done:min(done+size, len(roots))]
		ending, err := s.searchRound(ctx, opts, round, newSearch)
		if ending != search.Complete || err != nil {
			return s.boundFrom(round[0]), ending, err
		}
		done += len(round)
		size = min(2*size, largestRound)
		progress(float64(done) / float64(len(roots)))
	}
	return math.MaxInt64, search.Complete, nil
}

// searchRound searches roots in parallel. Each sees only what earlier rounds found, and they are merged
// in order. That costs some pruning, and makes the choice among ties the same at any thread count.
func (s *sizeSearch) searchRound(
	ctx context.Context, opts search.Options, roots []int32, newSearch func(*pool.Meter) rootSearch,
) (search.Ending, error) {
	copies := pool.NewAccount(opts)
	defer copies.Close()
	found := make([][]addition, len(roots))
	ending, err := pool.Each(ctx, opts, len(roots), func(m *pool.Meter) func(int) {
		searchRoot := newSearch(m)
		return func(i int) {
			if !s.canImprove(roots[i]) {
				return
			}
			best := &lazyCopy{ranking: s.best, copyMemory: copies}
			// This runs at the deadline too, so that what was found is not lost.
			defer func() { found[i] = best.finish() }()
			searchRoot(roots[i], best)
		}
	})
	if err != nil {
		return ending, err
	}
	for _, additions := range found {
		if err := s.best.merge(additions); err != nil {
			return ending, err
		}
	}
	return ending, nil
}

// resultBytes is the memory that results allocates.
func (s *sizeSearch) resultBytes() int64 {
	n := len(s.best.entries)
	return pool.SizeOf[*entry](n) + rankedBytes(n, s.k)
}

// rankedBytes is the memory of n results with k edges.
func rankedBytes(n, k int) int64 { return pool.SizeOf[Ranked](n) + pool.SizeOf[int32](n*k) }

// results returns the ranking, in which whatever costs no more than bound is optimal.
func (s *sizeSearch) results(bound int64) []Ranked {
	entries := slices.Clone(s.best.entries)
	reportedBound := float64(bound) / weightScale
	if s.rank == Frequent {
		reportedBound = float64(-bound)
		// Of equally frequent subnetworks, the more probable comes first.
		slices.SortStableFunc(entries, func(a, b *entry) int {
			if a.cost != b.cost {
				return cmp.Compare(a.cost, b.cost)
			}
			return cmp.Compare(s.costOf(a.edges), s.costOf(b.edges))
		})
	}
	results := make([]Ranked, len(entries))
	for i, e := range entries {
		results[i] = Ranked{
			Edges:   s.collectionNumbers(make([]int32, s.k), e.edges),
			Optimal: e.cost <= bound,
		}
		if !results[i].Optimal {
			results[i].Bound = reportedBound
		}
	}
	return results
}
