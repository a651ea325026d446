package quasi

import (
	"math/bits"

	"github.com/graphseam/graphseam/engine/graph"
)

// oracle holds a graph of at most 16 vertices a side as bit masks.
type oracle struct {
	Query
	// isNetwork is true if both sides have the same vertices.
	isNetwork     bool
	lefts, rights int
	rows, columns [16]uint
}

// bruteForce tries every pair of sides, and returns the maximal quasi-bicliques.
func bruteForce(g graph.Graph, q Query) (maximal []Biclique) {
	o := newOracle(g, q)
	for left := uint(1); left < 1<<o.lefts; left++ {
		if bits.OnesCount(left) < q.MinSide {
			continue
		}
		allowed := uint(1)<<o.rights - 1
		if o.isNetwork {
			// The sides are disjoint, and the left has the lowest vertex.
			belowLeft := left&-left - 1
			allowed &^= left | belowLeft
		}
		// This visits every subset of allowed.
		for right := allowed; right != 0; right = (right - 1) & allowed {
			if bits.OnesCount(right) >= q.MinSide && o.isValid(left, right) && !o.canGrow(left, right) {
				maximal = append(maximal, o.biclique(left, right))
			}
		}
	}
	return maximal
}

func newOracle(g graph.Graph, q Query) *oracle {
	b, isBipartite := g.(*graph.Bipartite)
	if !isBipartite {
		b = g.(*graph.Network).Bipartite()
	}
	o := &oracle{
		Query:     q,
		isNetwork: !isBipartite,
		lefts:     b.Left.Labels.Len(),
		rights:    b.Right.Labels.Len(),
	}
	for l, r := range b.Left.Neighbors.All() {
		o.rows[l] |= 1 << r
		o.columns[r] |= 1 << l
	}
	return o
}

func (o *oracle) isValid(left, right uint) bool {
	if o.isNetwork && left&right != 0 {
		return false
	}
	total := 0
	for v := range len(o.rows) {
		if has(left, v) {
			missing := bits.OnesCount(right &^ o.rows[v])
			if missing > o.MaxMissing {
				return false
			}
			total += missing
		}
		if has(right, v) && bits.OnesCount(left&^o.columns[v]) > o.MaxMissing {
			return false
		}
	}
	return o.MaxMissingTotal == 0 || total <= o.MaxMissingTotal
}

func (o *oracle) canGrow(left, right uint) bool {
	for v := range o.lefts {
		if !has(left, v) && o.isValid(left|1<<v, right) {
			return true
		}
	}
	for v := range o.rights {
		if !has(right, v) && o.isValid(left, right|1<<v) {
			return true
		}
	}
	return false
}

func (o *oracle) biclique(left, right uint) Biclique {
	b := Biclique{Left: members(left), Right: members(right)}
	for _, l := range b.Left {
		for _, r := range members(right &^ o.rows[l]) {
			b.Missing = append(b.Missing, l, r)
		}
	}
	return b
}

func has(set uint, v int) bool { return set&(1<<v) != 0 }

func members(set uint) (list []int32) {
	for ; set != 0; set &= set - 1 {
		list = append(list, int32(bits.TrailingZeros(set)))
	}
	return list
}
