package subnetwork

import (
	"cmp"
	"errors"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Contrast is a second collection, as seen from the edges of the one that is searched. A subnetwork
// is specific if it is likely to be wholly in a network of the first, and wholly absent from a
// network of the second.
type Contrast struct {
	// Networks is the size of the second collection.
	Networks int
	// Support returns how many of its networks have an edge, given by its number in the first.
	Support func(edge int32) int
}

// Score returns -ln of the chance that a network of c has all the edges and a network of the second
// collection has none, were edges independent.
func (o *Contrast) Score(c *graph.Collection, edges []int32) float64 {
	lacking := make([]int, len(edges))
	for i, edge := range edges {
		lacking[i] = o.Networks - o.Support(edge)
	}
	return Score(c, edges) + sumOfWeights(lacking, o.Networks)
}

func (o *Contrast) check(rank Rank) error {
	switch {
	case o == nil:
		return nil
	case rank == Frequent:
		return errors.New("subnetwork: a Contrast changes the score, which Frequent does not rank by")
	case o.Networks < 1 || o.Support == nil:
		return errors.New("subnetwork: a Contrast needs Networks and Support")
	}
	return nil
}

// newSpecificTemplate weighs each edge by Contrast.Score. It leaves out the edges that every network
// of the second collection has, whose weight is infinite.
func newSpecificTemplate(m *pool.Meter, c *graph.Collection, other *Contrast) *template {
	before := m.Held()
	all := weighEdges(m, c)
	order := pool.Make[int32](m, len(all.ends))[:0]
	// absenceWeight is by the number of networks that lack an edge. Factorising each once is enough.
	absenceWeight := pool.Make[int64](m, other.Networks+1)
	defer m.Give(m.Held() - before)
	for e, number := range all.number {
		m.Spend(16)
		lacking := other.Networks - other.Support(number)
		if lacking == 0 {
			continue
		}
		if lacking < other.Networks && absenceWeight[lacking] == 0 {
			absenceWeight[lacking] = scaledLog(other.Networks) - scaledLog(lacking)
		}
		all.weight[e] += absenceWeight[lacking]
		order = append(order, int32(e))
	}
	slices.SortFunc(order, func(a, b int32) int {
		m.Spend(8)
		return cmp.Or(cmp.Compare(all.weight[a], all.weight[b]), cmp.Compare(a, b))
	})
	return all.subset(m, order)
}
