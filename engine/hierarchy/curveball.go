package hierarchy

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// curveball runs the global Curveball chain (Carstens et al., 2018), whose limit is uniform: in
// each round the sets pair up, and each pair deals out anew the members that only one of them has.
// The lists that it returns are in no order.
func curveball(m *pool.Meter, r *rand.Rand, sets graph.Adjacency, genes int) graph.Adjacency {
	starts, items := sets.Flat()
	m.Take(pool.SizeOf[int32](len(items)))
	mixed := graph.NewAdjacency(starts, slices.Clone(items))
	order := identity(m, sets.Len())
	// holders counts the sets of the pair that have each gene. It is all zero between pairs.
	holders := pool.Make[uint8](m, genes)
	traded := pool.Make[int32](m, genes)
	rounds := 16 + 2*bits.Len(uint(sets.Size()))
	for range rounds {
		drawFrom(r, order, len(order))
		for i := 1; i < len(order); i += 2 {
			first := mixed.Of(order[i-1])
			second := mixed.Of(order[i])
			for _, gene := range first {
				holders[gene]++
			}
			for _, gene := range second {
				holders[gene]++
			}
			var shared int
			_, traded = splitShared(first, holders, traded[:0])
			shared, traded = splitShared(second, holders, traded)
			for _, gene := range first[:shared] {
				holders[gene] = 0
			}

			forFirst := drawFrom(r, traded, len(first)-shared)
			copy(first[shared:], forFirst)
			copy(second[shared:], traded[len(forFirst):])
			m.Spend(8*(len(first)+len(second)) + 8)
		}
	}
	return mixed
}

// splitShared moves the genes that have two holders to the front of set, and returns their number.
// It appends the others to traded, and clears their holders.
func splitShared(set []int32, holders []uint8, traded []int32) (int, []int32) {
	shared := 0
	for _, gene := range set {
		if holders[gene] == 2 {
			set[shared] = gene
			shared++
		} else {
			traded = append(traded, gene)
			holders[gene] = 0
		}
	}
	return shared, traded
}
