package predict

import (
	"errors"
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	// folds is the number of parts into which a seed divides the edges.
	folds = 10
	// checkFold is the part that the self-check hides. The fit never sees it.
	checkFold = 0
)

const (
	// A sample has at most about so many hidden edges, and so many other candidates.
	sampledEdges    = 15_000
	sampledNonEdges = 120_000
	// leastExamples is the number of each that a fit needs.
	leastExamples = 200
)

var errTooFewExamples = errors.New("predict: too few examples")

func foldOf(p pair, seed uint64) int { return int(p.hash(seed) % folds) }

// withoutFold returns g with the edges of one fold hidden.
func (s stage) withoutFold(g *simpleGraph, seed uint64, fold int) (rest *simpleGraph, _ error) {
	err := s.do(func(m *pool.Meter) {
		rest = g.without(m, func(p pair) bool { return foldOf(p, seed) == fold })
	})
	return rest, err
}

// fittingFolds returns how many folds, after checkFold, give enough examples.
func fittingFolds(g *simpleGraph) int {
	edgesPerFold := g.edges()/folds + 1
	return min(max(sampledEdges/edgesPerFold, 1), folds-1)
}

// sample holds candidates of graphs with a fold hidden, and whether each is a hidden edge.
type sample struct {
	rows   []features
	isEdge []bool
	// edges and nonEdges count the candidates that the sample was drawn from, and those that it has.
	edges, nonEdges tally
}

type tally struct{ seen, kept int }

func (t tally) share() float64 { return float64(t.kept) / float64(t.seen) }

// offset turns log odds within the sample into log odds among all candidates.
func (e *sample) offset() float64 { return math.Log(e.nonEdges.share() / e.edges.share()) }

// fit learns to tell edges that it hides in g from the other candidates.
func (s stage) fit(g *simpleGraph, seed uint64) (*model, error) {
	scratch := s.inner()
	defer scratch.close()
	examples := &sample{}
	for i := range fittingFolds(g) {
		if err := scratch.addExamples(examples, g, seed, checkFold+1+i); err != nil {
			return nil, err
		}
	}
	if min(examples.edges.kept, examples.nonEdges.kept) < leastExamples {
		return nil, errTooFewExamples
	}
	return s.train(examples, seed)
}

func (s stage) addExamples(examples *sample, g *simpleGraph, seed uint64, fold int) error {
	scratch := s.inner()
	defer scratch.close()
	rest, err := scratch.withoutFold(g, seed, fold)
	if err != nil {
		return err
	}
	targets, err := scratch.candidates(rest, nil, 0)
	if err != nil {
		return err
	}
	var pairs []pair
	err = scratch.do(func(m *pool.Meter) { pairs = examples.draw(m, g, targets, scramble(seed)+uint64(fold)) })
	if err != nil {
		return err
	}
	first := len(examples.rows)
	err = s.do(func(m *pool.Meter) {
		examples.rows = pool.Grow(m, examples.rows, len(pairs))[:first+len(pairs)]
		examples.isEdge = pool.Grow(m, examples.isEdge, len(pairs))
		for _, p := range pairs {
			examples.isEdge = append(examples.isEdge, g.has(p))
			m.Spend(32)
		}
	})
	if err != nil {
		return err
	}
	return scratch.describe(rest, pairs, examples.rows[first:])
}

// draw chooses one fold's part of the sample from its candidates, and counts them.
func (e *sample) draw(m *pool.Meter, g *simpleGraph, targets graph.Adjacency, seed uint64) (pairs []pair) {
	parts := float64(fittingFolds(g))
	edgeShare := float64(sampledEdges) / parts / (float64(g.edges()) / folds)
	nonEdgeShare := float64(sampledNonEdges) / parts / float64(targets.Size())
	for source, target := range targets.All() {
		p := pair{source: source, target: target}
		count, share := &e.nonEdges, nonEdgeShare
		if g.has(p) {
			count, share = &e.edges, edgeShare
		}
		count.seen++
		if float64(p.hash(seed)) < share*math.MaxUint64 {
			count.kept++
			pairs = pool.Append(m, pairs, p)
		}
		m.Spend(32)
	}
	return pairs
}
