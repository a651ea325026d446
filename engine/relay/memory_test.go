package relay_test

import (
	"context"
	"testing"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/relay"
	"github.com/graphseam/graphseam/engine/search"
)

func TestSlicesLeaveOnlyOnePreparationReserved(t *testing.T) {
	g := testgraph.Sparse(20_000, 2000, 4)
	enumerate := func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		out := testgraph.Discard[biclique.Biclique](400)
		out.Send = send
		return biclique.Enumerate(ctx, g, biclique.Query{}, opts, out)
	}
	capacity := func() int { return 4 }
	send := func(search.Batch) error { return nil }
	heldAfter := func(spans []search.Span) int64 {
		ledger := &testgraph.Ledger{Limit: testgraph.Unlimited}
		opts := search.Options{Resume: spans, Cache: &search.Cache{}, Reserve: ledger.Reserve}
		shard := func(ctx context.Context, span search.Span, pieces int) (relay.Shard, error) {
			return relay.Slice(ctx, enumerate, opts, span, pieces)
		}
		if _, err := relay.Run(t.Context(), opts, capacity, shard, send); err != nil {
			t.Fatal(err)
		}
		return ledger.Held
	}
	oneSlice := heldAfter([]search.Span{{To: []int32{1}}})
	// These two start at once, and so both may prepare.
	manySlices := heldAfter([]search.Span{{To: []int32{1000}}, {From: []int32{1000}}})
	if oneSlice == 0 || manySlices != oneSlice {
		t.Errorf("one slice leaves %d bytes reserved, and many leave %d", oneSlice, manySlices)
	}
}
