package predict

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	// describedAtOnce bounds the candidates whose features are in memory.
	describedAtOnce = 1 << 18
	// scoredPerTask is how many of them a thread takes at a time.
	scoredPerTask = 1 << 10
)

// rank is a ranker of the candidates, by the chance that the model gives each.
func (f *model) rank(s stage, g *simpleGraph, wanted focus, best *bestPairs) error {
	scratch := s.inner()
	defer scratch.close()
	targets, err := scratch.candidates(g, wanted, best.most)
	if err != nil {
		return err
	}
	var pairs []pair
	err = scratch.do(func(m *pool.Meter) {
		pairs = pool.Make[pair](m, targets.Size())[:0]
		for source, target := range targets.All() {
			pairs = append(pairs, pair{source: source, target: target})
			m.Spend(2)
		}
	})
	if err != nil {
		return err
	}
	for batch := range slices.Chunk(pairs, describedAtOnce) {
		if err := s.offerBatch(g, f, batch, best); err != nil {
			return err
		}
	}
	return nil
}

func (s stage) offerBatch(g *simpleGraph, fitted *model, pairs []pair, best *bestPairs) error {
	scratch := s.inner()
	defer scratch.close()
	var rows []features
	var scores []float64
	err := scratch.do(func(m *pool.Meter) {
		rows = pool.Make[features](m, len(pairs))
		scores = pool.Make[float64](m, len(pairs))
	})
	if err != nil {
		return err
	}
	if err := s.describe(g, pairs, rows); err != nil {
		return err
	}
	tasks := (len(pairs) + scoredPerTask - 1) / scoredPerTask
	err = s.each(tasks, func(m *pool.Meter, task int) {
		first := task * scoredPerTask
		for i := first; i < min(first+scoredPerTask, len(pairs)); i++ {
			scores[i] = chanceOf(fitted.logOdds(m, rows[i]))
		}
	})
	if err != nil {
		return err
	}
	return s.do(func(m *pool.Meter) {
		for i, p := range pairs {
			best.offer(scoredPair{pair: p, score: scores[i]})
			m.Spend(32)
		}
	})
}
