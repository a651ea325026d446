package convex

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	digitBits = 11
	digits    = 1 << digitBits
	// minRadixItems is the length below which clearing the counters costs more than comparing.
	minRadixItems = 64
)

// Sort orders intervals by first and then last position, in linear time.
func Sort(m *pool.Meter, intervals []Interval) {
	spare := pool.Make[Interval](m, len(intervals))
	defer pool.Free(m, spare)
	radixSort(m, intervals, spare, func(v Interval) int64 { return v.Last })
	radixSort(m, intervals, spare, func(v Interval) int64 { return v.First })
}

// radixSort is stable. It overwrites spare, which must be as long as items.
func radixSort[T any](m *pool.Meter, items, spare []T, key func(T) int64) {
	if len(items) < minRadixItems {
		slices.SortStableFunc(items, func(a, b T) int { return cmp.Compare(key(a), key(b)) })
		return
	}
	least := key(items[0])
	most := least
	for _, item := range items {
		k := key(item)
		least = min(least, k)
		most = max(most, k)
	}
	from := items
	to := spare[:len(items)]
	for shift := 0; shift < bits.Len64(uint64(most-least)); shift += digitBits {
		var starts [digits + 1]int
		for _, item := range from {
			digit := (key(item) - least) >> shift & (digits - 1)
			starts[digit+1]++
			m.Spend(2)
		}
		for digit := range digits {
			starts[digit+1] += starts[digit]
		}
		for _, item := range from {
			digit := (key(item) - least) >> shift & (digits - 1)
			to[starts[digit]] = item
			starts[digit]++
			m.Spend(4)
		}
		from, to = to, from
	}
	copy(items, from)
}
