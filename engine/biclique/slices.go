package biclique

import (
	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// resized returns a slice of n elements with any contents, and the slack that kernels need.
func resized[T any](m *pool.Meter, s []T, n int) []T {
	if cap(s) < n+mask.Slack {
		return pool.Replace(m, s, n)
	}
	return s[:n]
}

// ascending returns the numbers from 0 to n-1.
func ascending(m *pool.Meter, n int) []int32 {
	numbers := pool.Make[int32](m, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// isZero returns 1 or 0, and compiles to no branch. The hot loops filter with it: they write every
// element to the next free place, and move that place on only for an element that stays.
func isZero(x uint64) int {
	if x == 0 {
		return 1
	}
	return 0
}

// isNotNegative returns 1 or 0, with no branch.
func isNotNegative(x int32) int { return int(uint32(^x) >> 31) }
