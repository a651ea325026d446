package predict

import (
	"math"
	"math/rand/v2"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	modelMembers = 2
	mostEpochs   = 20
	// mostDraws bounds the examples that one member sees, with repeats.
	mostDraws    = 600_000
	batchRows    = 64
	learningRate = 0.01
	weightDecay  = 0.03
)

// train fits a model to a sample, whose rows it rescales.
func (s stage) train(examples *sample, seed uint64) (*model, error) {
	fitted := &model{offset: examples.offset()}
	err := s.do(func(m *pool.Meter) {
		fitted.members = pool.Make[weights](m, modelMembers)
		fitted.scale = scaleOf(m, examples.rows)
		for i := range examples.rows {
			fitted.scale.apply(&examples.rows[i])
			m.Spend(featureCount)
		}
		fitted.prior = fitPrior(m, examples)
	})
	if err != nil {
		return nil, err
	}
	err = s.each(modelMembers, func(m *pool.Meter, member int) {
		random := rand.New(rand.NewPCG(seed, uint64(member)))
		fitted.members[member] = descend(m, examples, random)
	})
	return fitted, err
}

// descend lowers the logistic loss on random batches, with steps that shrink to nothing.
func descend(m *pool.Meter, examples *sample, random *rand.Rand) weights {
	w := randomWeights(random)
	var optimizer adam
	steps := min(mostEpochs*len(examples.rows), mostDraws) / batchRows
	for step := range steps {
		var gradient weights
		for range batchRows {
			i := random.IntN(len(examples.rows))
			w.addGradient(&gradient, &examples.rows[i], examples.isEdge[i])
		}
		optimizer.step(&w, &gradient, learningRate*(1-float64(step)/float64(steps)))
		m.Spend(2 * batchRows * modelWork)
	}
	return w
}

// addGradient adds the gradient of the loss on one example.
func (w *weights) addGradient(gradient *weights, x *features, isEdge bool) {
	var active [hiddenUnits]float32
	excess := float32(chanceOf(float64(w.logOdds(x, &active))))
	if isEdge {
		excess--
	}
	gradient.linear.add(x, excess)
	for h, value := range active {
		if value > 0 {
			gradient.output[h] += excess * value
			gradient.hidden[h].add(x, excess*w.output[h])
		}
	}
}

// adam is the optimizer of that name, with weight decay. It keeps running means of each weight's
// gradient and of its square.
type adam struct {
	mean, square weights
	steps        float64
}

const (
	meanMemory   = 0.9
	squareMemory = 0.999
)

func (a *adam) step(w, gradient *weights, rate float64) {
	a.steps++
	// The means start at 0, so the early ones are too small.
	correction := math.Sqrt(1-math.Pow(squareMemory, a.steps)) / (1 - math.Pow(meanMemory, a.steps))
	size := float32(rate * correction)
	kept := float32(1 - rate*weightDecay)
	move := func(values, slopes, means, squares []float32) {
		// tiny keeps the means of an idle weight from 0, and from the slow subnormal numbers near it.
		const tiny = 1e-8
		for i, slope := range slopes {
			means[i] = meanMemory*means[i] + (1-meanMemory)*(slope+tiny*tiny)
			squares[i] = squareMemory*squares[i] + (1-squareMemory)*(slope*slope+tiny)
			values[i] = kept*values[i] - size*means[i]/float32(math.Sqrt(float64(squares[i])))
		}
	}
	move(w.linear[:], gradient.linear[:], a.mean.linear[:], a.square.linear[:])
	move(w.output[:], gradient.output[:], a.mean.output[:], a.square.output[:])
	for h := range w.hidden {
		move(w.hidden[h][:], gradient.hidden[h][:], a.mean.hidden[h][:], a.square.hidden[h][:])
	}
}
