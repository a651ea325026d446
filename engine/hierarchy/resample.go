package hierarchy

import (
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Resampling describes a series of random graphs. Each depends only on Seed and its place in it.
type Resampling struct {
	Model     NullModel
	Resamples int
	Seed      uint64
}

// Resample delivers the shape of each random graph's hierarchy.
func Resample(ctx context.Context, g *graph.Bipartite, q Query, r Resampling, opts search.Options, out search.Output[Shape]) (search.Outcome, error) {
	var d drawer
	if ending, err := pool.Do(ctx, opts, func(m *pool.Meter) { d = newDrawer(m, g, r.Model, r.Seed) }); err != nil || ending != search.Complete {
		return search.Outcome{Ending: ending, Rest: pool.Whole(opts)}, err
	}
	return pool.Walk(ctx, opts, pool.Tree{NewWorker: func(c *pool.Cursor) func() {
		return func() {
			for i := range c.Children(r.Resamples) {
				if !c.Wants() {
					continue
				}
				drawn := d.draw(&c.Meter, randomFor(r.Seed, i))
				var shape Shape
				c.Unheld(func() (err error) {
					if _, shape, _, err = build(c.Context(), drawn, q, search.Options{Threads: 1, Cores: opts.Cores}, false); c.Context().Err() != nil {
						return nil
					}
					return err
				})
				c.Check(c.Context().Err())
				c.Emit(out.Append(c.Buffer(), shape))
				// The hierarchy was built off this meter.
				c.Spend(1 << 20)
			}
		}
	}}, out.Send)
}

// Tails returns the chance, under a null distribution given as counts of values, of a value at most
// and at least the observed one. The observed graph counts as a draw, so neither is ever 0.
func Tails(null map[int]uint64, observed int) (low, high float64) {
	total := 1.0
	low, high = 1, 1
	for value, count := range null {
		if total += float64(count); value <= observed {
			low += float64(count)
		}
		if value >= observed {
			high += float64(count)
		}
	}
	return low / total, high / total
}
