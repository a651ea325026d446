// Package convex finds maximum bicliques where one side is a set of intervals over the other, and
// recognises the graphs for which that is so. It follows Nussbaum et al., "Finding maximum edge
// bicliques in convex bipartite graphs", Algorithmica 64:311 (2012). Memory is linear throughout.
package convex

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Interval is a vertex that is adjacent to the positions from First to Last.
type Interval struct{ First, Last int64 }

// Contains reports whether the interval has all of another.
func (v Interval) Contains(other Interval) bool {
	return v.First <= other.First && other.Last <= v.Last
}

func (v Interval) length() int64 { return v.Last - v.First + 1 }

// Query bounds a biclique from below: Count intervals, and Length positions. Both are at least 1.
type Query struct {
	Count, Length int64
	// Vertices maximises count + length, and not count × length. Only Sweep knows it.
	Vertices bool
}

// Rectangle is a biclique: a range, and the number of intervals that contain it. It is none if Count is 0.
type Rectangle struct {
	Interval
	Count int64
}

// area is a product that cannot overflow.
type area struct{ high, low uint64 }

func product(a, b int64) area {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return area{high, low}
}

func (a area) above(b area) bool { return a.high > b.high || a.high == b.high && a.low > b.low }

// offer replaces r with a better rectangle that meets the query.
func (r *Rectangle) offer(q Query, other Rectangle) {
	if other.Count >= q.Count && other.length() >= q.Length && (r.Count == 0 || q.value(other).above(q.value(*r))) {
		*r = other
	}
}

func (q Query) value(r Rectangle) area {
	if q.Vertices {
		return area{low: uint64(r.Count + r.length())}
	}
	return product(r.Count, r.length())
}

// Sort orders intervals by first and then last position, in linear time.
func Sort(m *pool.Meter, intervals []Interval) {
	spare := make([]Interval, len(intervals))
	radixSort(m, intervals, spare, func(v Interval) int64 { return v.Last })
	radixSort(m, intervals, spare, func(v Interval) int64 { return v.First })
}

func radixSort[T any](m *pool.Meter, items, spare []T, key func(T) int64) {
	if len(items) < 64 {
		slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	least, most := key(items[0]), key(items[0])
	for _, item := range items {
		least, most = min(least, key(item)), max(most, key(item))
	}
	const digitBits = 11
	from, to := items, spare[:len(items)]
	for shift := 0; shift < bits.Len64(uint64(most-least)); shift += digitBits {
		var starts [1<<digitBits + 1]int
		for _, item := range from {
			starts[(key(item)-least)>>shift&(1<<digitBits-1)+1]++
			m.Spend(2)
		}
		for digit := range 1 << digitBits {
			starts[digit+1] += starts[digit]
		}
		for _, item := range from {
			digit := (key(item) - least) >> shift & (1<<digitBits - 1)
			to[starts[digit]] = item
			starts[digit]++
			m.Spend(4)
		}
		from, to = to, from
	}
	copy(items, from)
}
