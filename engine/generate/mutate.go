package generate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
)

// Mutation describes a semi-synthetic collection.
type Mutation struct {
	Networks int
	// Rate is the share of the base's edges that each network has rewired.
	Rate float64
	// PlantedEdges is the size of a connected subnetwork that is kept whole in PlantedShare of the networks.
	PlantedEdges int
	PlantedShare float64
	Seed         uint64
}

// ErrNoRoomToPlant reports a base with no connected part of the planted size.
var ErrNoRoomToPlant = errors.New("no connected part of the base network has that many edges")

// Mutate returns copies of base, rewired so that every node keeps its degrees, and the planted edges.
func Mutate(ctx context.Context, base *graph.Network, m Mutation) (c *graph.Collection, planted [][2]int32, err error) {
	r := newRand(m.Seed)
	var edges [][2]int32
	for from, to := range base.Out.All() {
		if base.Directed || from <= to {
			edges = append(edges, [2]int32{from, to})
		}
	}
	chosen := plant(r, edges, base.Nodes.Len(), m.PlantedEdges)
	if len(chosen) < m.PlantedEdges {
		return nil, nil, ErrNoRoomToPlant
	}
	for _, e := range chosen {
		planted = append(planted, edges[e])
	}
	var all graph.Pairs
	var networkOf []int32
	for place, network := range r.Perm(m.Networks) {
		var kept []int
		if float64(place) < m.PlantedShare*float64(m.Networks)-1e-9 {
			kept = chosen
		}
		for _, edge := range rewire(ctx, r, base, edges, kept, m.Rate) {
			all.Add(edge[0], edge[1])
			networkOf = append(networkOf, int32(network))
		}
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
	}
	var names graph.Namer
	name(&names, "network", m.Networks)
	c, err = graph.NewCollection(ctx, base.Nodes, names.Labels(), &all, networkOf, base.Directed)
	return c, planted, err
}

// plant grows a random connected set of k edges, and returns their indexes or nothing.
func plant(r *rand.Rand, edges [][2]int32, nodes, k int) []int {
	at := make([][]int, nodes)
	for e, ends := range edges {
		at[ends[0]], at[ends[1]] = append(at[ends[0]], e), append(at[ends[1]], e)
	}
	// An edge that a failed try has seen lies in too small a component, so it stays seen.
	seen := make([]bool, len(edges))
	for _, first := range r.Perm(len(edges)) {
		if seen[first] {
			continue
		}
		var chosen []int
		frontier := []int{first}
		for seen[first] = true; len(frontier) > 0 && len(chosen) < k; {
			i := r.IntN(len(frontier))
			e := frontier[i]
			chosen, frontier[i], frontier = append(chosen, e), frontier[len(frontier)-1], frontier[:len(frontier)-1]
			for _, v := range edges[e] {
				for _, next := range at[v] {
					if !seen[next] {
						seen[next], frontier = true, append(frontier, next)
					}
				}
				at[v] = nil
			}
		}
		if len(chosen) == k {
			return chosen
		}
	}
	return nil
}

// rewire swaps the targets of pairs of edges, making only edges that are new and are no loops. A
// base too dense for that is rewired less.
func rewire(ctx context.Context, r *rand.Rand, base *graph.Network, edges [][2]int32, kept []int, rate float64) [][2]int32 {
	edges = slices.Clone(edges)
	fixed, made := make([]bool, len(edges)), map[[2]int32]bool{}
	for _, e := range kept {
		fixed[e] = true
	}
	key := func(from, to int32) [2]int32 {
		if base.Directed {
			return [2]int32{from, to}
		}
		return [2]int32{min(from, to), max(from, to)}
	}
	isNew := func(from, to int32) bool {
		_, old := slices.BinarySearch(base.Out.Of(from), to)
		return from != to && !old && !made[key(from, to)]
	}
	swaps := int(math.Round(rate * float64(len(edges)) / 2))
	for try := 0; swaps > 0 && try < 100*len(edges) && (try%4096 != 0 || ctx.Err() == nil); try++ {
		i, j := r.IntN(len(edges)), r.IntN(len(edges))
		a, b := edges[i], edges[j]
		if !base.Directed && r.IntN(2) == 0 {
			b[0], b[1] = b[1], b[0]
		}
		if !fixed[i] && !fixed[j] && isNew(a[0], b[1]) && isNew(b[0], a[1]) && key(a[0], b[1]) != key(b[0], a[1]) {
			edges[i], edges[j] = key(a[0], b[1]), key(b[0], a[1])
			fixed[i], fixed[j], made[edges[i]], made[edges[j]] = true, true, true, true
			swaps--
		}
	}
	return edges
}
