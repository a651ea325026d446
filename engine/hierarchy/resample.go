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
	prepare := func(m *pool.Meter) drawer { return newDrawer(m, g, r.Model, r.Seed) }
	return pool.Search(ctx, opts, prepare, func(d drawer) pool.Tree {
		return pool.Flat(r.Resamples, func(c *pool.Cursor) func(int) {
			return func(i int) {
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
			}
		})
	}, out.Send)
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
