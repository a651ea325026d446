// Package relay runs an enumeration or a count whose spans are searched elsewhere, in short slices.
// The results keep every guarantee of a local search: order, limits, resuming and back-pressure.
package relay

import (
	"context"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Shard is what a slice of the search of one span has given.
type Shard = pool.Shard

// Search is any miner that takes search.Options.Slice, with its graph and query.
type Search func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error)

// Run searches opts.Resume, or everything, by up to capacity concurrent calls of shard. Each must
// return what Slice gives for its span and pieces, wherever that runs.
func Run(
	ctx context.Context,
	opts search.Options,
	capacity func() int,
	shard func(ctx context.Context, span search.Span, pieces int) (Shard, error),
	send func(search.Batch) error,
) (search.Outcome, error) {
	return pool.Relay(ctx, opts, capacity, shard, send)
}
