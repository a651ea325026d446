package quasi

import (
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// In a near-clique the bounds that count both sides together decide most nodes.
func TestFindAgreesWithEnumerateOnNearCliques(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		core := 7 + r.IntN(4)
		density := 0.7 + 0.3*r.Float64()
		g := network(core+r.IntN(4), func(v, _ int) bool {
			if v >= core {
				return r.Float64() < 0.4
			}
			return r.Float64() < density
		})
		q := Query{MinSide: 3 + r.IntN(3), MaxMissing: 1, MaxMissingTotal: r.IntN(4)}
		checkFind(t, g, q, 1+r.IntN(4), allMaximal(t, g, q))
	})
}

// There are far too many even splits to try, so only a bound can end this search.
func TestANearCliqueIsProven(t *testing.T) {
	const half = 30
	g := network(2*half, func(v, w int) bool { return v != w+1 || w%6 != 0 })
	findings, err := Find(t.Context(), g, Query{MaxMissing: 1}, Scope{Largest: true}, search.Options{}, ignoreBest)
	if err != nil {
		t.Fatal(err)
	}
	if !findings.Largest.Optimal || findings.Largest.Edges() != half*half {
		t.Errorf("got %+v, want %d edges, proven", findings.Largest, half*half)
	}
}

func TestAHugeNeighbourhoodIsRefused(t *testing.T) {
	// A hub's neighbours are every other vertex of a ring, so only a search with missing edges meets the rest.
	const ring = 300_000
	const hub = ring
	var edges graph.Pairs
	for v := range int32(ring) {
		edges.Add(v, (v+1)%ring)
		if v%2 == 0 {
			edges.Add(v, hub)
		}
	}
	g, err := graph.NewNetwork(t.Context(), testgraph.Labels(ring+1), &edges, false)
	if err != nil {
		t.Fatal(err)
	}
	_, err = Find(t.Context(), g, Query{MaxMissing: 1}, Scope{Left: []int32{hub}}, search.Options{}, ignoreBest)
	if err == nil || !strings.Contains(err.Error(), "raise the minimum sides") {
		t.Errorf("got %v, want a refusal", err)
	}
}

// A large minimum side makes the searches take turns. It must not change a best result that has such sides.
func TestALargeMinimumSideKeepsTheLargestResult(t *testing.T) {
	g := randomNetwork(rand.New(rand.NewPCG(1, 1)), 30, 0.93)
	largest := func(minSide int) *Best {
		q := Query{MinSide: minSide, MaxMissing: 1}
		findings, err := Find(t.Context(), g, q, Scope{Largest: true}, search.Options{}, ignoreBest)
		if err != nil || findings.Largest == nil {
			t.Fatal(findings, err)
		}
		return findings.Largest
	}
	want := largest(3)
	if got := largest(12); got.Edges() != want.Edges() || !got.Optimal {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
