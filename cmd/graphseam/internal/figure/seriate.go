package figure

import (
	"cmp"
	"maps"
	"math"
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

// seriate orders groups of vertices, given by their modules and their sizes, so that each module
// stays together as far as can be, and otherwise by the place that each group prefers.
//
// A vertex or two that distant modules share should not drag them together. So the groups that are
// a good part of their best module are ordered first, and the others go where they break the least.
func seriate(sizes map[moduleSet]int, preferred map[moduleSet]float64) []moduleSet {
	const (
		goodPart = 0.15
		// Ordering takes quadratic time.
		mostGroups = 5000
	)
	groups := slices.Sorted(maps.Keys(sizes))
	slices.SortStableFunc(groups, func(a, b moduleSet) int { return cmp.Compare(preferred[a], preferred[b]) })
	if len(groups) > mostGroups {
		return groups
	}
	moduleSizes := map[int]int{}
	for group, size := range sizes {
		for _, module := range group.members() {
			moduleSizes[module] += size
		}
	}
	var major, minor []moduleSet
	for _, group := range groups {
		if float64(sizes[group]) >= goodPart*float64(moduleSizes[group.best()]) {
			major = append(major, group)
		} else {
			minor = append(minor, group)
		}
	}
	trip := slices.Concat([]moduleSet{0}, sortChains(shortTrip(major), sizes, preferred), []moduleSet{0})
	slices.SortStableFunc(minor, func(a, b moduleSet) int { return cmp.Compare(sizes[b], sizes[a]) })
	for _, group := range minor {
		trip = slices.Insert(trip, cheapestPlace(trip, group, preferred), group)
	}
	return trip[1 : len(trip)-1]
}

// cheapestPlace returns where a group breaks the least. Of such places it takes the one whose
// neighbour's preference is most like its own.
func cheapestPlace(trip []moduleSet, group moduleSet, preferred map[moduleSet]float64) int {
	apart := func(at int) float64 {
		neighbour := cmp.Or(trip[at-1], trip[at], group)
		return math.Abs(preferred[neighbour] - preferred[group])
	}
	cost := func(at int) int {
		return breaks(trip[at-1], group) + breaks(group, trip[at]) - breaks(trip[at-1], trip[at])
	}
	best := 1
	for at := 2; at < len(trip); at++ {
		isNearerTie := cost(at) == cost(best) && apart(at) < apart(best)
		if cost(at) < cost(best) || isNearerTie {
			best = at
		}
	}
	return best
}

// shortTrip improves an order by local search.
//
// A module starts or ends wherever just one of two neighbours has it. So the order with the fewest
// pieces is the shortest round trip from the empty set, with the number of differing modules as the
// distance.
func shortTrip(sets []moduleSet) []moduleSet {
	const mostRounds = 20
	trip := slices.Concat([]moduleSet{0}, sets, []moduleSet{0})
	for range mostRounds {
		moved := moveStretches(trip)
		reversed := reverseStretches(trip)
		if !moved && !reversed {
			break
		}
	}
	return trip[1 : len(trip)-1]
}

// breaks counts the modules that start or end between two neighbours. The better a module, the
// more it counts: twice among the first 16, four times among the first 8, and so on.
func breaks(a, b moduleSet) int {
	differing := uint64(a ^ b)
	among := func(first int) int { return bits.OnesCount64(differing & (1<<first - 1)) }
	all := bits.OnesCount64(differing)
	weighted := all + among(16) + 2*among(8) + 4*among(4) + 8*among(2) + 16*among(1)
	// Many orders tie. Preferring small steps within a module leads local search on to better ones.
	const tieBreak = 256
	if a&b == 0 {
		return tieBreak * weighted
	}
	return tieBreak*weighted + all*all
}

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

// moveStretches takes stretches to places where they shorten the trip (Or-opt).
func moveStretches(trip []moduleSet) (improved bool) {
	// Long stretches are tried only while that is cheap.
	const work = 2_000_000
	longest := min(max(work/(len(trip)*len(trip)), 3), len(trip)/2)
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
func sortChains(order []moduleSet, sizes map[moduleSet]int, preferred map[moduleSet]float64) []moduleSet {
	mean := func(chain []moduleSet) float64 {
		sum := 0.0
		vertices := 0
		for _, group := range chain {
			sum += preferred[group] * float64(sizes[group])
			vertices += sizes[group]
		}
		return sum / float64(vertices)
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
