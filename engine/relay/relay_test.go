package relay

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func describe(b biclique.Biclique) string { return fmt.Sprint(b) }

// counter returns the search that counts the bicliques of g.
func counter(g *graph.Bipartite) Search {
	return func(ctx context.Context, opts search.Options, _ func(search.Batch) error) (search.Outcome, error) {
		return biclique.Count(ctx, g, biclique.Query{}, opts)
	}
}

// lister returns the search that describes each biclique of g.
func lister(g *graph.Bipartite) Search {
	return func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		out := testgraph.Collect(nil, describe)
		out.Send = send
		return biclique.Enumerate(ctx, g, biclique.Query{}, opts, out)
	}
}

// pausingAtOnce makes every slice of a search pause at the first place that it can.
func pausingAtOnce(run Search) Search {
	return func(ctx context.Context, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		opts.Slice.Over = func() bool { return true }
		return run(ctx, opts, send)
	}
}

func TestSlicesAddUpToTheWholeSearch(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 90, 70, 0.35)
	var all []string
	_, err := lister(g)(t.Context(), search.Options{Threads: 1}, testgraph.Collect(&all, describe).Send)
	if err != nil {
		t.Fatal(err)
	}
	cases := []struct {
		name     string
		run      Search
		wantSent []string
	}{
		{name: "listing", run: lister(g), wantSent: all},
		{name: "counting", run: counter(g)},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			capacity := func() int { return 5 }
			shard := func(ctx context.Context, span search.Span, pieces int) (Shard, error) {
				return Slice(ctx, pausingAtOnce(c.run), search.Options{}, span, pieces)
			}
			var sent []string
			send := testgraph.Collect(&sent, describe).Send
			outcome, err := Run(t.Context(), search.Options{Ordered: true}, capacity, shard, send)
			if err != nil {
				t.Fatal(err)
			}
			if outcome.Ending != search.Complete || int(outcome.Results) != len(all) {
				t.Errorf("got %+v, want all %d results", outcome, len(all))
			}
			if !slices.Equal(sent, c.wantSent) {
				t.Errorf("sent %d results, want the %d of a local search in its order", len(sent), len(c.wantSent))
			}
		})
	}
}
