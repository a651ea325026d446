package subnetwork

import (
	"cmp"
	"context"
	"time"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// guessGrace is how far past the deadline the places still open get quick answers. Each depends on
// the results before it, so they cannot be guessed in advance.
const guessGrace = 50 * time.Millisecond

// isDistinct reports whether size k needs a search for each result. Single edges never overlap.
func (q Query) isDistinct(k int) bool { return q.Distinct && k > 1 }

// reportDistinct reports the best subnetwork of one size, then the best of the edges that it leaves,
// and so on. first is the search of the whole template.
func (f *finder) reportDistinct(ctx context.Context, first *sizeSearch) error {
	edges := first.collection.Template.Size()
	if err := f.memory.Reserve(pool.SizeOf[bool](edges)); err != nil {
		return err
	}
	defer f.memory.Release(pool.SizeOf[bool](edges))
	used := make([]bool, edges)

	if err := f.finish(ctx, first, 0); err != nil {
		return err
	}
	found := first.markBest(used)
	for place := 1; place < f.query.Top && found && !f.reachedLimit(); place++ {
		var err error
		found, err = f.reportBestUnused(ctx, first, used, place)
		if err != nil {
			return err
		}
	}
	return nil
}

// reportBestUnused reports the best subnetwork without the used edges, and adds its own to them.
func (f *finder) reportBestUnused(
	ctx context.Context, first *sizeSearch, used []bool, place int,
) (found bool, _ error) {
	memory := pool.NewAccount(f.opts)
	defer memory.Close()
	withGrace := f.opts
	if !withGrace.Deadline.IsZero() {
		withGrace.Deadline = withGrace.Deadline.Add(guessGrace)
	}
	s := &sizeSearch{rank: first.rank, k: first.k, best: newRanking(1, first.k, memory)}
	ending, err := memory.Do(ctx, withGrace, func(m *pool.Meter) {
		s.template = first.without(m, used)
		s.guess(m)
	})
	f.outcome.Ending = cmp.Or(f.outcome.Ending, ending)
	if err != nil {
		return false, err
	}
	// By score, a guess fails only if no component has k edges. By support it may also just miss.
	mayHaveMissed := s.rank == Frequent && ending == search.Complete
	if len(s.best.entries) == 0 && !mayHaveMissed {
		return false, nil
	}
	if err := f.finish(ctx, s, place); err != nil {
		return false, err
	}
	return s.markBest(used), nil
}

// markBest marks the edges of the best subnetwork by their numbers in the collection, if there is one.
func (s *sizeSearch) markBest(used []bool) (found bool) {
	if len(s.best.entries) == 0 {
		return false
	}
	for _, e := range s.best.entries[0].edges {
		used[s.number[e]] = true
	}
	return true
}

// without returns the template of the edges that are not marked, by their numbers in the collection.
func (t *template) without(m *pool.Meter, marked []bool) *template {
	kept := pool.Make[int32](m, len(t.number))[:0]
	defer pool.Free(m, kept)
	for e, number := range t.number {
		if !marked[number] {
			kept = append(kept, int32(e))
		}
		m.Spend(2)
	}
	return t.subset(m, kept)
}
