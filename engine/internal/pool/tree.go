package pool

import (
	"context"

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
	prepared, cached := opts.Cache.Load().(P)
	if !cached {
		ending, err := Do(ctx, opts, func(m *Meter) { prepared = prepare(m) })
		if err != nil || ending != search.Complete {
			return search.Outcome{Ending: ending, Rest: Whole(opts)}, err
		}
		opts.Cache.Store(prepared)
	}
	return Walk(ctx, opts, tree(prepared), send)
}

// Flat is the tree of n tasks that each emit one result. newWorker is called for each span.
func Flat(n int, newWorker func(*Cursor) func(task int)) Tree {
	return Tree{NewWorker: func(c *Cursor) func() {
		return func() {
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
