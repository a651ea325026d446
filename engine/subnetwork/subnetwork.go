// Package subnetwork finds the connected subnetworks that a collection of networks has most often.
// Edges keep their direction, connectedness ignores it, and self-loops count. The support of a
// subnetwork is the number of networks that have all its edges.
package subnetwork

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
)

// The largest values that a Query may have.
const (
	MaxEdges = 1000
	MaxTop   = 100_000
)

// Rank selects what makes a subnetwork good, and the search for it.
type Rank int

const (
	// Probable ranks by Score, with the tuned search.
	Probable Rank = iota
	// ProbableBySiS ranks by Score, with the search of Hasan et al. (2013), on one thread.
	ProbableBySiS
	// Frequent ranks by support. A subnetwork that no network has is no result.
	Frequent
)

// Query asks for the Top best subnetworks of each size from MinEdges to MaxEdges.
type Query struct {
	// A MinEdges of 0 means 1, and a MaxEdges of 0 means MinEdges.
	MinEdges, MaxEdges int
	// A Top of 0 means 1.
	Top  int
	Rank Rank
	// Contrast, if set, makes the ranks by score use its Score, and so find specific subnetworks.
	Contrast *Contrast
	// Distinct makes each result the best among the edges that the earlier ones of its size leave.
	Distinct bool
}

// resolve fills in the query's defaults, or says which field is out of range.
func (q Query) resolve() (Query, error) {
	q.MinEdges = cmp.Or(q.MinEdges, 1)
	q.MaxEdges = cmp.Or(q.MaxEdges, q.MinEdges)
	q.Top = cmp.Or(q.Top, 1)
	return q, cmp.Or(
		checkRange("MinEdges", q.MinEdges, 1, MaxEdges),
		checkRange("MaxEdges", q.MaxEdges, q.MinEdges, MaxEdges),
		checkRange("Top", q.Top, 1, MaxTop),
		checkRange("Rank", int(q.Rank), int(Probable), int(Frequent)),
		q.Contrast.check(q.Rank),
	)
}

func checkRange(field string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("subnetwork: %s is %d, and must lie from %d to %d", field, value, least, most)
	}
	return nil
}

// Ranked is a result of Find.
type Ranked struct {
	// Edges holds the collection's edge numbers, ascending.
	Edges []int32
	// Optimal is true if no subnetwork that was not reported is better. If it is false, Bound is
	// the best score, or support, that such a one might have. With Query.Distinct, both speak of
	// the edges that the earlier results leave.
	Optimal bool
	Bound   float64
}

// Score returns the sum of the edges' weights: -ln of the share of networks that have each.
func Score(c *graph.Collection, edges []int32) float64 {
	counts := make([]int, len(edges))
	for i, edge := range edges {
		counts[i] = c.Holders.Degree(edge)
	}
	return sumOfWeights(counts, c.Networks.Len())
}

// sumOfWeights adds up -ln(count/networks), and sorts the counts.
func sumOfWeights(counts []int, networks int) float64 {
	// Adding in a fixed order of weights gives equal floats to subnetworks with the same weights.
	slices.Sort(counts)
	var score, weight float64
	for i, count := range counts {
		if i == 0 || count != counts[i-1] {
			weight = math.Log(float64(networks) / float64(count))
		}
		score += weight
	}
	return score
}

// Holders returns, ascending, the networks that have all the edges. With no edges that is every one.
func Holders(c *graph.Collection, edges []int32) []int32 {
	if len(edges) == 0 {
		return allNetworks(c)
	}
	common := slices.Clone(c.Holders.Of(edges[0]))
	for _, edge := range edges[1:] {
		holders := c.Holders.Of(edge)
		if len(holders) < c.Networks.Len() {
			common = keepCommon(common, holders)
		}
	}
	return common
}

func allNetworks(c *graph.Collection) []int32 {
	networks := make([]int32, c.Networks.Len())
	for i := range networks {
		networks[i] = int32(i)
	}
	return networks
}

// keepCommon cuts a list down, in place, to the members of another. Both ascend.
func keepCommon(list, other []int32) []int32 {
	kept := 0
	for _, member := range list {
		for len(other) > 0 && other[0] < member {
			other = other[1:]
		}
		if len(other) > 0 && other[0] == member {
			list[kept] = member
			kept++
		}
	}
	return list[:kept]
}
