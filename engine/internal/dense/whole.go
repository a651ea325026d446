package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Join returns a bipartite graph as one undirected graph, with the right vertices after the left.
func Join(m *pool.Meter, left, right graph.Adjacency) graph.Adjacency {
	leftStarts, leftItems := left.Flat()
	rightStarts, rightItems := right.Flat()
	starts, items := slices.Concat(leftStarts[:left.Len()], rightStarts), slices.Concat(leftItems, rightItems)
	m.Spend(len(items))
	for i := range leftItems {
		items[i] += int32(left.Len())
	}
	for i := left.Len(); i < len(starts); i++ {
		starts[i] += int32(len(leftItems))
	}
	return graph.NewAdjacency(starts, items)
}

// CoreOrder returns the vertices that have edges, each time taking one of least remaining degree.
func CoreOrder(m *pool.Meter, g graph.Adjacency) []int32 {
	n := g.Len()
	degree, place, starts := make([]int32, n), make([]int32, n), make([]int32, n+2)
	for v := range int32(n) {
		degree[v] = int32(g.Degree(v))
		starts[degree[v]+2]++
	}
	for d := range n {
		starts[d+2] += starts[d+1]
	}
	order := make([]int32, n)
	for v := range int32(n) {
		place[v] = starts[degree[v]+1]
		order[place[v]] = v
		starts[degree[v]+1]++
	}
	isolated := starts[1]
	// Batagelj and Zaveršnik's method: a vertex that loses a neighbour moves to the front of its
	// bucket, and the bucket's border steps over it.
	for _, v := range order {
		for _, w := range g.Of(v) {
			if d := degree[w]; d > degree[v] {
				first := order[starts[d]]
				order[place[w]], order[starts[d]] = first, w
				place[first], place[w] = place[w], starts[d]
				starts[d]++
				degree[w]--
			}
		}
		m.Spend(4*g.Degree(v) + 4)
	}
	return order[isolated:]
}

// Extender makes results maximal in the whole graph. It serves one thread.
type Extender struct {
	extractor
}

// NewExtender returns an extender for the graph.
func NewExtender(m *pool.Meter, g graph.Adjacency) *Extender {
	return &Extender{extractor{graph: g, meter: m, counts: make([]int32, g.Len()), touched: make([]int32, g.Len()+1)}}
}

// Extend returns new, ascending copies of the sides with every vertex that can be added, and the
// ends on side 0 and 1 of each missing edge in turn.
func (e *Extender) Extend(given [2][]int32, rules Rules) (sides [2][]int32, missing []int32) {
	sides = [2][]int32{slices.Sorted(slices.Values(given[0])), slices.Sorted(slices.Values(given[1]))}
	lacks := map[int32]int{}
	note := func(side int, v int32, absent []int32) {
		for _, w := range absent {
			lacks[v]++
			lacks[w]++
			missing = append(missing, [2]int32{v, w}[side], [2]int32{w, v}[side])
		}
	}
	absentFrom := func(side int, v int32) []int32 {
		e.meter.Spend(16 * len(sides[1-side]))
		return slices.DeleteFunc(slices.Clone(sides[1-side]), func(w int32) bool { return contains(e.graph.Of(v), w) })
	}
	if rules.Missing > 0 {
		for _, v := range sides[0] {
			note(0, v, absentFrom(0, v))
		}
	}
	// Adding a vertex never makes room for another, so one pass for each allowance is enough.
	for allowed := range rules.Missing + 1 {
		for side := range 2 {
			others, own := sides[1-side], sides[side]
			touched := e.countNeighbors(others, func(int32) Standing { return Candidate })
			for _, v := range touched {
				short := len(others) - int(e.counts[v])
				if e.counts[v] = 0; short > min(allowed, rules.MissingTotal-len(missing)/2) || contains(own, v) || contains(others, v) {
					continue
				}
				if short > 0 {
					absent := absentFrom(side, v)
					if slices.ContainsFunc(absent, func(w int32) bool { return lacks[w] == rules.Missing }) {
						continue
					}
					note(side, v, absent)
				}
				sides[side] = append(sides[side], v)
			}
			slices.Sort(sides[side])
		}
	}
	return sides, missing
}

func contains(sorted []int32, v int32) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}
