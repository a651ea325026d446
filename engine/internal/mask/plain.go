package mask

import "math/bits"

// restrictPlain writes every mask and steps past only those that it keeps, so that the loop needs no
// unpredictable branch.
func restrictPlain(dst, src []uint64, x uint64) (n int, singles uint64, full int) {
	dst = dst[:len(src)+1]
	for _, m := range src {
		m &= x
		dst[n] = m
		keep := 0
		single := m
		if Several(m) {
			keep = 1
			single = 0
		}
		if m == x {
			keep = 0
			full++
		}
		n += keep
		singles |= single
	}
	return n, singles, full
}

func dropCoveredPlain(masks, covers []uint64) int {
	n := 0
next:
	for _, m := range masks {
		for _, cover := range covers {
			if m&^cover == 0 {
				continue next
			}
		}
		masks[n] = m
		n++
	}
	return n
}

func distinctPlain(masks []uint64) int {
	n := 0
next:
	for _, m := range masks {
		for _, seen := range masks[:n] {
			if m == seen {
				continue next
			}
		}
		masks[n] = m
		n++
	}
	return n
}

// sortPlain is an insertion sort for a few masks, and a counting sort for more.
func sortPlain(dst, src []uint64) {
	dst = dst[:len(src)]
	if len(src) <= 12 {
		for i, m := range src {
			size := bits.OnesCount64(m)
			for i > 0 && bits.OnesCount64(dst[i-1]) > size {
				dst[i] = dst[i-1]
				i--
			}
			dst[i] = m
		}
		return
	}
	var starts [66]int32
	largest := 0
	for _, m := range src {
		size := bits.OnesCount64(m)
		starts[size+1]++
		largest = max(largest, size)
	}
	for size := range largest {
		starts[size+1] += starts[size]
	}
	for _, m := range src {
		size := bits.OnesCount64(m)
		dst[starts[size]] = m
		starts[size]++
	}
}

func pickPlain(dst []int32, masks []uint64, ids []int32, x uint64) int {
	n := 0
	dst = dst[:len(masks)+1]
	ids = ids[:len(masks)]
	for i, m := range masks {
		dst[n] = ids[i]
		if x&^m == 0 {
			n++
		}
	}
	return n
}
