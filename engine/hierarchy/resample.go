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
func Resample(
	ctx context.Context, g *graph.Bipartite, q Query, r Resampling, opts search.Options, out search.Output[Shape],
) (search.Outcome, error) {
	prepare := func(m *pool.Meter) sampler { return newSampler(m, g, r.Model, r.Seed) }
	tree := func(s sampler) pool.Tree {
		return pool.Flat(r.Resamples, func(c *pool.Cursor) func(int) {
			return func(i int) {
				defer c.GiveBackTo(c.Held())
				drawn := s.draw(&c.Meter, randomFor(r.Seed, i))
				shape := shapeOf(&c.Meter, drawn, q, opts)
				c.Emit(out.Append(c.Buffer(), shape))
			}
		})
	}
	return pool.Search(ctx, opts, prepare, tree, out.Send)
}

// shapeOf builds a hierarchy inside a worker of another job. It does not return if that job has ended.
func shapeOf(m *pool.Meter, g *graph.Bipartite, q Query, outer search.Options) Shape {
	opts := search.Options{Threads: 1, Cores: outer.Cores, Reserve: outer.Reserve}
	ctx := m.Context()
	var shape Shape
	// The inner search takes a core of its own, so the worker must give up the one that it holds.
	m.Unheld(func() error {
		var err error
		_, shape, _, err = build(ctx, g, q, opts, 0, false)
		if ctx.Err() != nil {
			// The end of the outer job, as at its deadline, is no failure.
			return nil
		}
		return err
	})
	m.Check(ctx.Err())
	return shape
}

// Tails returns the chance, under a null distribution given as counts of values, of a value at most
// and at least the observed one. The observed graph counts as a draw, so neither is ever 0.
func Tails(null map[int]uint64, observed int) (low, high float64) {
	total := 1.0
	atMost := 1.0
	atLeast := 1.0
	for value, count := range null {
		total += float64(count)
		if value <= observed {
			atMost += float64(count)
		}
		if value >= observed {
			atLeast += float64(count)
		}
	}
	return atMost / total, atLeast / total
}
