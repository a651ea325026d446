// Package relay runs an enumeration or a count whose spans are searched elsewhere, in short slices.
// The results keep every guarantee of a local search: order, limits, resuming and back-pressure.
package relay

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Shard is what a slice of the search of one span has given.
type Shard = pool.Shard

// Search is any miner that takes search.Options.Slice, with its graph and query.
type Search func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error)

// Run searches opts.Resume, or everything, by up to capacity concurrent calls of shard. Each must
// return what Slice gives for its span and pieces, wherever that runs.
func Run(ctx context.Context, opts search.Options, capacity func() int,
	shard func(ctx context.Context, span search.Span, pieces int) (Shard, error), send func(search.Batch) error,
) (search.Outcome, error) {
	return pool.Relay(ctx, opts, capacity, shard, send)
}

const (
	// A slice is long enough to repay its trip, and short enough for a job to end evenly. One that
	// others wait on for work, or that holds a result, is shorter.
	longSlice, shortSlice = 100 * time.Millisecond, 20 * time.Millisecond
	// A slice pauses at enoughBytes, and is broken off at mostBytes if no place to pause comes.
	enoughBytes, mostBytes = 768 << 10, 8 << 20
)

var errFull = errors.New("the shard is full")

// Slice searches the start of a span on one thread. Of opts it uses Cores and Cache.
func Slice(ctx context.Context, run Search, opts search.Options, span search.Span, pieces int) (shard Shard, _ error) {
	var end atomic.Int64
	start := time.Now()
	if end.Store(int64(longSlice)); pieces > 2 {
		end.Store(int64(shortSlice))
	}
	outcome, err := run(ctx, search.Options{
		Threads: 1, Resume: []search.Span{span}, Cores: opts.Cores, Cache: opts.Cache,
		Slice: &search.Slice{Pieces: pieces, Over: func() bool { return int64(time.Since(start)) > end.Load() }},
	}, func(b search.Batch) error {
		for _, at := range b.Ends {
			shard.Ends = append(shard.Ends, len(shard.Data)+at)
		}
		shard.Data = append(shard.Data, b.Data...)
		if end.Store(min(end.Load(), int64(time.Since(start)+shortSlice))); len(shard.Data) >= enoughBytes {
			end.Store(0)
		}
		if len(shard.Data) >= mostBytes && b.Rest != nil {
			shard.Rest = b.Rest(0)
			return errFull
		}
		return nil
	})
	if errors.Is(err, errFull) {
		return shard, nil
	}
	shard.Tallied, shard.Rest = outcome.Results-uint64(len(shard.Ends)), outcome.Rest
	return shard, err
}
