package dense

import (
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

const maxMatrixBytes = 2 << 30

// problem is a small bipartite graph with its own numbering. Its arrays are indexed by side.
type problem struct {
	// vertex is each vertex's number in the whole graph, and twin its number on the other side, or -1.
	vertex, twin [2][]int32
	// words is the width of a set of each side's vertices.
	words [2]int
	// matrix holds the row of each vertex, end to end.
	matrix   [2][]uint64
	hasTwins bool
}

// allocate sizes the matrices for the vertices, and leaves them without edges.
func (p *problem) allocate(m *pool.Meter) {
	p.words = [2]int{wordsFor(len(p.vertex[0])), wordsFor(len(p.vertex[1]))}
	checkMatrixBytes(m, 16*int64(len(p.vertex[0]))*int64(p.words[1]))
	for side := range 2 {
		p.matrix[side] = zeroed(m, p.matrix[side], len(p.vertex[side])*p.words[1-side])
		p.twin[side] = pool.Grow(m, p.twin[side][:0], len(p.vertex[side]))
		for range p.vertex[side] {
			p.twin[side] = append(p.twin[side], -1)
		}
		m.Spend(len(p.matrix[side]))
	}
	p.hasTwins = false
}

// checkMatrixBytes fails the search if one neighbourhood's matrices would be too large.
func checkMatrixBytes(m *pool.Meter, size int64) {
	if size > maxMatrixBytes {
		// This names no option, since the requests that get here call their minimum sides differently.
		message := option.Textf("one vertex's neighbourhood would take %d bytes; raise the minimum sides", size)
		m.Fail(search.TooLargeError(message))
	}
}

// free gives back the memory of a problem that is no longer used.
func (p *problem) free(m *pool.Meter) {
	for side := range 2 {
		m.Give(pool.Bytes(p.vertex[side]) + pool.Bytes(p.twin[side]) + pool.Bytes(p.matrix[side]))
	}
}

// row returns the neighbours of a side's vertex v.
func (p *problem) row(side, v int) set {
	width := p.words[1-side]
	return p.matrix[side][v*width : (v+1)*width]
}

// addEdge joins a, of side 0, to b, of side 1.
func (p *problem) addEdge(a, b int) {
	p.matrix[0][a*p.words[1]+b>>6] |= 1 << (b & 63)
	p.matrix[1][b*p.words[0]+a>>6] |= 1 << (a & 63)
}

// addTwins records that a, of side 0, and b, of side 1, are one vertex of the whole graph.
func (p *problem) addTwins(a, b int32) {
	p.twin[0][a] = b
	p.twin[1][b] = a
	p.hasTwins = true
}

// appendMembers appends the numbers in the whole graph of a set of a side's vertices.
func (p *problem) appendMembers(dst []int32, side int, vertices set) []int32 {
	for v := range vertices.all() {
		dst = append(dst, p.vertex[side][v])
	}
	return dst
}
