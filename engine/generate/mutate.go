package generate

import (
	"context"
	"errors"
	"math/rand/v2"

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
	edges := listEdges(base)
	chosen := drawConnectedEdges(r, edges, base.Nodes.Len(), m.PlantedEdges)
	if len(chosen) < m.PlantedEdges {
		return nil, nil, ErrNoRoomToPlant
	}
	for _, e := range chosen {
		planted = append(planted, edges[e])
	}
	// The margin keeps a product that rounds to just over a whole number from adding a network.
	plantedNetworks := m.PlantedShare*float64(m.Networks) - 1e-9
	var all graph.Pairs
	var networkOf []int32
	for place, network := range r.Perm(m.Networks) {
		var kept []int
		if float64(place) < plantedNetworks {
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
	addNames(&names, "network", m.Networks)
	c, err = graph.NewCollection(ctx, base.Nodes, names.Labels(), &all, networkOf, base.Directed)
	return c, planted, err
}

// listEdges returns each edge once. Without direction it runs from its lower node to its higher.
func listEdges(g *graph.Network) [][2]int32 {
	var edges [][2]int32
	for from, to := range g.Out.All() {
		if g.Directed || from <= to {
			edges = append(edges, [2]int32{from, to})
		}
	}
	return edges
}

// drawConnectedEdges grows a random connected set of k edges, and returns their indexes or nothing.
func drawConnectedEdges(r *rand.Rand, edges [][2]int32, nodes, k int) []int {
	incident := make([][]int, nodes)
	for e, ends := range edges {
		from, to := ends[0], ends[1]
		incident[from] = append(incident[from], e)
		if to != from {
			incident[to] = append(incident[to], e)
		}
	}
	// An edge that a failed try has seen lies in too small a component, so it stays seen.
	seen := make([]bool, len(edges))
	for _, first := range r.Perm(len(edges)) {
		if seen[first] {
			continue
		}
		seen[first] = true
		frontier := []int{first}
		var chosen []int
		for len(frontier) > 0 && len(chosen) < k {
			i := r.IntN(len(frontier))
			e := frontier[i]
			chosen = append(chosen, e)
			last := len(frontier) - 1
			frontier[i] = frontier[last]
			frontier = frontier[:last]
			for _, v := range edges[e] {
				for _, next := range incident[v] {
					if !seen[next] {
						seen[next] = true
						frontier = append(frontier, next)
					}
				}
				// All its edges are seen now, so a hub is not read again.
				incident[v] = nil
			}
		}
		if len(chosen) == k {
			return chosen
		}
	}
	return nil
}
