package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// resized returns a slice of n elements with any contents, and the slack that kernels need.
func resized[T any](s []T, n int) []T {
	if cap(s) < n+mask.Slack {
		return make([]T, n, n+n/4+mask.Slack)
	}
	return s[:n]
}

func ascending(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// isZero compiles to no branch.
func isZero(x uint64) int {
	if x == 0 {
		return 1
	}
	return 0
}

const multiplier = 0x9e3779b97f4a7c15

func mix(hash uint64, x int32) uint64 { return bits.RotateLeft64(hash, 23)*9 + uint64(x) + 1 }

func hashList(list []int32) uint64 {
	hash := uint64(0)
	for _, x := range list {
		hash = mix(hash, x)
	}
	return (hash ^ hash>>29) * multiplier
}

// sorter holds the scratch space of a radix sort.
type sorter struct{ keys, spare []uint64 }

// sortByHighHalf is a stable sort by the top 32 bits.
func (s *sorter) sortByHighHalf(keys []uint64) {
	if len(keys) <= 24 {
		for i, key := range keys {
			for ; i > 0 && keys[i-1]>>32 > key>>32; i-- {
				keys[i] = keys[i-1]
			}
			keys[i] = key
		}
		return
	}
	used, previous, sorted := uint64(0), uint64(0), true
	for _, key := range keys {
		used |= key
		sorted = sorted && previous <= key>>32
		previous = key >> 32
	}
	if sorted {
		return
	}
	s.spare = resized(s.spare, len(keys))
	from, to := keys, s.spare
	for shift := 32; shift < bits.Len64(used); shift += 8 {
		var starts [256]int32
		for _, key := range from {
			starts[byte(key>>shift)]++
		}
		sum := int32(0)
		for digit := range min(used>>shift, 255) + 1 {
			starts[digit], sum = sum, sum+starts[digit]
		}
		for _, key := range from {
			to[starts[byte(key>>shift)]] = key
			starts[byte(key>>shift)]++
		}
		from, to = to, from
	}
	copy(keys, from)
}

func (s *sorter) sortVertices(vertices []int32) {
	if slices.IsSorted(vertices) {
		return
	}
	s.keys = resized(s.keys, len(vertices))
	for i, v := range vertices {
		s.keys[i] = uint64(v) << 32
	}
	s.sortByHighHalf(s.keys)
	for i, key := range s.keys {
		vertices[i] = int32(key >> 32)
	}
}
