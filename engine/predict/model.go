package predict

import (
	"math"
	"math/rand/v2"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	hiddenUnits = 16
	// modelWork is about the nanoseconds that one row takes.
	modelWork = hiddenUnits * featureCount
)

// unit is a weighted sum of the features, whose last weight is a constant term.
type unit [featureCount + 1]float32

func (u *unit) sum(x *features) float32 {
	// Two sums do not wait for each other.
	var first, second float32
	for i := range featuresPerEnd {
		first += u[i] * x[i]
		second += u[featuresPerEnd+i] * x[featuresPerEnd+i]
	}
	return first + second + u[featureCount]
}

func (u *unit) add(x *features, factor float32) {
	for i, value := range x {
		u[i] += factor * value
	}
	u[featureCount] += factor
}

// weights is a logistic regression plus one layer of rectified units, which lets features interact.
type weights struct {
	linear unit
	hidden [hiddenUnits]unit
	output [hiddenUnits]float32
}

func randomWeights(random *rand.Rand) (w weights) {
	for h := range w.hidden {
		for i := range w.hidden[h] {
			w.hidden[h][i] = float32(random.NormFloat64() / math.Sqrt(featureCount))
		}
		w.output[h] = float32(random.NormFloat64() / hiddenUnits)
	}
	return w
}

// logOdds also leaves the value of each hidden unit in active.
func (w *weights) logOdds(x *features, active *[hiddenUnits]float32) float32 {
	total := w.linear.sum(x)
	for h := range w.hidden {
		active[h] = max(w.hidden[h].sum(x), 0)
		total += w.output[h] * active[h]
	}
	return total
}

// model gives the odds that a candidate is an edge which was hidden.
type model struct {
	scale scale
	// members were fitted from different random starts, and their log odds are averaged.
	members []weights
	prior   prior
	// offset makes up for the examples that the sample left out.
	offset float64
}

func (f *model) logOdds(m *pool.Meter, row features) float64 {
	f.scale.apply(&row)
	var active [hiddenUnits]float32
	total := 0.0
	for i := range f.members {
		total += float64(f.members[i].logOdds(&row, &active))
		m.Spend(modelWork)
	}
	learned := total / float64(len(f.members))
	return f.prior.share*f.prior.logOdds(&row) + (1-f.prior.share)*learned + f.offset
}

func chanceOf(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// scale gives each feature a mean of 0 and a variance of 1.
type scale struct {
	mean, factor features
}

func scaleOf(m *pool.Meter, rows []features) (s scale) {
	// leastVariance is above what rounding gives a constant feature, which then counts for nothing.
	const leastVariance = 1e-6
	var sums, squares [featureCount]float64
	for r := range rows {
		for i, value := range &rows[r] {
			sums[i] += float64(value)
			squares[i] += float64(value) * float64(value)
		}
		m.Spend(featureCount)
	}
	for i := range featureCount {
		mean := sums[i] / float64(len(rows))
		s.mean[i] = float32(mean)
		if variance := squares[i]/float64(len(rows)) - mean*mean; variance > leastVariance {
			s.factor[i] = float32(1 / math.Sqrt(variance))
		}
	}
	return s
}

func (s *scale) apply(row *features) {
	for i := range row {
		row[i] = (row[i] - s.mean[i]) * s.factor[i]
	}
}
