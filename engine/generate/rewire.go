package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
)

// triesPerEdge bounds the search for swaps, which a dense base may not have.
const triesPerEdge = 100

// rewire returns a copy of edges in which pairs have swapped their targets, making only edges that
// are new and are no loops. The edges whose indexes are in kept stay. A base too dense for the rate
// is rewired less.
func rewire(
	memory *budget.Budget, r *rand.Rand, base *graph.Network, edges [][2]int32, kept []int32, rate float64,
) [][2]int32 {
	edges, _ = budget.Clone(memory, edges)
	// fixed marks the edges that are kept, or were swapped already.
	fixed, ok := budget.Make[bool](memory, len(edges))
	if !ok {
		return nil
	}
	for _, e := range kept {
		fixed[e] = true
	}
	made := map[[2]int32]bool{}
	edgeBetween := func(from, to int32) [2]int32 {
		if base.Directed {
			return [2]int32{from, to}
		}
		return [2]int32{min(from, to), max(from, to)}
	}
	isNew := func(from, to int32) bool {
		_, inBase := slices.BinarySearch(base.Out.Of(from), to)
		return from != to && !inBase && !made[edgeBetween(from, to)]
	}

	swapsLeft := int(math.Round(rate * float64(len(edges)) / 2))
	for try := 0; swapsLeft > 0 && try < triesPerEdge*len(edges); try++ {
		if !memory.Step() {
			break
		}
		i := r.IntN(len(edges))
		j := r.IntN(len(edges))
		a, b := edges[i], edges[j]
		// Without direction, either end can be the target.
		if !base.Directed && r.IntN(2) == 0 {
			b[0], b[1] = b[1], b[0]
		}
		if fixed[i] || fixed[j] {
			continue
		}
		if !isNew(a[0], b[1]) || !isNew(b[0], a[1]) {
			continue
		}
		newA := edgeBetween(a[0], b[1])
		newB := edgeBetween(b[0], a[1])
		if newA == newB {
			continue
		}
		edges[i] = newA
		edges[j] = newB
		fixed[i] = true
		fixed[j] = true
		budget.Put(memory, made, newA, true)
		budget.Put(memory, made, newB, true)
		swapsLeft--
	}
	return edges
}
