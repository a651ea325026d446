package quasi

import (
	"context"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Enumerate delivers each maximal quasi-biclique of a *graph.Bipartite or of an undirected
// *graph.Network once. Self-loops are ignored.
func Enumerate(
	ctx context.Context, g graph.Graph, q Query, opts search.Options, out search.Output[Biclique],
) (search.Outcome, error) {
	q, err := q.resolve(g)
	if err != nil {
		return search.Outcome{}, err
	}
	if q.MaxMissing == 0 {
		return enumerateComplete(ctx, g, q, opts, out)
	}
	prepare := func(m *pool.Meter) *orderedGraph { return newOrderedGraph(m, g, q) }
	tree := func(o *orderedGraph) pool.Tree { return o.tree(q.rules(), out.Append) }
	return pool.Search(ctx, opts, prepare, tree, out.Send)
}

// orderedGraph finds each result from its first vertex in core order.
type orderedGraph struct {
	simpleGraph
	// place is each vertex's index in order.
	order, place []int32
}

func newOrderedGraph(m *pool.Meter, g graph.Graph, q Query) *orderedGraph {
	o := &orderedGraph{simpleGraph: newSimpleGraph(m, g, q)}
	o.order = dense.CoreOrder(m, o.Adjacency)
	o.place = pool.Make[int32](m, o.Len())
	for i, v := range o.order {
		o.place[v] = int32(i)
	}
	return o
}

func (o *orderedGraph) tree(rules dense.Rules, encode func([]byte, Biclique) []byte) pool.Tree {
	newWorker := func(c *pool.Cursor) func() {
		emit := func(sides [2][]int32, missing []int32) {
			c.Emit(encode(c.Buffer(), o.toBiclique(sides, missing)))
		}
		enumerator := dense.NewEnumerator(c, o.Adjacency, emit)
		return func() { o.walk(c, enumerator, rules) }
	}
	return pool.Tree{NewWorker: newWorker}
}

func (o *orderedGraph) walk(c *pool.Cursor, enumerator *dense.Enumerator, rules dense.Rules) {
	enumerator.Reset()
	for i := range c.Children(len(o.order)) {
		excludeEarlier := func(v int32) dense.Standing {
			if int(o.place[v]) < i {
				return dense.Excluded
			}
			return dense.Candidate
		}
		enumerator.Around(o.order[i], rules, excludeEarlier)
	}
}

// enumerateComplete leaves the case with nothing missing to the tuned biclique search.
func enumerateComplete(
	ctx context.Context, g graph.Graph, q Query, opts search.Options, out search.Output[Biclique],
) (search.Outcome, error) {
	query := biclique.Query{MinLeft: q.MinSide, MinRight: q.MinSide}
	output := search.Output[biclique.Biclique]{
		Append: func(dst []byte, b biclique.Biclique) []byte {
			return out.Append(dst, Biclique{Left: b.Left, Right: b.Right})
		},
		Send: out.Send,
	}
	if bipartite, ok := g.(*graph.Bipartite); ok {
		return biclique.Enumerate(ctx, bipartite, query, opts, output)
	}
	query.DropMirrors = true
	prepare := func(m *pool.Meter) *doubledNetwork {
		side := graph.Side{Neighbors: withoutLoops(m, g.(*graph.Network))}
		return &doubledNetwork{Bipartite: graph.Bipartite{Left: side, Right: side}}
	}
	return pool.Prepared(ctx, opts, prepare, func(doubled *doubledNetwork) (search.Outcome, error) {
		inner := opts
		inner.Cache = nil
		if opts.Cache.Load() == doubled {
			inner.Cache = &doubled.cache
		}
		return biclique.Enumerate(ctx, &doubled.Bipartite, query, inner, output)
	})
}

// doubledNetwork has each node on both sides. Without loops, no biclique can have it on both.
type doubledNetwork struct {
	graph.Bipartite
	// cache serves the biclique search, if this takes its place in the caller's cache.
	cache search.Cache
}
