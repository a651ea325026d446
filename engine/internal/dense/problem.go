// Package dense searches the neighbourhood of one vertex, held as bit matrices, for bicliques in
// which each vertex may miss a few of the other side. The vertex is the anchor, and is on side 0.
//
// It works on an undirected graph without loops. A vertex that is a candidate for both sides has a
// copy on each, its twins, and a result may hold only one of them.
package dense

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Rules says what counts as a result.
type Rules struct {
	// Least is the smallest size of each side. It is above 2×Missing.
	Least [2]int
	// Missing bounds the edges that one vertex may lack, and MissingTotal those of the whole.
	Missing, MissingTotal int
}

// Standing is what a search may do with a vertex.
type Standing uint8

const (
	// Candidate vertices may be in a result.
	Candidate Standing = iota
	// Excluded vertices may not, and a result that one of them extends is not maximal.
	Excluded
	// Absent vertices are ignored.
	Absent
)

// problem is a small bipartite graph with its own numbering.
type problem struct {
	// vertex is each vertex's number in the whole graph, and twin its number on the other side, or -1.
	vertex, twin [2][]int32
	// words is the width of a set of each side's vertices.
	words    [2]int
	matrix   [2][]uint64
	hasTwins bool
}

const maxMatrixBytes = 2 << 30

func wordsFor(n int) int { return (n + 63) / 64 }

// allocate sizes the matrices for the vertices, and leaves them without edges.
func (p *problem) allocate(m *pool.Meter) {
	p.words = [2]int{wordsFor(len(p.vertex[0])), wordsFor(len(p.vertex[1]))}
	if size := 16 * int64(len(p.vertex[0])) * int64(p.words[1]); size > maxMatrixBytes {
		m.Fail(search.TooLargeError(fmt.Sprintf("one vertex's neighbourhood would take %d bytes; raise the minimum sides", size)))
	}
	for s := range 2 {
		p.matrix[s] = zeroed(p.matrix[s], len(p.vertex[s])*p.words[1-s])
		p.twin[s] = p.twin[s][:0]
		for range p.vertex[s] {
			p.twin[s] = append(p.twin[s], -1)
		}
		m.Spend(len(p.matrix[s]))
	}
	p.hasTwins = false
}

func zeroed[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4)
	}
	clear(s[:n])
	return s[:n]
}

// row returns the neighbours of vertex v of side s.
func (p *problem) row(s, v int) set {
	width := p.words[1-s]
	return p.matrix[s][v*width : (v+1)*width]
}

func (p *problem) link(a, b int) {
	p.matrix[0][a*p.words[1]+b>>6] |= 1 << (b & 63)
	p.matrix[1][b*p.words[0]+a>>6] |= 1 << (a & 63)
}

func (p *problem) pair(a, b int32) { p.twin[0][a], p.twin[1][b], p.hasTwins = b, a, true }

// set is a set of one side's vertices.
type set []uint64

func (s set) has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s set) add(v int)      { s[v>>6] |= 1 << (v & 63) }
func (s set) remove(v int)   { s[v>>6] &^= 1 << (v & 63) }

func (s set) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s set) common(other set) (n int) {
	for i, word := range other[:len(s)] {
		n += bits.OnesCount64(word & s[i])
	}
	return n
}

