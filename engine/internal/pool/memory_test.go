package pool

import (
	"context"
	"encoding/binary"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestAnAccountAsksInLargeSteps(t *testing.T) {
	ledger := &testgraph.Ledger{Limit: testgraph.Unlimited}
	account := NewAccount(search.Options{Reserve: ledger.Reserve})
	for range reserveStep {
		if err := account.Reserve(5); err != nil {
			t.Fatal(err)
		}
		account.Release(1)
	}
	account.Close()
	if ledger.Calls > 6 || ledger.Peak < 4*reserveStep || ledger.Held != 0 {
		t.Errorf("%d calls reserved %d bytes, and left %d", ledger.Calls, ledger.Peak, ledger.Held)
	}
}

func TestAnOrderedBacklogGivesWayWhenMemoryIsShort(t *testing.T) {
	const tasks, resultBytes = 4000, 16 << 10
	ledger := &testgraph.Ledger{Limit: 8 << 20}
	var refused atomic.Bool
	reserve := func(bytes int64) error {
		err := ledger.Reserve(bytes)
		if err != nil {
			refused.Store(true)
		}
		return err
	}
	tree := Flat(tasks, func(c *Cursor) func(int) {
		return func(task int) {
			// The second task takes until the results of later ones have filled the memory.
			for start := time.Now(); task == 1 && !refused.Load() && time.Since(start) < 5*time.Second; {
				c.Spend(pollInterval)
			}
			data := binary.BigEndian.AppendUint32(c.Buffer(), uint32(task))
			c.Emit(append(data, make([]byte, resultBytes-4)...))
		}
	})
	next := uint32(0)
	send := func(b search.Batch) error {
		for _, end := range b.Ends {
			if binary.BigEndian.Uint32(b.Data[end-resultBytes:]) != next {
				return errors.New("out of order")
			}
			next++
		}
		return nil
	}
	opts := search.Options{Threads: 3, Ordered: true, Reserve: reserve}
	// No span fills its own backlog, so the workers run far ahead.
	const spanTasks = 20
	for from := int32(0); from < tasks; from += spanTasks {
		opts.Resume = append(opts.Resume, search.Span{From: []int32{from}, To: []int32{from + spanTasks}})
	}
	_, err := Walk(t.Context(), opts, tree, send)
	if err != nil || next != tasks || ledger.Held != 0 {
		t.Errorf("got %v after %d results, with %d bytes still held", err, next, ledger.Held)
	}
	if !refused.Load() {
		t.Error("the backlog never filled the memory")
	}
}

func TestShardsAreReservedUntilTheyAreSent(t *testing.T) {
	const shards, shardBytes = 20, 1 << 20
	run := func(_ context.Context, span search.Span, _ int) (Shard, error) {
		shard := Shard{Data: make([]byte, shardBytes), Ends: []int{shardBytes}}
		if span.Skip+1 < shards {
			shard.Rest = []search.Span{{Skip: span.Skip + 1}}
		}
		return shard, nil
	}
	capacity := func() int { return 2 }
	send := func(search.Batch) error { return nil }
	for limit, want := range map[int64]error{shardBytes / 2: testgraph.ErrRefused, 4 * shardBytes: nil} {
		ledger := &testgraph.Ledger{Limit: limit}
		_, err := Relay(t.Context(), search.Options{Reserve: ledger.Reserve}, capacity, run, send)
		if !errors.Is(err, want) || ledger.Held != 0 {
			t.Errorf("with %d bytes: got %v, and %d are still held", limit, err, ledger.Held)
		}
	}
}
