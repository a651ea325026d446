package testgraph

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"strconv"
	"sync"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

// ErrRefused is the error of a Ledger that has no room.
var ErrRefused = errors.New("no memory for the test")

// Ledger stands in for a server's account of one job.
type Ledger struct {
	// Limit is the most that it grants.
	Limit int64
	// Held, Peak and Calls may be read when no search runs.
	Held, Peak int64
	Calls      int

	mu sync.Mutex
}

// Reserve is a search.Options.Reserve.
func (l *Ledger) Reserve(bytes int64) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.Calls++
	if l.Held+bytes > l.Limit {
		return ErrRefused
	}
	l.Held += bytes
	l.Peak = max(l.Peak, l.Held)
	return nil
}

// Unlimited is a Limit that no test reaches.
const Unlimited = 1 << 50

const (
	// uncountedBytes is what a search may hold without a reservation: goroutines, contexts and the like.
	uncountedBytes = 256 << 10
	// spareBytes is what it may reserve without need, since accounts and batches round up.
	spareBytes = 1 << 20
	// heapSamples is about how often the heap is measured, which takes a collection each time.
	heapSamples = 60
)

// Miner runs one search, with a graph and a query of its own, and keeps none of the results.
type Miner func(ctx context.Context, opts search.Options) error

// CheckMemory checks that a miner reserves what it holds and not far more, that a refusal ends it
// with that very error, and that it gives everything back however it ends. No other test may run
// at the same time.
func CheckMemory(t *testing.T, mine Miner) {
	t.Helper()
	whole := &Ledger{Limit: Unlimited}
	expectEnd(t.Context(), t, mine, search.Options{Threads: 1, Reserve: whole.Reserve}, whole, nil)
	if whole.Peak < 4*uncountedBytes {
		t.Fatalf("the search reserves only %d bytes, which is too little to tell", whole.Peak)
	}
	checkHeap(t, mine, whole)
	for fifths := range int64(4) {
		short := &Ledger{Limit: whole.Peak * fifths / 5}
		opts := search.Options{Threads: 1 + int(fifths%2), Reserve: short.Reserve}
		expectEnd(t.Context(), t, mine, opts, short, ErrRefused)
	}
	checkCancelling(t, mine, whole.Peak/2)
}

func expectEnd(ctx context.Context, t *testing.T, mine Miner, opts search.Options, l *Ledger, want error) {
	t.Helper()
	if err := mine(ctx, opts); err != want { //nolint:errorlint // The error must not even be wrapped.
		t.Errorf("with a limit of %d bytes: got %v, want %v", l.Limit, err, want)
	}
	if l.Held != 0 {
		t.Errorf("after ending with %v, the search still holds %d bytes", want, l.Held)
	}
}

// checkHeap compares the live heap with what is reserved, just before that changes.
func checkHeap(t *testing.T, mine Miner, whole *Ledger) {
	t.Helper()
	l := &Ledger{Limit: Unlimited}
	var mu sync.Mutex
	var mostLive, mostUncounted int64
	before := liveHeap()
	reserve := func(bytes int64) error {
		mu.Lock()
		defer mu.Unlock()
		if l.Calls%(whole.Calls/heapSamples+1) == 0 || max(bytes, -bytes) > whole.Peak/8 {
			live := liveHeap() - before
			mostLive = max(mostLive, live)
			// The allocator rounds sizes up by an eighth at most.
			mostUncounted = max(mostUncounted, live-l.Held-l.Held/8)
		}
		return l.Reserve(bytes)
	}
	expectEnd(t.Context(), t, mine, search.Options{Threads: 1, Reserve: reserve}, l, nil)
	t.Logf("%d KiB live, %d KiB reserved, %d calls", mostLive>>10, l.Peak>>10, l.Calls)
	if mostUncounted > uncountedBytes {
		t.Errorf("%d live bytes were not reserved", mostUncounted)
	}
	if l.Peak > 3*mostLive+spareBytes {
		t.Errorf("%d bytes were reserved for %d live ones", l.Peak, mostLive)
	}
}

// checkCancelling cancels the search once it holds so many bytes.
func checkCancelling(t *testing.T, mine Miner, bytes int64) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	l := &Ledger{Limit: bytes}
	rest := &Ledger{Limit: Unlimited}
	reserve := func(bytes int64) error {
		if l.Reserve(bytes) != nil {
			cancel()
		}
		return rest.Reserve(bytes)
	}
	err := mine(ctx, search.Options{Threads: 3, Reserve: reserve})
	if err != nil && !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
	if rest.Held != 0 {
		t.Errorf("a cancelled search still holds %d bytes", rest.Held)
	}
}

func liveHeap() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// Discard returns an output that encodes each result as so many bytes, and keeps none.
func Discard[R any](bytes int) search.Output[R] {
	encoded := make([]byte, bytes)
	return search.Output[R]{
		Append: func(dst []byte, _ R) []byte { return append(dst, encoded...) },
		Send:   func(search.Batch) error { return nil },
	}
}

// Labels returns the labels "0" to that of n-1.
func Labels(n int) graph.Labels {
	var names graph.Namer
	for i := range n {
		names.Number([]byte(strconv.Itoa(i)))
	}
	return names.Labels()
}

// Sparse returns a large graph quickly: each left vertex draws so many neighbours, with repeats.
func Sparse(left, right, draws int) *graph.Bipartite {
	r := rand.New(rand.NewPCG(1, 2))
	var edges graph.Pairs
	for v := range int32(left) {
		for range draws {
			edges.Add(v, r.Int32N(int32(right)))
		}
	}
	forward, backward, err := edges.Index(context.Background(), left, right)
	if err != nil {
		panic(err)
	}
	return &graph.Bipartite{
		Left:  graph.Side{Labels: Labels(left), Neighbors: forward},
		Right: graph.Side{Labels: Labels(right), Neighbors: backward},
	}
}
