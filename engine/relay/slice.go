package relay

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

const (
	// longSlice is long enough to repay a shard's trip, and short enough for a job to end evenly.
	longSlice = 100 * time.Millisecond
	// shortSlice is for a slice that others wait on for work, or that holds a result.
	shortSlice = 20 * time.Millisecond
	// pauseBytes is the size of the results at which a slice pauses as soon as it can.
	pauseBytes = 768 << 10
	// maxBytes is the size at which it is broken off, if no place to pause has come.
	maxBytes = 8 << 20
)

var errFull = errors.New("the shard is full")

// Slice searches the start of a span on one thread. Of opts it uses Cores, Cache and Reserve.
// Whoever keeps the shard must reserve its memory anew.
func Slice(ctx context.Context, run Search, opts search.Options, span search.Span, pieces int) (shard Shard, _ error) {
	start := time.Now()
	// length is the time.Duration after which to pause. The worker reads it while collect shortens it.
	var length atomic.Int64
	length.Store(int64(longSlice))
	if pieces > 2 {
		length.Store(int64(shortSlice))
	}
	over := func() bool { return int64(time.Since(start)) > length.Load() }

	memory := pool.NewAccount(opts)
	defer memory.Close()
	collect := func(b search.Batch) error {
		// The shard is copied as it grows, so it can be there twice.
		if err := memory.Reserve(2 * (int64(len(b.Data)) + pool.SizeOf[int](len(b.Ends)))); err != nil {
			return err
		}
		for _, end := range b.Ends {
			shard.Ends = append(shard.Ends, len(shard.Data)+end)
		}
		shard.Data = append(shard.Data, b.Data...)
		soon := int64(time.Since(start) + shortSlice)
		length.Store(min(length.Load(), soon))
		if len(shard.Data) >= pauseBytes {
			length.Store(0)
		}
		if len(shard.Data) >= maxBytes && b.Rest != nil {
			shard.Rest = b.Rest(0)
			return errFull
		}
		return nil
	}

	sliceOpts := search.Options{
		Threads: 1,
		Resume:  []search.Span{span},
		Cores:   opts.Cores,
		Cache:   opts.Cache,
		Reserve: opts.Reserve,
		Slice:   &search.Slice{Pieces: pieces, Over: over},
	}
	outcome, err := run(ctx, sliceOpts, collect)
	if errors.Is(err, errFull) {
		return shard, nil
	}
	shard.Tallied = outcome.Results - uint64(len(shard.Ends))
	shard.Rest = outcome.Rest
	return shard, err
}
