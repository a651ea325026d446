package pool

import (
	"context"
	"sync"

	"github.com/graphseam/graphseam/engine/search"
)

// Tree describes a search tree to Walk.
type Tree struct {
	// RootWork estimates the work under each child of the root; nil means equal shares.
	RootWork []float64
	// NewWorker is called once on each thread that gets work. The function that it returns
	// searches from the root, once for each span.
	NewWorker func(*Cursor) func()
}

// Search prepares a search, or finds that done in opts.Cache, and then walks its tree.
func Search[P any](
	ctx context.Context, opts search.Options, prepare func(*Meter) P, tree func(P) Tree, send func(search.Batch) error,
) (search.Outcome, error) {
	return Prepared(ctx, opts, prepare, func(prepared P) (search.Outcome, error) {
		return Walk(ctx, opts, tree(prepared), send)
	})
}

// Prepared calls run with a preparation. The memory of that is given back afterwards, unless
// opts.Cache keeps it.
func Prepared[P any](
	ctx context.Context, opts search.Options, prepare func(*Meter) P, run func(P) (search.Outcome, error),
) (search.Outcome, error) {
	prepared, cached := opts.Cache.Load().(P)
	if cached {
		return run(prepared)
	}
	account := NewAccount(opts)
	defer func() {
		if !cached {
			account.Close()
		}
	}()
	ending, err := account.Do(ctx, opts, func(m *Meter) { prepared = prepare(m) })
	if err != nil || ending != search.Complete {
		return search.Outcome{Ending: ending, Rest: Whole(opts)}, err
	}
	cached = storeFirst(opts.Cache, prepared)
	return run(prepared)
}

// storing makes sure that of searches which prepare at the same time, only one stays reserved.
var storing sync.Mutex

// storeFirst stores a preparation if there is a cache and it is empty, and reports whether it did.
func storeFirst(cache *search.Cache, prepared any) bool {
	storing.Lock()
	defer storing.Unlock()
	if cache == nil || cache.Load() != nil {
		return false
	}
	cache.Store(prepared)
	return true
}

// Flat is the tree of n tasks that each emit one result. newWorker is called for each span.
func Flat(n int, newWorker func(*Cursor) func(task int)) Tree {
	return Tree{NewWorker: func(c *Cursor) func() {
		return func() {
			defer c.GiveBackTo(c.Held())
			do := newWorker(c)
			for i := range c.Children(n) {
				if !c.Wants() {
					continue
				}
				do(i)
				// The task may have reported its work to another meter, which leaves this one's poll overdue.
				c.poll()
			}
		}
	}}
}
