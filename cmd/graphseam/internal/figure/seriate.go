package figure

import (
	"cmp"
	"math/bits"
	"slices"
)

// moduleSet has a bit for each module of a matrix, the lowest for the best.
type moduleSet uint64

func (s moduleSet) has(module int) bool { return s&(1<<module) != 0 }

func (s moduleSet) best() int { return bits.TrailingZeros64(uint64(s)) }

func (s moduleSet) members() []int {
	var members []int
	for ; s != 0; s &= s - 1 {
		members = append(members, s.best())
	}
	return members
}

// seriate orders sets so that each module's sets stay together as far as can be, and otherwise by
// the place that each prefers.
//
// A module starts or ends wherever just one of two neighbours has it. So the order with the fewest
// pieces is the shortest round trip from the empty set, with the number of differing modules as the
// distance. Local search shortens the trip, and then parts that share no module are sorted.
func seriate(sets []moduleSet, preferred func(moduleSet) float64) []moduleSet {
	// Each round of local search takes quadratic time.
	const (
		mostSets   = 3000
		mostRounds = 20
	)
	slices.SortFunc(sets, func(a, b moduleSet) int {
		return cmp.Or(cmp.Compare(preferred(a), preferred(b)), cmp.Compare(a, b))
	})
	if len(sets) > mostSets {
		return sets
	}
	trip := slices.Concat([]moduleSet{0}, sets, []moduleSet{0})
	for range mostRounds {
		moved := moveStretches(trip)
		reversed := reverseStretches(trip)
		if !moved && !reversed {
			break
		}
	}
	return sortChains(trip[1:len(trip)-1], preferred)
}

// breaks counts the modules that start or end between two neighbours.
func breaks(a, b moduleSet) int { return bits.OnesCount64(uint64(a ^ b)) }

// reverseStretches turns round each stretch for which that shortens the trip (2-opt).
func reverseStretches(trip []moduleSet) (improved bool) {
	for i := 1; i < len(trip)-1; i++ {
		for j := i + 1; j < len(trip)-1; j++ {
			before := breaks(trip[i-1], trip[i]) + breaks(trip[j], trip[j+1])
			after := breaks(trip[i-1], trip[j]) + breaks(trip[i], trip[j+1])
			if after < before {
				slices.Reverse(trip[i : j+1])
				improved = true
			}
		}
	}
	return improved
}

// moveStretches takes short stretches to places where they shorten the trip (Or-opt).
func moveStretches(trip []moduleSet) (improved bool) {
	const longest = 6
	for length := 1; length <= longest; length++ {
		for start := 1; start+length < len(trip); start++ {
			if moveStretch(trip, start, start+length) {
				improved = true
			}
		}
	}
	return improved
}

func moveStretch(trip []moduleSet, start, end int) bool {
	first := trip[start]
	last := trip[end-1]
	saved := breaks(trip[start-1], first) + breaks(last, trip[end]) - breaks(trip[start-1], trip[end])
	for to := 1; to < len(trip); to++ {
		if start <= to && to <= end {
			continue
		}
		forward := breaks(trip[to-1], first) + breaks(last, trip[to])
		backward := breaks(trip[to-1], last) + breaks(first, trip[to])
		if min(forward, backward)-breaks(trip[to-1], trip[to]) >= saved {
			continue
		}
		if backward < forward {
			slices.Reverse(trip[start:end])
		}
		if to < start {
			rotate(trip[to:end], start-to)
		} else {
			rotate(trip[start:to], end-start)
		}
		return true
	}
	return false
}

// rotate moves the first n sets to the end.
func rotate(sets []moduleSet, n int) {
	slices.Reverse(sets[:n])
	slices.Reverse(sets[n:])
	slices.Reverse(sets)
}

// sortChains cuts the order where neighbours share no module, and turns and sorts the chains
// between the cuts by their preferred places. That breaks no module.
func sortChains(order []moduleSet, preferred func(moduleSet) float64) []moduleSet {
	mean := func(chain []moduleSet) float64 {
		sum := 0.0
		for _, set := range chain {
			sum += preferred(set)
		}
		return sum / float64(len(chain))
	}
	var chains [][]moduleSet
	start := 0
	for end := 1; end <= len(order); end++ {
		if end < len(order) && order[end-1]&order[end] != 0 {
			continue
		}
		chain := order[start:end]
		if half := len(chain) / 2; half > 0 && mean(chain[:half]) > mean(chain[len(chain)-half:]) {
			slices.Reverse(chain)
		}
		chains = append(chains, chain)
		start = end
	}
	slices.SortStableFunc(chains, func(a, b []moduleSet) int { return cmp.Compare(mean(a), mean(b)) })
	return slices.Concat(chains...)
}
