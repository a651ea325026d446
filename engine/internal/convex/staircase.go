package convex

import "github.com/graphseam/graphseam/engine/internal/pool"

// IsStaircase reports whether no sorted interval lies strictly inside another, which makes them a
// bipartite permutation graph.
func IsStaircase(sorted []Interval) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i].Last < sorted[i-1].Last {
			return false
		}
	}
	return true
}

// Staircase returns the maximum edge biclique of sorted intervals that are a staircase, in O(n) time.
func Staircase(m *pool.Meter, sorted []Interval, q Query) Rectangle {
	defer m.GiveBackTo(m.Held())
	x := &matrix{rows: sorted, query: q, meter: m}
	bands := pool.Make[band](m, len(sorted))[:0]
	// Columns before low give too few intervals, and those from high on too few positions.
	high := 0
	for i, v := range sorted {
		for high < len(sorted) && v.Last-sorted[high].First+1 >= q.Length {
			high++
		}
		if low := int64(i) + q.Count - 1; low < int64(high) {
			bands = append(bands, band{row: int32(i), low: int32(low), high: int32(high)})
		}
	}
	x.search(bands, 0, int32(len(sorted)))
	return x.best
}
