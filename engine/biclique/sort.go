package biclique

import (
	"math/bits"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// maxInsertionSort is the most keys for which an insertion sort is used in place of the radix sort.
const maxInsertionSort = 24

// sorter holds the scratch space of a radix sort.
type sorter struct {
	meter       *pool.Meter
	keys, spare []uint64
}

// sortByHighHalf is a stable sort by the top 32 bits.
func (s *sorter) sortByHighHalf(keys []uint64) {
	if len(keys) <= maxInsertionSort {
		for i, key := range keys {
			for i > 0 && keys[i-1]>>32 > key>>32 {
				keys[i] = keys[i-1]
				i--
			}
			keys[i] = key
		}
		return
	}
	// usedBits is the union of the keys, which tells how many digits need a pass.
	usedBits := uint64(0)
	previous := uint64(0)
	sorted := true
	for _, key := range keys {
		usedBits |= key
		sorted = sorted && previous <= key>>32
		previous = key >> 32
	}
	if sorted {
		return
	}
	s.spare = resized(s.meter, s.spare, len(keys))
	from, to := keys, s.spare
	for shift := 32; shift < bits.Len64(usedBits); shift += 8 {
		var starts [256]int32
		for _, key := range from {
			starts[byte(key>>shift)]++
		}
		sum := int32(0)
		for digit := range min(usedBits>>shift, 255) + 1 {
			count := starts[digit]
			starts[digit] = sum
			sum += count
		}
		for _, key := range from {
			digit := byte(key >> shift)
			to[starts[digit]] = key
			starts[digit]++
		}
		from, to = to, from
	}
	copy(keys, from)
}

func (s *sorter) sortVertices(vertices []int32) {
	if slices.IsSorted(vertices) {
		return
	}
	s.keys = resized(s.meter, s.keys, len(vertices))
	for i, v := range vertices {
		s.keys[i] = uint64(v) << 32
	}
	s.sortByHighHalf(s.keys)
	for i, key := range s.keys {
		vertices[i] = int32(key >> 32)
	}
}
