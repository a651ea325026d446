package predict

import (
	"math"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// priorExamples is the number of hidden edges at which the prior and the model count the same.
const priorExamples = 1000

// prior is a logistic regression on one well-known score. With few examples, the many weights of a
// model fit noise and rank worse than that score does, so the log odds lean on the prior.
type prior struct {
	feature         int
	slope, constant float64
	// share is its part of the log odds. It falls as the examples grow.
	share float64
}

func (p *prior) logOdds(x *features) float64 { return p.slope*float64(x[p.feature]) + p.constant }

// fitPrior takes L3 or resource allocation, whichever better explains a sample whose rows are rescaled.
func fitPrior(m *pool.Meter, examples *sample) prior {
	byL3 := fitPriorOn(m, examples, l3Paths)
	byAllocation := fitPriorOn(m, examples, commonAllocation)
	if byAllocation.loss(m, examples) < byL3.loss(m, examples) {
		return byAllocation
	}
	return byL3
}

func fitPriorOn(m *pool.Meter, examples *sample, feature int) prior {
	const steps = 20
	p := prior{feature: feature, share: priorExamples / float64(priorExamples+examples.edges.kept)}
	for range steps {
		p.improve(m, examples)
	}
	return p
}

// loss is the negative logarithm of the chance of the examples.
func (p *prior) loss(m *pool.Meter, examples *sample) (total float64) {
	for i := range examples.rows {
		logOdds := p.logOdds(&examples.rows[i])
		if !examples.isEdge[i] {
			logOdds = -logOdds
		}
		total -= math.Log(chanceOf(logOdds))
		m.Spend(48)
	}
	return total
}

// improve takes a step of Newton's method.
func (p *prior) improve(m *pool.Meter, examples *sample) {
	// A ridge keeps the weights finite where the feature is constant, or tells every example apart.
	const ridge = 1.0
	bySlope := ridge * p.slope
	byConstant := ridge * p.constant
	// These are the second derivatives of the loss.
	slopeCurve := ridge
	constantCurve := ridge
	crossCurve := 0.0
	for i := range examples.rows {
		x := float64(examples.rows[i][p.feature])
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
