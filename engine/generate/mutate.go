package generate

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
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
	b := budget.Of(ctx)
	r := newRand(m.Seed)
	edges := listEdges(b, base)
	chosen := drawConnectedEdges(b, r, edges, base.Nodes.Len(), m.PlantedEdges)
	planted, ok := budget.Make[[2]int32](b, len(chosen))
	if !ok {
		return nil, nil, b.Err()
	}
	if len(chosen) < m.PlantedEdges {
		return nil, nil, ErrNoRoomToPlant
	}
	for i, e := range chosen {
		planted[i] = edges[e]
	}
	// The margin keeps a product that rounds to just over a whole number from adding a network.
	plantedNetworks := m.PlantedShare*float64(m.Networks) - 1e-9
	all := growing.NewList[growing.Pair](b)
	networkOf := growing.NewList[int32](b)
	scratch := b.Part()
	for place, network := range permutation(b, r, m.Networks) {
		var kept []int32
		if float64(place) < plantedNetworks {
			kept = chosen
		}
		for _, edge := range rewire(scratch, r, base, edges, kept, m.Rate) {
			if !b.Step() {
				break
			}
			all.Add(growing.Pair{From: edge[0], To: edge[1]})
			networkOf.Add(network)
		}
		scratch.ReleaseAll()
		if err := b.Err(); err != nil {
			return nil, nil, err
		}
	}
	names := assemble.Labels(numbered(b, "network", m.Networks))
	c, err = assemble.Collection(b, base.Nodes, names, all, networkOf, base.Directed)
	return c, planted, err
}

// listEdges returns each edge once. Without direction it runs from its lower node to its higher.
func listEdges(b *budget.Budget, g *graph.Network) [][2]int32 {
	edges := growing.NewList[[2]int32](b)
	for from, to := range g.Out.All() {
		if !b.Step() {
			break
		}
		if g.Directed || from <= to {
			edges.Add([2]int32{from, to})
		}
	}
	return edges.Take()
}

// incidentEdges lists the indexes of the edges at each node.
func incidentEdges(b *budget.Budget, edges [][2]int32, nodes int) (graph.Adjacency, error) {
	ends := growing.NewList[growing.Pair](b)
	defer ends.Truncate(0)
	for e := 0; e < len(edges) && b.Step(); e++ {
		for _, node := range edges[e] {
			ends.Add(growing.Pair{From: node, To: int32(e)})
		}
	}
	incident, _, err := (*graph.Pairs)(ends).Index(b, nodes, len(edges))
	return incident, err
}

// drawConnectedEdges grows a random connected set of k edges, and returns their indexes or nothing.
func drawConnectedEdges(b *budget.Budget, r *rand.Rand, edges [][2]int32, nodes, k int) []int32 {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	order := permutation(scratch, r, len(edges))
	if k == 0 {
		return nil
	}
	incident, err := incidentEdges(scratch, edges, nodes)
	// An edge that a failed try has seen lies in too small a component, so it stays seen.
	seen, _ := budget.Make[bool](scratch, len(edges))
	visited, ok := budget.Make[bool](scratch, nodes)
	if err != nil || !ok {
		return nil
	}
	var frontier, chosen []int32
	for _, first := range order {
		if !b.Step() {
			return nil
		}
		if seen[first] {
			continue
		}
		seen[first] = true
		chosen = chosen[:0]
		budget.Append(scratch, &frontier, first)
		for len(frontier) > 0 && len(chosen) < k && b.Step() {
			i := r.IntN(len(frontier))
			e := frontier[i]
			budget.Append(b, &chosen, e)
			last := len(frontier) - 1
			frontier[i] = frontier[last]
			frontier = frontier[:last]
			for _, v := range edges[e] {
				// All its edges are seen after one visit, so a hub is not read again.
				if visited[v] {
					continue
				}
				visited[v] = true
				for _, next := range incident.Of(v) {
					if b.Step() && !seen[next] {
						seen[next] = true
						budget.Append(scratch, &frontier, next)
					}
				}
			}
		}
		if len(chosen) == k {
			return chosen
		}
	}
	return nil
}
