package biclique

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// histogram counts bicliques by left and right size. It keeps the common small sizes out of the map.
type histogram struct {
	small [64][64]uint64
	large map[[2]int]uint64
	// room is the number of large sizes that are reserved in memory, which outlasts the worker's meter.
	room   int
	memory *pool.Account
	meter  *pool.Meter
}

const (
	// sizeBytes covers a size in a histogram's map, in that of the total, and in the merged list.
	sizeBytes = 160
	// sizesPerStep is the number of sizes that are reserved at a time.
	sizesPerStep = 256
)

func newHistogram(m *pool.Meter, memory *pool.Account) *histogram {
	m.Must(memory.Reserve(pool.SizeOf[histogram](1)))
	return &histogram{large: map[[2]int]uint64{}, memory: memory, meter: m}
}

func (h *histogram) add(left, right int) {
	// The length is a power of two, so one comparison tests both sizes.
	if left|right < len(h.small) {
		h.small[left][right]++
		return
	}
	if len(h.large) == h.room {
		h.meter.Must(h.memory.Reserve(sizesPerStep * sizeBytes))
		h.room += sizesPerStep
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
