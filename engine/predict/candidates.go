package predict

import (
	"math"
	"sync"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// A vertex nominates so many missing edges for each edge that it has, and a few more.
const (
	nomineesPerEdge = 2
	extraNominees   = 10
)

// placesPerTriangle sets the further places for missing edges that would only close a triangle.
// They compete apart, or they would crowd out the others in a network that has few triangles.
const placesPerTriangle = 4

// candidates lists, for each source, the targets of the missing edges that are worth a fitted
// score. Each is among the best of one of its ends by a plain score. There are at least atLeast,
// unless the graph has fewer.
func (s stage) candidates(g *simpleGraph, wanted focus, atLeast int) (graph.Adjacency, error) {
	for extra := extraNominees; ; extra *= 4 {
		n := &nomination{g: g, wanted: wanted, extra: extra}
		targets, err := n.run(s)
		if err != nil || targets.Size() >= atLeast || !n.isPartial {
			return targets, err
		}
		s.memory.Release(adjacencyBytes(targets))
	}
}

// nomination is one sweep for candidates.
type nomination struct {
	g      *simpleGraph
	wanted focus
	// extra takes the place of extraNominees for the vertices in focus.
	extra int
	// discount keeps hubs, which have many paths to everything, from taking every place.
	discount []float64

	mu    sync.Mutex
	pairs graph.Pairs
	// isPartial says that a vertex in focus had more missing edges than it could nominate.
	isPartial bool
}

func (n *nomination) run(s stage) (targets graph.Adjacency, _ error) {
	scratch := s.inner()
	defer scratch.close()
	err := scratch.do(func(m *pool.Meter) {
		m.Take(pool.IndexBytes(0, 2*n.g.Len()))
		n.discount = pool.Make[float64](m, n.g.Len())
		for v := range n.discount {
			n.discount[v] = 1 / math.Sqrt(float64(n.g.Degree(int32(v))+1))
			m.Spend(8)
		}
	})
	if err != nil {
		return targets, err
	}
	err = s.eachVertex(n.g, func(m *pool.Meter) func(int32) {
		w := newWalker(m, n.g)
		var best bestPairs
		nominate := func(ends []int32, places int) {
			isPartial := n.choose(w, ends, places, &best)
			m.Must(scratch.memory.Reserve(pool.IndexBytes(len(best.pairs), 0)))
			n.add(best.pairs, isPartial && n.wanted.has(w.from))
		}
		return func(u int32) {
			s.progress.addVertex()
			w.walkThree(u)
			nominate(w.far, n.places(u))
			if !n.g.isBipartite {
				nominate(w.onlyNear(), n.places(u)/placesPerTriangle)
			}
		}
	})
	if err != nil {
		return targets, err
	}
	err = s.do(func(m *pool.Meter) {
		forward, _, err := n.pairs.Index(m.Context(), n.g.Len(), n.g.Len())
		m.Check(err)
		m.Take(adjacencyBytes(forward))
		targets = forward
	})
	n.pairs = graph.Pairs{}
	return targets, err
}

// places returns how many ends of paths of three edges u may nominate.
func (n *nomination) places(u int32) int {
	if n.wanted.has(u) {
		return nomineesPerEdge*n.g.Degree(u) + n.extra
	}
	return nomineesPerEdge*n.g.Degree(u) + extraNominees
}

// choose leaves in best the nominees among some ends of a walk, and reports whether it had to leave any out.
func (n *nomination) choose(w *walker, ends []int32, places int, best *bestPairs) (isPartial bool) {
	best.reset(w.m, min(places, len(ends)))
	missing := 0
	for _, v := range ends {
		if !w.lacksEdgeTo(v) {
			continue
		}
		missing++
		if score := w.shortPaths(v) * n.discount[v]; score >= best.floor() {
			best.offer(scoredPair{pair: pairOf(w.from, v), score: score})
		}
		w.m.Spend(8)
	}
	return missing > best.most
}

func (n *nomination) add(nominees []scoredPair, isPartial bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.isPartial = n.isPartial || isPartial
	for _, p := range nominees {
		if n.wanted.has(p.source) || n.wanted.has(p.target) {
			n.pairs.Add(p.source, p.target)
		}
	}
}

func adjacencyBytes(a graph.Adjacency) int64 {
	starts, items := a.Flat()
	return pool.Bytes(starts) + pool.Bytes(items)
}
