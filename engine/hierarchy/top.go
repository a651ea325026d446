package hierarchy

import (
	"context"

	"github.com/bits-and-blooms/bitset"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/rank"
	"github.com/graphseam/graphseam/engine/search"
)

// buildTop is Build for the best bicliques by cover.
func buildTop(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options,
) ([]Node, Shape, search.Ending, error) {
	memory := pool.NewAccount(opts)
	defer memory.Close()
	var nodes []Node
	best := rank.Query{Top: q.Top, MinLeft: q.MinLeft, MinRight: q.MinRight, Containing: q.Containing, OmitChance: true}
	opts.Limit = 0
	outcome, err := rank.Find(ctx, g, best, opts, func(b rank.Biclique) error {
		if len(nodes) == q.MaxNodes {
			return tooManyNodes(q)
		}
		nodes = append(nodes, Node{Left: b.Left, Right: b.Right})
		return memory.Reserve(2*pool.SizeOf[Node](1) + pool.Bytes(b.Left) + pool.Bytes(b.Right))
	})
	if stoppedEarly(outcome.Ending, err) {
		return nil, Shape{}, outcome.Ending, err
	}
	ending, err := memory.Do(ctx, opts, func(m *pool.Meter) {
		sortNodes(m, nodes, true)
		linkByComparing(m, nodes, g.Left.Neighbors.Len())
	})
	if stoppedEarly(ending, err) {
		return nil, Shape{}, ending, err
	}
	return nodes, measure(nodes), ending, nil
}

// linkByComparing sets the children of sorted nodes. The linker cannot, since it needs all those between.
func linkByComparing(m *pool.Meter, nodes []Node, leftVertices int) {
	m.Take(pool.SizeOf[uint64](len(nodes) * (len(nodes)/64 + 8)))
	descendants := make([]*bitset.BitSet, len(nodes))
	// owner holds 1 more than the last parent that has each left vertex.
	owner := pool.Make[int](m, leftVertices)
	isInside := func(child, parent int) bool {
		for _, v := range nodes[child].Left {
			m.Spend(2)
			if owner[v] != parent+1 {
				return false
			}
		}
		return true
	}
	for parent := len(nodes) - 1; parent >= 0; parent-- {
		for _, v := range nodes[parent].Left {
			owner[v] = parent + 1
		}
		below := bitset.New(uint(len(nodes)))
		// Larger nodes come first, so one between has already marked those inside it.
		for child := parent + 1; child < len(nodes); child++ {
			if below.Test(uint(child)) || !isInside(child, parent) {
				continue
			}
			nodes[parent].Children = pool.Append(m, nodes[parent].Children, int32(child))
			below.InPlaceUnion(descendants[child])
			below.Set(uint(child))
			m.Spend(len(nodes) / 64)
		}
		descendants[parent] = below
	}
}
