package predict

import (
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The features of a missing edge, as seen from its end u. The other end is v. A peer is a vertex
// that shares neighbours with u, and its likeness is the squared cosine of their neighbourhoods.
// Most features ask how much the peers that have an edge to v are like u.
const (
	// About u alone: its degree, the mean degree of its neighbours, the edges among them, and the
	// sum and the largest of its peers' squared likenesses.
	ownDegree = iota
	ownNeighborDegree
	ownTriangles
	ownLikeness
	ownBestLikeness

	// About the peers that have an edge to v: their number, and the paths through them to v, ...
	peers
	paths
	// ... those paths, each divided by the degree of its first inner vertex, or of both, ...
	allocatedPaths
	twiceAllocatedPaths
	// ... or by the root of both, which is L3 and the same from either end, ...
	l3Paths
	// ... the sums of their likenesses and of the squares, and the largest square, ...
	likeness
	squaredLikeness
	bestLikeness
	// ... and the sum of the squared shares of their neighbours that u has, and the largest.
	containment
	bestContainment

	// About the neighbours that u and v share: their number, the sum of 1/degree, and the sum of
	// their likenesses. A bipartite graph has none.
	commonCount
	commonAllocation
	commonLikeness

	featuresPerEnd
)

const featureCount = 2 * featuresPerEnd

// view is a missing edge's features from one end, and features those from both.
type (
	view     [featuresPerEnd]float32
	features [featureCount]float32
)

// ownView returns the features that depend only on the start of the walk.
func (w *walker) ownView() (own view) {
	degree := float32(w.g.Degree(w.from))
	own[ownDegree] = degree
	for _, a := range w.g.Of(w.from) {
		own[ownNeighborDegree] += float32(w.g.Degree(a)) / degree
		own[ownTriangles] += float32(w.shared[a].count) / 2
	}
	for _, b := range w.near {
		count := float32(w.shared[b].count)
		alike := count * count / (degree * float32(w.g.Degree(b)))
		own[ownLikeness] += alike * alike
		own[ownBestLikeness] = max(own[ownBestLikeness], alike*alike)
	}
	w.m.Spend(4 * len(w.near))
	return own
}

// viewOf completes ownView for the missing edge to v.
func (w *walker) viewOf(own *view, v int32) view {
	f := *own
	f[commonCount] = float32(w.shared[v].count)
	f[commonAllocation] = w.shared[v].allocation
	for _, b := range w.g.Of(v) {
		shared := &w.shared[b]
		if shared.count == 0 {
			continue
		}
		count := float32(shared.count)
		perEdge := 1 / float32(w.g.Degree(b))
		contained := count * perEdge
		alike := contained * count / own[ownDegree]
		f[peers]++
		f[paths] += count
		f[allocatedPaths] += shared.allocation
		f[twiceAllocatedPaths] += shared.allocation * perEdge
		f[l3Paths] += float32(shared.rootAllocation * math.Sqrt(float64(perEdge)))
		f[likeness] += alike
		f[squaredLikeness] += alike * alike
		f[bestLikeness] = max(f[bestLikeness], alike*alike)
		f[containment] += contained * contained
		f[bestContainment] = max(f[bestContainment], contained*contained)
		if w.isNeighbor[b] {
			f[commonLikeness] += alike
		}
	}
	w.m.Spend(8*w.g.Degree(v) + 200)
	return f
}

// logarithms turns products and ratios of features into sums, which a model learns more easily.
func (f *view) logarithms(into []float32) {
	for i, value := range f {
		into[i] = float32(math.Log(float64(value + featureFloors[i])))
	}
}

// featureFloors keeps the logarithm of each feature that can be 0 near its other values.
var featureFloors = view{
	ownTriangles:        0.5,
	peers:               0.25,
	paths:               0.25,
	allocatedPaths:      1e-3,
	twiceAllocatedPaths: 1e-4,
	l3Paths:             0.01,
	likeness:            1e-3,
	squaredLikeness:     1e-6,
	bestLikeness:        1e-6,
	containment:         1e-4,
	bestContainment:     1e-4,
	commonCount:         0.5,
	commonAllocation:    0.01,
	commonLikeness:      0.01,
}

// comesFirst reports whether the view from u is the first half of its pair's features. That is the
// left end, or in a network the one with the lower degree.
func (g *simpleGraph) comesFirst(u, v int32) bool {
	if g.isBipartite || g.Degree(u) == g.Degree(v) {
		return u < v
	}
	return g.Degree(u) < g.Degree(v)
}

// describe fills in the features of pairs that a path of two or three edges joins.
func (s stage) describe(g *simpleGraph, pairs []pair, rows []features) error {
	scratch := s.inner()
	defer scratch.close()
	var pairsAt graph.Adjacency
	err := scratch.do(func(m *pool.Meter) { pairsAt = indexByEnd(m, g, pairs) })
	if err != nil {
		return err
	}
	return s.eachVertex(g, func(m *pool.Meter) func(int32) {
		w := newWalker(m, g)
		return func(u int32) {
			if pairsAt.Degree(u) == 0 {
				return
			}
			w.walkTwo(u)
			own := w.ownView()
			for _, i := range pairsAt.Of(u) {
				v := pairs[i].otherEnd(u)
				half := rows[i][featuresPerEnd:]
				if g.comesFirst(u, v) {
					half = rows[i][:featuresPerEnd]
				}
				f := w.viewOf(&own, v)
				f.logarithms(half)
			}
		}
	})
}

// indexByEnd lists, for each vertex, the places of the pairs that have it.
func indexByEnd(m *pool.Meter, g *simpleGraph, pairs []pair) graph.Adjacency {
	m.Take(pool.IndexBytes(2*len(pairs), g.Len()+len(pairs)))
	var ends graph.Pairs
	for i, p := range pairs {
		ends.Add(p.source, int32(i))
		ends.Add(p.target, int32(i))
		m.Spend(8)
	}
	pairsAt, _, err := ends.Index(m.Context(), g.Len(), len(pairs))
	m.Check(err)
	return pairsAt
}
