package predict

import "github.com/graphseam/graphseam/engine/internal/pool"

// Check says how well the scores find edges that were hidden from them and from their fit. Each
// score predicts as many edges as were hidden.
type Check struct {
	Hidden int
	// Found counts the hidden edges among the predictions of the score that the results have.
	Found int
	// FoundByL3 and FoundByCommonNeighbors are the same for two well-known scores. The ends of an
	// edge in a bipartite graph have no common neighbours.
	FoundByL3, FoundByCommonNeighbors int
}

// ranker offers best the missing edges of a graph that are in focus.
type ranker func(s stage, g *simpleGraph, wanted focus, best *bestPairs) error

// check returns nil if rest lacks no edge of whole.
func (s stage) check(whole, rest *simpleGraph, rank ranker) (_ *Check, err error) {
	c := &Check{Hidden: whole.edges() - rest.edges()}
	if c.Hidden == 0 {
		return nil, nil
	}
	c.Found, err = s.countFound(whole, rest, rank)
	if err != nil {
		return nil, err
	}
	c.FoundByL3, err = s.countFound(whole, rest, l3.rank)
	if err != nil {
		return nil, err
	}
	if !whole.isBipartite {
		c.FoundByCommonNeighbors, err = s.countFound(whole, rest, commonNeighbors.rank)
	}
	if err != nil {
		return nil, err
	}
	return c, nil
}

// countFound predicts as many edges as rest lacks of whole, and counts those that are right.
func (s stage) countFound(whole, rest *simpleGraph, rank ranker) (found int, _ error) {
	scratch := s.inner()
	defer scratch.close()
	best, err := scratch.newBestPairs(whole.edges() - rest.edges())
	if err != nil {
		return 0, err
	}
	if err := rank(scratch, rest, nil, best); err != nil {
		return 0, err
	}
	err = scratch.do(func(m *pool.Meter) {
		for _, p := range best.pairs {
			if whole.has(p.pair) {
				found++
			}
			m.Spend(32)
		}
	})
	return found, err
}
