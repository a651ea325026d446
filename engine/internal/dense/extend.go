package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// missingEdgeBytes covers a missing edge in the list, and both its ends in the map that counts them.
const missingEdgeBytes = 64

// Extender makes results maximal in the whole graph. It serves one thread.
type Extender struct {
	extractor
}

// NewExtender returns an extender for the graph.
func NewExtender(m *pool.Meter, g graph.Adjacency) *Extender {
	return &Extender{extractor{
		graph:   g,
		meter:   m,
		counts:  pool.Make[int32](m, g.Len()),
		touched: pool.Make[int32](m, g.Len()+1),
	}}
}

// Extend returns new, ascending copies of the sides with every vertex that can be added, and the
// ends on side 0 and 1 of each missing edge in turn. A caller that keeps them must reserve their memory.
func (e *Extender) Extend(given [2][]int32, rules Rules) (sides [2][]int32, missing []int32) {
	defer e.meter.GiveBackTo(e.meter.Held())
	for side := range 2 {
		sides[side] = pool.Make[int32](e.meter, len(given[side]))
		copy(sides[side], given[side])
		slices.Sort(sides[side])
	}
	missedBy := map[int32]int{}
	atLimit := func(v int32) bool { return missedBy[v] == rules.Missing }
	addMissing := func(side int, v int32, missed []int32) {
		e.meter.Take(missingEdgeBytes * int64(len(missed)))
		for _, w := range missed {
			missedBy[v]++
			missedBy[w]++
			if side == 0 {
				missing = append(missing, v, w)
			} else {
				missing = append(missing, w, v)
			}
		}
	}
	if rules.Missing > 0 {
		for _, v := range sides[0] {
			addMissing(0, v, e.nonNeighbors(v, sides[1]))
		}
	}
	// Adding a vertex never makes room for another, so one pass for each allowance is enough.
	for allowance := range rules.Missing + 1 {
		for side := range 2 {
			// own stays as it is, and so sorted, while the side grows.
			own := sides[side]
			others := sides[1-side]
			for _, v := range e.countNeighbors(others, AllCandidates) {
				missedCount := len(others) - int(e.counts[v])
				e.counts[v] = 0
				budget := rules.MissingTotal - len(missing)/2
				if missedCount > min(allowance, budget) || contains(own, v) || contains(others, v) {
					continue
				}
				if missedCount > 0 {
					missed := e.nonNeighbors(v, others)
					if slices.ContainsFunc(missed, atLimit) {
						continue
					}
					addMissing(side, v, missed)
				}
				sides[side] = pool.Append(e.meter, sides[side], v)
			}
			slices.Sort(sides[side])
		}
	}
	return sides, missing
}

// nonNeighbors returns a new list of the vertices that v is not adjacent to.
func (e *Extender) nonNeighbors(v int32, vertices []int32) []int32 {
	e.meter.Spend(16 * len(vertices))
	isNeighbor := func(w int32) bool { return contains(e.graph.Of(v), w) }
	return slices.DeleteFunc(slices.Clone(vertices), isNeighbor)
}

func contains(sorted []int32, v int32) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}
