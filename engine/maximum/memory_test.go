package maximum

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// manyIntervals returns intervals in two groups. With one length they are a staircase.
func manyIntervals(n int, lengths int64) *graph.Intervals {
	r := rand.New(rand.NewPCG(1, 2))
	g := &graph.Intervals{Names: testgraph.Labels(1), Groups: testgraph.Labels(2)}
	for range n {
		first := r.Int64N(int64(n))
		last := first + 20 + r.Int64N(lengths)
		g.Items = append(g.Items, graph.Interval{First: first, Last: last, Group: r.Int32N(2)})
	}
	return g
}

// longPath is a convex graph.
func longPath(t *testing.T, n int32) *graph.Bipartite {
	var edges graph.Pairs
	for v := range n {
		edges.Add(v, v)
		edges.Add(v, v+1)
	}
	left, right, err := edges.Index(t.Context(), int(n), int(n)+1)
	if err != nil {
		t.Fatal(err)
	}
	return &graph.Bipartite{Left: graph.Side{Neighbors: left}, Right: graph.Side{Neighbors: right}}
}

func TestMemoryIsReserved(t *testing.T) {
	sparse := testgraph.Sparse(30_000, 300, 3)
	cases := map[string]struct {
		g graph.Graph
		q Query
	}{
		"search":       {sparse, Query{}},
		"peeled":       {sparse, Query{MinLeft: 2, MinRight: 2}},
		"matching":     {sparse, Query{Vertices: true}},
		"both":         {sparse, Query{Vertices: true, MinRight: 2}},
		"convex graph": {longPath(t, 30_000), Query{}},
		"sweep":        {manyIntervals(40_000, 50), Query{}},
		"polygons":     {manyIntervals(40_000, 1), Query{Method: Biconvex}},
		"staircase":    {manyIntervals(40_000, 1), Query{}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, err := Find(ctx, c.g, c.q, opts, func(Biclique) error { return nil })
				return err
			})
		})
	}
}

func TestClassifyReservesItsMemory(t *testing.T) {
	g := longPath(t, 30_000)
	testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
		_, err := Classify(ctx, g, opts)
		return err
	})
}