// all yields the members in order. The loop may remove the current one.
func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s {
			for word := s[i]; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// extractor cuts neighbourhoods out of the whole graph.
type extractor struct {
	graph graph.Adjacency
	meter *pool.Meter
	// counts and local are all zero between uses. local is 1 more than a vertex's place on a side.
	counts  []int32
	local   [2][]int32
	touched []int32
	atLeast []int32
	// widest, unless empty, bounds the anchor's side for each size of the other, from 1 up.
	widest []int32
}

func newExtractor(m *pool.Meter, g graph.Adjacency) extractor {
	n := g.Len()
	return extractor{graph: g, meter: m, counts: make([]int32, n), local: [2][]int32{make([]int32, n), make([]int32, n)}, touched: make([]int32, n+1)}
}

// countNeighbors counts, for every vertex, its neighbours among the candidates in a list.
func (e *extractor) countNeighbors(list []int32, standing func(int32) Standing) (touched []int32) {
	counts, touched, n := e.counts, e.touched, 0
	for _, w := range list {
		if standing(w) != Candidate {
			continue
		}
		for _, u := range e.graph.Of(w) {
			touched[n] = u
			n += int(uint32(counts[u]-1) >> 31)
			counts[u]++
		}
		e.meter.Spend(2*e.graph.Degree(w) + 8)
	}
	return touched[:n]
}

// extract fills p with the vertices that can be in a result with the anchor, each side
// ascending. worthwhile, unless nil, tells if sides of the given sizes would do. It reports false if there
// can be no result.
func (e *extractor) extract(p *problem, anchor int32, rules Rules, standing func(int32) Standing, worthwhile func(a, b int) bool) bool {
	k, least := rules.Missing, rules.Least
	near, degree := p.vertex[1][:0], 0
	for _, w := range e.graph.Of(anchor) {
		if s := standing(w); s != Absent {
			if near = append(near, w); s == Candidate {
				degree++
			}
		}
	}
	if p.vertex[1] = near; degree+k < least[1] {
		return false
	}

	if e.widest = e.widest[:0]; worthwhile != nil && k == 0 {
		if near = e.dropWeak(near, anchor, rules, worthwhile); len(near) == 0 {
			return false
		}
		p.vertex[1], degree = near, len(near)
	}

	// Two vertices of one side share all but 2k of the other.
	touched := e.countNeighbors(near, standing)
	if worthwhile != nil {
		least = e.tighten(touched, degree, rules, worthwhile)
	}
	own := append(p.vertex[0][:0], anchor)
	for _, u := range touched {
		if int(e.counts[u]) >= least[1]-2*k && u != anchor && standing(u) != Absent {
			own = append(own, u)
		}
		e.counts[u] = 0
	}
	if p.vertex[0] = own; len(own) < least[0] || degree+k < least[1] {
		return false
	}

	// With edges missing, the other side reaches three steps from the anchor.
	if k > 0 {
		touched, p.vertex[1] = e.countNeighbors(own, standing), near[:0]
		for _, w := range touched {
			if int(e.counts[w]) >= least[0]-k && w != anchor && standing(w) != Absent {
				p.vertex[1] = append(p.vertex[1], w)
			}
			e.counts[w] = 0
		}
	}
	slices.Sort(p.vertex[0])
	slices.Sort(p.vertex[1])
	e.fill(p, k > 0)
	return true
}

// dropWeak drops the anchor's neighbours whose degree is too low for any worthwhile biclique: one
// with b of them has at most their b-th highest degree on the anchor's side.
func (e *extractor) dropWeak(near []int32, anchor int32, rules Rules, worthwhile func(a, b int) bool) []int32 {
	// Counting sorts the degrees. The few above the anchor's own are left to a comparison sort.
	own := e.graph.Degree(anchor)
	e.atLeast = zeroed(e.atLeast, own+1)
	for _, w := range near {
		if degree := e.graph.Degree(w); degree <= own {
			e.atLeast[degree]++
		} else {
			e.widest = append(e.widest, int32(degree))
		}
	}
	slices.Sort(e.widest)
	slices.Reverse(e.widest)
	for degree := own; degree > 0; degree-- {
		for range e.atLeast[degree] {
			e.widest = append(e.widest, int32(degree))
		}
	}
	e.meter.Spend(8 * own)
	for b := len(near); b >= rules.Least[1]; b-- {
		if a := int(e.widest[b-1]); a >= rules.Least[0] && worthwhile(a, b) {
			return slices.DeleteFunc(near, func(w int32) bool { return e.graph.Degree(w) < a })
		}
	}
	return nil
}

// tighten raises the least sizes to what the numbers of common neighbours allow.
func (e *extractor) tighten(touched []int32, degree int, rules Rules, worthwhile func(a, b int) bool) [2]int {
	k := rules.Missing
	e.atLeast = zeroed(e.atLeast, degree+2)
	for _, u := range touched {
		e.atLeast[e.counts[u]]++
	}
	least := [2]int{rules.Least[0], degree + k + 1}
	for common := degree; common >= 1; common-- {
		e.atLeast[common] += e.atLeast[common+1]
		a, b := int(e.atLeast[common]), min(common+2*k, degree+k)
		if len(e.widest) > 0 {
			a = min(a, int(e.widest[common-1]))
		}
		if a >= rules.Least[0] && b >= rules.Least[1] && worthwhile(a, b) {
			least[1] = max(common, rules.Least[1])
		}
	}
	return least
}

// fill builds the matrices from the lists of one side.
func (e *extractor) fill(p *problem, fromOwnSide bool) {
	p.allocate(e.meter)
	for s := range 2 {
		for i, v := range p.vertex[s] {
			e.local[s][v] = int32(i + 1)
		}
	}
	s := 1
	if fromOwnSide {
		s = 0
	}
	other := e.local[1-s]
	for i, v := range p.vertex[s] {
		for _, w := range e.graph.Of(v) {
			if j := int(other[w]) - 1; j >= 0 && s == 0 {
				p.link(i, j)
			} else if j >= 0 {
				p.link(j, i)
			}
		}
		if a, b := e.local[0][v], e.local[1][v]; a > 0 && b > 0 {
			p.pair(a-1, b-1)
		}
		e.meter.Spend(2*e.graph.Degree(v) + 8)
	}
	e.forget(p)
}

// forget clears what was noted about the vertices of p.
func (e *extractor) forget(p *problem) {
	for s := range 2 {
		for _, v := range p.vertex[s] {
			e.local[s][v] = 0
		}
	}
}
