package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// sizeTest reports whether a result with a vertices on side 0 and b on side 1 would be of interest.
type sizeTest func(a, b int) bool

// extractor cuts neighbourhoods out of the whole graph.
type extractor struct {
	graph graph.Adjacency
	meter *pool.Meter
	// counts and local are all zero between uses. local is 1 more than a vertex's place on a side.
	counts []int32
	local  [2][]int32
	// touched has a place to spare, since countNeighbors writes before it knows whether to keep.
	touched   []int32
	histogram []int32
	// widest, unless empty, bounds the anchor's side for each size of the other, from 1 up.
	widest []int32
}

func newExtractor(m *pool.Meter, g graph.Adjacency) extractor {
	n := g.Len()
	return extractor{
		graph:   g,
		meter:   m,
		counts:  pool.Make[int32](m, n),
		local:   [2][]int32{pool.Make[int32](m, n), pool.Make[int32](m, n)},
		touched: pool.Make[int32](m, n+1),
	}
}

// extract fills p with the vertices that can be in a result with the anchor, each side ascending.
// It reports false if there can be no result. beatsBest may be nil.
func (e *extractor) extract(
	p *problem, anchor int32, rules Rules, standing func(int32) Standing, beatsBest sizeTest,
) bool {
	k := rules.Missing
	least := rules.Least
	degree := e.listNeighbors(p, anchor, standing)
	if degree+k < least[1] {
		return false
	}

	e.widest = e.widest[:0]
	if beatsBest != nil && k == 0 {
		kept := e.dropLowDegrees(p.vertex[1], anchor, rules, beatsBest)
		if len(kept) == 0 {
			return false
		}
		p.vertex[1] = kept
		degree = len(kept)
	}

	// Two vertices of one side share all but 2k of the other.
	touched := e.countNeighbors(p.vertex[1], standing)
	if beatsBest != nil {
		least[1] = e.leastOtherSide(touched, degree, rules, beatsBest)
	}
	p.vertex[0] = pool.Append(e.meter, p.vertex[0][:0], anchor)
	p.vertex[0] = e.appendCounted(p.vertex[0], touched, least[1]-2*k, anchor, standing)
	if len(p.vertex[0]) < least[0] || degree+k < least[1] {
		return false
	}

	// With edges missing, the other side reaches three steps from the anchor.
	if k > 0 {
		touched = e.countNeighbors(p.vertex[0], standing)
		p.vertex[1] = e.appendCounted(p.vertex[1][:0], touched, least[0]-k, anchor, standing)
	}
	slices.Sort(p.vertex[0])
	slices.Sort(p.vertex[1])
	if k > 0 {
		e.fill(p, 0)
	} else {
		e.fill(p, 1)
	}
	return true
}

// listNeighbors makes the anchor's neighbours side 1 of p, and returns how many are candidates.
func (e *extractor) listNeighbors(p *problem, anchor int32, standing func(int32) Standing) (candidates int) {
	neighbors := pool.Grow(e.meter, p.vertex[1][:0], e.graph.Degree(anchor))
	for _, w := range e.graph.Of(anchor) {
		switch standing(w) {
		case Candidate:
			neighbors = append(neighbors, w)
			candidates++
		case Excluded:
			neighbors = append(neighbors, w)
		}
	}
	p.vertex[1] = neighbors
	return candidates
}

// countNeighbors counts, for every vertex, its neighbours among the candidates in a list. It returns
// the vertices that have any, whose counts the caller must clear.
func (e *extractor) countNeighbors(list []int32, standing func(int32) Standing) []int32 {
	counts := e.counts
	touched := e.touched
	n := 0
	for _, w := range list {
		if standing(w) != Candidate {
			continue
		}
		for _, u := range e.graph.Of(w) {
			touched[n] = u
			// This keeps u only if its count is 0, without a branch.
			n += int(uint32(counts[u]-1) >> 31)
			counts[u]++
		}
		e.meter.Spend(2*e.graph.Degree(w) + 8)
	}
	return touched[:n]
}

