// Package quasi finds quasi-bicliques: two disjoint sets of vertices in which each vertex is
// adjacent to all but a few of the other set. Edges within a set are allowed, and not counted.
package quasi

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Query says what a quasi-biclique is.
type Query struct {
	// MinSide is the least size of both sides. It must be above 2×MaxMissing, which keeps a result connected.
	MinSide int
	// MaxMissing is how many vertices of the other side each vertex may miss.
	MaxMissing int
	// MaxMissingTotal, if above 0, bounds the missing edges of the whole.
	MaxMissingTotal int
}

func (q Query) rules() dense.Rules {
	return dense.Rules{Least: [2]int{q.MinSide, q.MinSide}, Missing: q.MaxMissing, MissingTotal: cmp.Or(q.MaxMissingTotal, math.MaxInt32)}
}

// Biclique is a quasi-biclique. Its sides ascend. In a network, Left has the lowest vertex.
type Biclique struct {
	Left, Right []int32
	// Missing holds the left and right end of each missing edge in turn.
	Missing []int32
}

// Edges returns the number of edges that are present.
func (b Biclique) Edges() int64 {
	return int64(len(b.Left))*int64(len(b.Right)) - int64(len(b.Missing)/2)
}

// host is a *graph.Bipartite or an undirected *graph.Network, as one graph without loops.
type host struct {
	graph.Adjacency
	// right is what was added to the number of each right vertex of a bipartite graph.
	right int32
}

func newHost(m *pool.Meter, g graph.Graph, q Query) host {
	least := q.MinSide - q.MaxMissing
	if b, ok := g.(*graph.Bipartite); ok {
		left, right := peel.Core(m, b.Left.Neighbors, b.Right.Neighbors, least, least)
		return host{dense.Join(m, left, right), int32(left.Len())}
	}
	simple := withoutLoops(m, g.(*graph.Network))
	core, _ := peel.Core(m, simple, simple, least, least)
	return host{Adjacency: core}
}

func withoutLoops(m *pool.Meter, g *graph.Network) graph.Adjacency {
	starts, items := make([]int32, g.Nodes.Len()+1), make([]int32, 0, g.Out.Size())
	for v := range int32(g.Nodes.Len()) {
		for _, w := range g.Out.Of(v) {
			if w != v {
				items = append(items, w)
			}
		}
		starts[v+1] = int32(len(items))
		m.Spend(g.Out.Degree(v) + 1)
	}
	return graph.NewAdjacency(starts, items)
}

// biclique turns a result, in place, into the caller's orientation and numbers.
func (h host) biclique(sides [2][]int32, missing []int32) Biclique {
	b := Biclique{sides[0], sides[1], missing}
	turned := b.Left[0] > b.Right[0]
	if turned {
		b.Left, b.Right = b.Right, b.Left
	}
	for i := range b.Right {
		b.Right[i] -= h.right
	}
	for i := 0; i < len(missing); i += 2 {
		if turned {
			missing[i], missing[i+1] = missing[i+1], missing[i]
		}
		missing[i+1] -= h.right
		// There are few, so each is moved to its place in order.
		for j := i; j > 0 && slices.Compare(missing[j-2:j], missing[j:j+2]) > 0; j -= 2 {
			missing[j-2], missing[j-1], missing[j], missing[j+1] = missing[j], missing[j+1], missing[j-2], missing[j-1]
		}
	}
	return b
}

// Enumerate delivers each maximal quasi-biclique of a *graph.Bipartite or of an undirected
// *graph.Network once. Self-loops are ignored.
func Enumerate(ctx context.Context, g graph.Graph, q Query, opts search.Options, out search.Output[Biclique]) (search.Outcome, error) {
	if q.MaxMissing == 0 {
		return enumerateComplete(ctx, g, q, opts, out)
	}
	return pool.Search(ctx, opts, func(m *pool.Meter) *ordered {
		o := &ordered{host: newHost(m, g, q)}
		o.order, o.place = dense.CoreOrder(m, o.Adjacency), make([]int32, o.Len())
		for i, v := range o.order {
			o.place[v] = int32(i)
		}
		return o
	}, func(o *ordered) pool.Tree { return o.tree(q, out.Append) }, out.Send)
}

// ordered finds each result from its first vertex in an order.
type ordered struct {
	host
	order, place []int32
}

func (o *ordered) tree(q Query, encode func([]byte, Biclique) []byte) pool.Tree {
	return pool.Tree{NewWorker: func(c *pool.Cursor) func() {
		e := dense.NewEnumerator(c, o.Adjacency, func(sides [2][]int32, missing []int32) {
			c.Emit(encode(c.Buffer(), o.biclique(sides, missing)))
		})
		return func() {
			e.Reset()
			for i := range c.Children(len(o.order)) {
				e.Around(o.order[i], q.rules(), func(v int32) dense.Standing {
					if int(o.place[v]) < i {
						return dense.Excluded
					}
					return dense.Candidate
				})
			}
		}
	}}
}

// enumerateComplete leaves the case with nothing missing to the tuned biclique search.
func enumerateComplete(ctx context.Context, g graph.Graph, q Query, opts search.Options, out search.Output[Biclique]) (search.Outcome, error) {
	doubled, isBipartite := g.(*graph.Bipartite)
	if !isBipartite {
		if ending, err := pool.Do(ctx, opts, func(m *pool.Meter) {
			side := graph.Side{Neighbors: withoutLoops(m, g.(*graph.Network))}
			doubled = &graph.Bipartite{Left: side, Right: side}
		}); err != nil || ending != search.Complete {
			return search.Outcome{Ending: ending, Rest: pool.Whole(opts)}, err
		}
	}
	return biclique.Enumerate(ctx, doubled, biclique.Query{MinLeft: q.MinSide, MinRight: q.MinSide, DropMirrors: !isBipartite}, opts, search.Output[biclique.Biclique]{
		Append: func(dst []byte, b biclique.Biclique) []byte {
			return out.Append(dst, Biclique{Left: b.Left, Right: b.Right})
		},
		Send: out.Send,
	})
}
