// Package biclique enumerates the maximal bicliques of a bipartite graph.
package biclique

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/graphseam/graphseam/engine/graph"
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

// Query selects among the maximal bicliques. Sizes are inclusive, and 0 sets no bound.
type Query struct {
	MinLeft, MinRight int
	MaxLeft, MaxRight int
	Algorithm         Algorithm
	// DropMirrors is for Enumerate on a network that has each node on both sides. Of a biclique and
	// its mirror image it keeps the one whose left side has the lower vertex.
	DropMirrors bool
}

// Biclique holds the vertices of each side in ascending order. Neither side is empty.
type Biclique struct {
	Left, Right []int32
}

// SizeCount is the number of bicliques with the given side sizes.
type SizeCount struct {
	Left, Right int
	Count       uint64
}

// Enumerate delivers each maximal biclique once.
func Enumerate(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, out search.Output[Biclique]) (search.Outcome, error) {
	return run(ctx, g, q, opts, listing, out.Send, func(r *reporter) { r.encode = out.Append })
}

// Count counts the maximal bicliques, in the outcome's Results, without listing their members.
func Count(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options) (search.Outcome, error) {
	return run(ctx, g, q, opts, counting, nil, func(*reporter) {})
}

// Histogram counts the maximal bicliques of each size, ordered by left and then right size.
func Histogram(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options) ([]SizeCount, search.Outcome, error) {
	var mu sync.Mutex
	var parts []*histogram
	outcome, err := run(ctx, g, q, opts, sizing, nil, func(r *reporter) {
		mu.Lock()
		defer mu.Unlock()
		r.sizes = &histogram{large: map[[2]int]uint64{}}
		parts = append(parts, r.sizes)
	})
	total := map[[2]int]uint64{}
	for _, part := range parts {
		part.addTo(total)
	}
	counts := make([]SizeCount, 0, len(total))
	for size, count := range total {
		counts = append(counts, SizeCount{size[0], size[1], count})
	}
	slices.SortFunc(counts, func(a, b SizeCount) int { return cmp.Or(a.Left-b.Left, a.Right-b.Right) })
	return counts, outcome, err
}

func run(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, goal goal,
	send func(search.Batch) error, equip func(*reporter),
) (search.Outcome, error) {
	return pool.Search(ctx, opts, func(m *pool.Meter) planted {
		p := newProblem(m, g, q, goal, opts.Limit > 0)
		if q.Algorithm == Auto {
			return tunedTree(m, p)
		}
		return referenceTree(m, p, q.Algorithm == IMBEA)
	}, func(tree planted) pool.Tree { return tree(equip) }, send)
}

// planted is a prepared search that has yet to learn where its results go.
type planted func(equip func(*reporter)) pool.Tree
