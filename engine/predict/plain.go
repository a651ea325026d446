package predict

import (
	"sync"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// plainScore is a score that needs no fitting.
type plainScore struct {
	// reach walks from a vertex, and returns the vertices that have a score.
	reach func(w *walker, from int32) []int32
	of    func(w *walker, v int32) float64
}

var (
	commonNeighbors = plainScore{
		reach: reachInTwo,
		of:    func(w *walker, v int32) float64 { return float64(w.shared[v].count) },
	}
	l3 = plainScore{
		reach: reachInThree,
		of:    func(w *walker, v int32) float64 { return w.l3[v] },
	}
	// shortPaths stands in for a fitted score.
	shortPaths = plainScore{reach: reachInThree, of: (*walker).shortPaths}
)

func reachInTwo(w *walker, from int32) []int32 {
	w.walkTwo(from)
	return w.near
}

func reachInThree(w *walker, from int32) []int32 {
	w.walkThree(from)
	return w.far
}

// shortPaths is L3 plus resource allocation.
func (w *walker) shortPaths(v int32) float64 { return w.l3[v] + float64(w.shared[v].allocation) }

// rank is a ranker of every missing edge that has a score.
func (score plainScore) rank(s stage, g *simpleGraph, wanted focus, best *bestPairs) error {
	var mu sync.Mutex
	return s.eachVertex(g, func(m *pool.Meter) func(int32) {
		w := newWalker(m, g)
		found := pool.Make[scoredPair](m, g.Len())
		// floor is what best's floor was when this worker last held the lock.
		floor := 0.0
		return func(u int32) {
			s.progress.addVertex()
			isSeenFromTheLeft := g.isBipartite && wanted == nil && u >= g.rightOffset
			if !wanted.has(u) || isSeenFromTheLeft {
				return
			}
			found = found[:0]
			for _, v := range score.reach(w, u) {
				isSeenFromV := v < u && wanted.has(v)
				if value := score.of(w, v); value >= floor && w.lacksEdgeTo(v) && !isSeenFromV {
					found = append(found, scoredPair{pair: pairOf(u, v), score: value})
				}
			}
			m.Spend(100 * len(found))
			mu.Lock()
			defer mu.Unlock()
			for _, p := range found {
				best.offer(p)
			}
			floor = best.floor()
		}
	})
}
