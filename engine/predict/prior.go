package predict

import (
	"math"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// priorExamples is the number of hidden edges at which the prior and the model count the same.
const priorExamples = 1000

// prior is a logistic regression on L3 alone. With few examples, the many weights of a model fit
// noise and rank worse than L3 does, so the score leans on this one.
type prior struct {
	slope, constant float64
	// share is its part of the log odds. It falls as the examples grow.
	share float64
}

func (p *prior) logOdds(x *features) float64 { return p.slope*float64(x[l3Paths]) + p.constant }

// fitPrior takes a sample whose rows are rescaled.
func fitPrior(m *pool.Meter, examples *sample) prior {
	const steps = 20
	p := prior{share: priorExamples / float64(priorExamples+examples.edges.kept)}
	for range steps {
		p.improve(m, examples)
	}
	return p
}

// improve takes a step of Newton's method.
func (p *prior) improve(m *pool.Meter, examples *sample) {
	// A ridge keeps the weights finite where L3 is constant, or tells every example apart.
	const ridge = 1.0
	bySlope := ridge * p.slope
	byConstant := ridge * p.constant
	// These are the second derivatives of the loss.
	slopeCurve, crossCurve, constantCurve := ridge, 0.0, ridge
	for i := range examples.rows {
		x := float64(examples.rows[i][l3Paths])
		chance := chanceOf(p.logOdds(&examples.rows[i]))
		excess := chance
		if examples.isEdge[i] {
			excess--
		}
		bySlope += excess * x
		byConstant += excess
		variance := chance * (1 - chance)
		slopeCurve += variance * x * x
		crossCurve += variance * x
		constantCurve += variance
		m.Spend(32)
	}
	determinant := slopeCurve*constantCurve - crossCurve*crossCurve
	slopeStep := (constantCurve*bySlope - crossCurve*byConstant) / determinant
	constantStep := (slopeCurve*byConstant - crossCurve*bySlope) / determinant
	// A full step can overshoot far where the loss is flat.
	const longestStep = 2
	damping := min(1, longestStep/math.Hypot(slopeStep, constantStep))
	p.slope -= damping * slopeStep
	p.constant -= damping * constantStep
}
