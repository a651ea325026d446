package predict

import (
	"math"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// walker sums the short paths from one vertex to all others. Its tables have an entry a vertex.
type walker struct {
	g    *simpleGraph
	m    *pool.Meter
	from int32

	isNeighbor []bool
	// near lists the ends of the paths of two edges, apart from the start.
	near   []int32
	shared []sharedNeighbors
	// far lists the ends of the paths of three edges.
	far []int32
	// l3 sums 1/√(degree × degree) of the inner vertices of those paths (Kovács et al. 2019).
	l3 []float64
	// spare holds the result of onlyNear.
	spare []int32
}

// sharedNeighbors describes the neighbours that two vertices have in common.
type sharedNeighbors struct {
	count int32
	// allocation sums 1/degree over them, which is known as resource allocation.
	allocation float32
	// rootAllocation sums 1/√degree.
	rootAllocation float64
}

func newWalker(m *pool.Meter, g *simpleGraph) *walker {
	return &walker{
		g:          g,
		m:          m,
		isNeighbor: pool.Make[bool](m, g.Len()),
		near:       pool.Make[int32](m, g.Len())[:0],
		shared:     pool.Make[sharedNeighbors](m, g.Len()),
		far:        pool.Make[int32](m, g.Len())[:0],
		l3:         pool.Make[float64](m, g.Len()),
	}
}

// walkTwo forgets the last walk, and fills near and shared for a new start.
func (w *walker) walkTwo(from int32) {
	w.forget()
	w.from = from
	for _, a := range w.g.Of(from) {
		w.isNeighbor[a] = true
		share := 1 / float64(w.g.Degree(a))
		rootShare := math.Sqrt(share)
		for _, b := range w.g.Of(a) {
			if b == from {
				continue
			}
			shared := &w.shared[b]
			if shared.count == 0 {
				w.near = append(w.near, b)
			}
			shared.count++
			shared.allocation += float32(share)
			shared.rootAllocation += rootShare
		}
		w.m.Spend(3 * w.g.Degree(a))
	}
}

// walkThree is walkTwo, and also fills far and l3.
func (w *walker) walkThree(from int32) {
	w.walkTwo(from)
	l3 := w.l3
	far := w.far
	for _, b := range w.near {
		weight := w.shared[b].rootAllocation / math.Sqrt(float64(w.g.Degree(b)))
		for _, v := range w.g.Of(b) {
			if l3[v] == 0 {
				far = append(far, v)
			}
			l3[v] += weight
		}
		w.m.Spend(2*w.g.Degree(b) + 8)
	}
	w.far = far
}

// onlyNear lists the vertices that walkThree reached in two edges but not in three. The list is
// valid until the next call.
func (w *walker) onlyNear() []int32 {
	w.spare = pool.Grow(w.m, w.spare[:0], len(w.near))
	for _, b := range w.near {
		if w.l3[b] == 0 {
			w.spare = append(w.spare, b)
		}
	}
	return w.spare
}

func (w *walker) forget() {
	for _, a := range w.g.Of(w.from) {
		w.isNeighbor[a] = false
	}
	for _, b := range w.near {
		w.shared[b] = sharedNeighbors{}
	}
	for _, v := range w.far {
		w.l3[v] = 0
	}
	w.near = w.near[:0]
	w.far = w.far[:0]
}

// lacksEdgeTo reports whether an edge from the start to v would be new.
func (w *walker) lacksEdgeTo(v int32) bool { return v != w.from && !w.isNeighbor[v] }
