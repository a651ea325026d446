package biclique

import (
	"cmp"
	"slices"
)

// histogram counts bicliques by left and right size. It keeps the common small sizes out of the map.
type histogram struct {
	small [64][64]uint64
	large map[[2]int]uint64
}

func newHistogram() *histogram { return &histogram{large: map[[2]int]uint64{}} }

func (h *histogram) add(left, right int) {
	// The length is a power of two, so one comparison tests both sizes.
	if left|right < len(h.small) {
		h.small[left][right]++
		return
	}
	h.large[[2]int{left, right}]++
}

func (h *histogram) addTo(total map[[2]int]uint64) {
	for left := range h.small {
		for right, count := range h.small[left] {
			if count > 0 {
				total[[2]int{left, right}] += count
			}
		}
	}
	for size, count := range h.large {
		total[size] += count
	}
}

// mergeHistograms adds up the parts, and orders the counts by left and then right size.
func mergeHistograms(parts []*histogram) []SizeCount {
	total := map[[2]int]uint64{}
	for _, part := range parts {
		part.addTo(total)
	}
	counts := make([]SizeCount, 0, len(total))
	for size, count := range total {
		counts = append(counts, SizeCount{Left: size[0], Right: size[1], Count: count})
	}
	slices.SortFunc(counts, func(a, b SizeCount) int {
		return cmp.Or(a.Left-b.Left, a.Right-b.Right)
	})
	return counts
}
