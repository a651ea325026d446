package mask

import "math/bits"

// Maximal writes to dst those masks that no other contains, once each, and returns their number.
// It overwrites masks. The slices must not overlap.
func Maximal(dst, masks []uint64) int {
	sorted := dst[:len(masks)]
	SortBySize(sorted, masks)
	// Only a larger mask can strictly contain another, so the sizes are taken from the largest down.
	// masks[:kept] holds the maximal ones so far.
	kept := 0
	for end := len(sorted); end > 0; {
		start := end - 1
		size := bits.OnesCount64(sorted[start])
		for start > 0 && bits.OnesCount64(sorted[start-1]) == size {
			start--
		}
		sameSize := sorted[start:end]
		sameSize = sameSize[:DropCovered(sameSize, masks[:kept])]
		sameSize = sameSize[:Distinct(sameSize)]
		kept += copy(masks[kept:], sameSize)
		end = start
	}
	return copy(dst, masks[:kept])
}
