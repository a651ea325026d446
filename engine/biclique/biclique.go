// Package biclique enumerates the maximal bicliques of a bipartite graph.
package biclique

import (
	"context"
	"sync"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Algorithm selects a search. All give the same bicliques.
type Algorithm int

const (
	// Auto is the tuned search.
	Auto Algorithm = iota
	// MBEA is the basic algorithm of Zhang et al. (2014).
	MBEA
	// IMBEA is their improved algorithm.
	IMBEA
)

// Subset is a kind of maximal biclique that has a search of its own.
type Subset int

const (
	// All is every maximal biclique.
	All Subset = iota
	// MaximalItemsets is those whose right side lies in no other's that reaches MinLeft.
	MaximalItemsets
	// Exclusive is those with a right vertex that has no other neighbours. They come in a fixed order,
	// those with the most such vertices first.
	Exclusive
)

// Query selects among the maximal bicliques. Sizes are inclusive, and 0 sets no bound.
type Query struct {
	MinLeft, MinRight int
	MaxLeft, MaxRight int
	Algorithm         Algorithm
	// DropMirrors is for Enumerate on a network that has each node on both sides. Of a biclique and
	// its mirror image it keeps the one whose left side has the lower vertex.
	DropMirrors bool
	// OmitLeft and OmitRight have Enumerate give only the size of that side, which saves listing it.
	// DropMirrors overrules them.
	OmitLeft, OmitRight bool
	// Containing, unless nil, holds vertices that every result must have.
	Containing *graph.Vertices
	// Any Subset but All overrules Algorithm.
	Subset Subset
}

// Biclique holds the vertices of each side in ascending order. Neither side is empty.
type Biclique struct {
	Left, Right []int32
	// A side that the query omits is nil, and has its size here. Otherwise these are 0.
	LeftSize, RightSize int
	// Exclusive, for that Subset, holds the right vertices whose neighbours are exactly Left.
	Exclusive []int32
}

// SizeCount is the number of bicliques with the given side sizes.
type SizeCount struct {
	Left, Right int
	Count       uint64
}

// Enumerate delivers each maximal biclique once.
func Enumerate(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, out search.Output[Biclique],
) (search.Outcome, error) {
	setOutput := func(r *reporter) { r.encode = out.Append }
	return run(ctx, g, q, opts, listing, out.Send, setOutput)
}

// Count counts the maximal bicliques, in the outcome's Results, without listing their members.
func Count(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options) (search.Outcome, error) {
	noOutput := func(*reporter) {}
	return run(ctx, g, q, opts, counting, nil, noOutput)
}

// Histogram counts the maximal bicliques of each size, ordered by left and then right size.
func Histogram(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options,
) ([]SizeCount, search.Outcome, error) {
	// Each worker fills a histogram of its own, so that counting takes no lock.
	var mu sync.Mutex
	var parts []*histogram
	memory := pool.NewAccount(opts)
	defer memory.Close()
	setOutput := func(r *reporter) {
		r.sizes = newHistogram(&r.cursor.Meter, memory)
		mu.Lock()
		defer mu.Unlock()
		parts = append(parts, r.sizes)
	}
	outcome, err := run(ctx, g, q, opts, sizing, nil, setOutput)
	return mergeHistograms(parts), outcome, err
}

// preparedSearch gives the tree of a search. It holds no output, so that searches can share it
// through a search.Cache; setOutput tells each worker's reporter where its results go.
type preparedSearch func(setOutput func(*reporter)) pool.Tree

func run(
	ctx context.Context,
	g *graph.Bipartite,
	q Query,
	opts search.Options,
	goal goal,
	send func(search.Batch) error,
	setOutput func(*reporter),
) (search.Outcome, error) {
	prepare := func(m *pool.Meter) preparedSearch {
		p := newProblem(g, q, goal, opts.Limit > 0)
		switch q.Subset {
		case MaximalItemsets:
			return prepareItemsets(m, g, q, p)
		case Exclusive:
			return prepareExclusive(m, g, q, p)
		}
		p.reduce(m, peel.Containing(m, g, q.Containing), q.Algorithm)
		if q.Algorithm == Auto {
			return prepareTuned(m, p)
		}
		return prepareReference(m, p, q.Algorithm == IMBEA)
	}
	if q.Subset == Exclusive && goal == listing {
		opts.Ordered = true
	}
	tree := func(prepared preparedSearch) pool.Tree { return prepared(setOutput) }
	return pool.Search(ctx, opts, prepare, tree, send)
}
