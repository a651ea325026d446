package subnetwork

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
)

func oneOf(r *rand.Rand, choices ...int) int { return choices[r.IntN(len(choices))] }

func numberLabels(n int) graph.Labels {
	var namer graph.Namer
	for i := range n {
		namer.Number([]byte(strconv.Itoa(i)))
	}
	return namer.Labels()
}

// randomCollection has loops, opposite edges, empty networks and, with few networks, many ties.
func randomCollection(r *rand.Rand, nodes, templateEdges, networks int) *graph.Collection {
	var edges graph.Pairs
	var networkOf []int32
	// Half the time this is no network's number.
	empty := r.IntN(2 * networks)
	for range templateEdges {
		from := r.Int32N(int32(nodes))
		to := r.Int32N(int32(nodes))
		share := math.Sqrt(r.Float64())
		for i := range networks {
			if i != empty && r.Float64() < share {
				edges.Add(from, to)
				networkOf = append(networkOf, int32(i))
			}
		}
	}
	directed := r.IntN(3) > 0
	ctx := context.Background()
	c, _ := graph.NewCollection(ctx, numberLabels(nodes), numberLabels(networks), &edges, networkOf, directed)
	return c
}

// tinyCollection is small enough for connectedSets.
func tinyCollection(r *rand.Rand) *graph.Collection {
	return randomCollection(r, 2+r.IntN(11), 2+r.IntN(12), oneOf(r, 1, 3, 6, 12, 70))
}

// connectedSets tries every set of template edges.
func connectedSets(c *graph.Collection) (sets [][]int32) {
	ends := c.Ends()
	for set := uint64(1); set < 1<<len(ends); set++ {
		if edges := appendMembers(nil, []uint64{set}); isConnected(ends, edges) {
			sets = append(sets, edges)
		}
	}
	return sets
}

func isConnected(ends [][2]int32, edges []int32) bool {
	nodesOf := func(e int32) uint { return 1<<ends[e][0] | 1<<ends[e][1] }
	reached := nodesOf(edges[0])
	var all uint
	// Each pass reaches at least one more edge, if there is one to reach.
	for range edges {
		for _, e := range edges {
			all |= nodesOf(e)
			if reached&nodesOf(e) != 0 {
				reached |= nodesOf(e)
			}
		}
	}
	return reached == all
}

func support(c *graph.Collection, edges []int32) int {
	common := c.Holders.Of(edges[0])
	for _, e := range edges {
		common = testgraph.Intersection(common, c.Holders.Of(e))
	}
	return len(common)
}

// oracleValue is lower for a better subnetwork, and infinite for one that is no result.
func oracleValue(c *graph.Collection, q Query, edges []int32) float64 {
	if q.Rank == Frequent && support(c, edges) == 0 {
		return math.Inf(1)
	}
	if q.Contrast == nil {
		return rankValue(c, q.Rank, edges)
	}
	chance := 1.0
	for _, edge := range edges {
		chance *= float64(c.Holders.Degree(edge)) / float64(c.Networks.Len())
		chance *= 1 - float64(q.Contrast.Support(edge))/float64(q.Contrast.Networks)
	}
	return -math.Log(chance)
}

// possibleResults returns the value of each set that can be a result of a query of one size.
func possibleResults(c *graph.Collection, q Query, sets [][]int32) map[string]float64 {
	values := map[string]float64{}
	for _, edges := range sets {
		if len(edges) != q.MinEdges {
			continue
		}
		if value := oracleValue(c, q, edges); !math.IsInf(value, 1) {
			values[fmt.Sprint(edges)] = value
		}
	}
	return values
}
