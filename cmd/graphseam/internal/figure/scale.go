package figure

import (
	"math"
	"strconv"
)

// scale maps the values from low to high to the positions from start to end.
type scale struct {
	low, high  float64
	start, end float64
	isLog      bool
}

func (s scale) at(value float64) float64 {
	share := (value - s.low) / (s.high - s.low)
	if s.isLog {
		share = math.Log(value/s.low) / math.Log(s.high/s.low)
	}
	return s.start + share*(s.end-s.start)
}

func (s scale) length() float64 { return math.Abs(s.end - s.start) }

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= step {
			return factor * power
		}
	}
	return 10 * power
}

// countScale goes from 0 to a round number that is at least most.
func countScale(most, start, end float64) scale {
	most = max(most, 1)
	step := roundStep(max(most/5, 1))
	return scale{high: math.Ceil(most/step) * step, start: start, end: end}
}

// tick is a labelled value on an axis.
type tick struct {
	value float64
	text  string
}

// wholeTicks returns round whole numbers that lie at least gap apart.
func (s scale) wholeTicks(gap float64) []tick {
	if s.isLog {
		return s.logTicks(gap)
	}
	step := roundStep(max((s.high-s.low)*gap/s.length(), 1))
	var ticks []tick
	for value := math.Ceil(max(s.low, 0)/step) * step; value <= s.high; value += step {
		ticks = append(ticks, tick{value, number(uint64(value))})
	}
	return ticks
}

func (s scale) logTicks(gap float64) []tick {
	apart := func(factor float64) float64 { return math.Abs(s.at(s.low*factor) - s.start) }
	factors := []float64{1}
	if apart(2) >= gap {
		factors = []float64{1, 2, 5}
	}
	stride := 10.0
	for apart(stride) < gap {
		stride *= 10
	}
	var ticks []tick
	for power := 1.0; power <= s.high; power *= stride {
		for _, factor := range factors {
			if value := factor * power; s.low <= value && value <= s.high {
				ticks = append(ticks, tick{value, number(uint64(value))})
			}
		}
	}
	return ticks
}

// ticksAcross returns whole ticks whose labels have room side by side.
func (s scale) ticksAcross() []tick {
	gap := sized(plainText).width(number(uint64(s.high))) + 10
	ticks := s.wholeTicks(gap)
	if len(ticks) > 1 {
		return ticks
	}
	// One tick does not show the scale. Less round ones at both ends do.
	finer := s.wholeTicks(gap / 3)
	if len(finer) < 2 {
		return ticks
	}
	ends := []tick{finer[0], finer[len(finer)-1]}
	if math.Abs(s.at(ends[1].value)-s.at(ends[0].value)) < gap {
		return ticks
	}
	return ends
}

// ticksUp returns whole ticks whose labels have room above each other.
func (s scale) ticksUp() []tick { return s.wholeTicks(2 * plainText) }

// percentScale goes from 0 to a round share that is at least most, and has ticks in per cent.
func percentScale(most, start, end float64) (scale, []tick) {
	step := roundStep(max(100*most, 1e-4) / 5)
	steps := max(int(math.Ceil(100*most/step-1e-9)), 1)
	decimals := max(0, int(math.Ceil(-math.Log10(step)-1e-9)))
	var ticks []tick
	for i := range steps + 1 {
		percent := float64(i) * step
		ticks = append(ticks, tick{percent / 100, strconv.FormatFloat(percent, 'f', decimals, 64) + "%"})
	}
	return scale{high: ticks[steps].value, start: start, end: end}, ticks
}