// appendCounted appends the touched vertices, the anchor aside, whose count is at least need. It
// clears all counts.
func (e *extractor) appendCounted(dst, touched []int32, need int, anchor int32, standing func(int32) Standing) []int32 {
	dst = pool.Grow(e.meter, dst, len(touched))
	for _, u := range touched {
		if int(e.counts[u]) >= need && u != anchor && standing(u) != Absent {
			dst = append(dst, u)
		}
		e.counts[u] = 0
	}
	return dst
}

// dropLowDegrees drops the anchor's neighbours whose degree is too low to beat the best: a biclique
// with b of them has at most their b-th highest degree on the anchor's side.
func (e *extractor) dropLowDegrees(neighbors []int32, anchor int32, rules Rules, beatsBest sizeTest) []int32 {
	e.sortDegrees(neighbors, e.graph.Degree(anchor))
	for b := len(neighbors); b >= rules.Least[1]; b-- {
		a := int(e.widest[b-1])
		if a >= rules.Least[0] && beatsBest(a, b) {
			return slices.DeleteFunc(neighbors, func(w int32) bool { return e.graph.Degree(w) < a })
		}
	}
	return nil
}

// sortDegrees fills e.widest with the vertices' degrees, highest first. It sorts by counting, and
// leaves the few above the anchor's degree to a comparison sort.
func (e *extractor) sortDegrees(vertices []int32, anchorDegree int) {
	e.histogram = zeroed(e.meter, e.histogram, anchorDegree+1)
	e.widest = pool.Grow(e.meter, e.widest, len(vertices))
	for _, w := range vertices {
		if degree := e.graph.Degree(w); degree <= anchorDegree {
			e.histogram[degree]++
		} else {
			e.widest = append(e.widest, int32(degree))
		}
	}
	slices.Sort(e.widest)
	slices.Reverse(e.widest)
	for degree := anchorDegree; degree > 0; degree-- {
		for range e.histogram[degree] {
			e.widest = append(e.widest, int32(degree))
		}
	}
	e.meter.Spend(8 * anchorDegree)
}

// leastOtherSide returns the least size of side 1 that can beat the best, given how many neighbours
// each touched vertex shares with the anchor. If none can, that is more than the anchor allows.
func (e *extractor) leastOtherSide(touched []int32, degree int, rules Rules, beatsBest sizeTest) int {
	k := rules.Missing
	e.histogram = zeroed(e.meter, e.histogram, degree+2)
	for _, u := range touched {
		e.histogram[e.counts[u]]++
	}
	least := degree + k + 1
	for common := degree; common >= 1; common-- {
		// The entry now counts the vertices that share this many or more.
		e.histogram[common] += e.histogram[common+1]
		a := int(e.histogram[common])
		b := min(common+2*k, degree+k)
		if len(e.widest) > 0 {
			a = min(a, int(e.widest[common-1]))
		}
		if a >= rules.Least[0] && b >= rules.Least[1] && beatsBest(a, b) {
			least = max(common, rules.Least[1])
		}
	}
	return least
}

// fill builds both matrices from the adjacency lists of one side.
func (e *extractor) fill(p *problem, side int) {
	p.allocate(e.meter)
	e.setLocal(p)
	otherSide := e.local[1-side]
	for i, v := range p.vertex[side] {
		for _, w := range e.graph.Of(v) {
			j := int(otherSide[w]) - 1
			if j < 0 {
				continue
			}
			if side == 0 {
				p.addEdge(i, j)
			} else {
				p.addEdge(j, i)
			}
		}
		if a, b := e.local[0][v], e.local[1][v]; a > 0 && b > 0 {
			p.addTwins(a-1, b-1)
		}
		e.meter.Spend(2*e.graph.Degree(v) + 8)
	}
	e.clearLocal(p)
}

func (e *extractor) setLocal(p *problem) {
	for side := range 2 {
		for i, v := range p.vertex[side] {
			e.local[side][v] = int32(i + 1)
		}
	}
}

func (e *extractor) clearLocal(p *problem) {
	for side := range 2 {
		for _, v := range p.vertex[side] {
			e.local[side][v] = 0
		}
	}
}
