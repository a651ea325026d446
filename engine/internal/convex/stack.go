package convex

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Stack orders sorted intervals so that those at any one position are consecutive. It returns the
// connected polygons, or false if the graph is not biconvex.
//
// In such an order a staircase runs from the longest interval that starts first to the longest that
// ends last, and the other intervals form two nested piles, one on each of those two.
func Stack(m *pool.Meter, sorted []Interval) (polygons [][]Interval, ok bool) {
	before := m.Held()
	stacked := pool.Make[Interval](m, len(sorted))[:0]
	// scratch holds a component twice over, for its staircase and for the rest.
	var scratch []Interval
	for len(sorted) > 0 {
		n, last := firstComponent(sorted)
		m.Spend(16 * n)
		start := len(stacked)
		scratch = pool.Grow(m, scratch, 2*n)
		stacked, ok = appendPolygon(stacked, sorted[:n], scratch, last)
		if !ok {
			m.GiveBackTo(before)
			return nil, false
		}
		polygons = pool.Append(m, polygons, stacked[start:])
		sorted = sorted[n:]
	}
	pool.Free(m, scratch)
	return polygons, true
}

// firstComponent returns how many intervals are connected to the first, and their last position.
func firstComponent(sorted []Interval) (n int, last int64) {
	last = sorted[0].Last
	for n = 1; n < len(sorted) && sorted[n].First <= last; n++ {
		last = max(last, sorted[n].Last)
	}
	return n, last
}

// appendPolygon appends one component from top to bottom: a pile, the staircase, and the other pile.
func appendPolygon(dst, sorted, scratch []Interval, last int64) (_ []Interval, ok bool) {
	stairs, rest := splitStaircase(sorted, scratch, last)
	putLongerFirst(rest)
	start := len(dst)
	// upper and lower are the innermost interval of each pile so far.
	upper := stairs[0]
	lower := stairs[len(stairs)-1]
	for _, v := range rest {
		// Where both piles fit, the tighter leaves more room for what follows.
		switch {
		case upper.Contains(v) && (!lower.Contains(v) || upper.Last <= lower.Last):
			dst = append(dst, v)
			upper = v
		case lower.Contains(v):
			stairs = append(stairs, v)
			lower = v
		default:
			return nil, false
		}
	}
	slices.Reverse(dst[start:])
	return append(dst, stairs...), true
}

// splitStaircase parts a component into its staircase and the rest, both sorted and in scratch.
func splitStaircase(sorted, scratch []Interval, last int64) (stairs, rest []Interval) {
	top := 0
	for top+1 < len(sorted) && sorted[top+1].First == sorted[0].First {
		top++
	}
	bottom := slices.IndexFunc(sorted, func(v Interval) bool { return v.Last == last })
	n := len(sorted)
	stairs = scratch[:0:n]
	rest = scratch[n : n : 2*n]
	for i, v := range sorted {
		isNextStep := top < i && i <= bottom && v.Last >= stairs[len(stairs)-1].Last
		if i == top || isNextStep {
			stairs = append(stairs, v)
		} else {
			rest = append(rest, v)
		}
	}
	return stairs, rest
}

// putLongerFirst reverses each run of sorted intervals with the same start, as a pile needs.
func putLongerFirst(sorted []Interval) {
	for start := 0; start < len(sorted); {
		end := start + 1
		for end < len(sorted) && sorted[end].First == sorted[start].First {
			end++
		}
		slices.Reverse(sorted[start:end])
		start = end
	}
}
