// Package mask holds the inner loops over sets of at most 64 elements. Each has a plain Go form,
// and on amd64 vector forms that give exactly the same output, chosen at start-up.
package mask

import "math/bits"

// Slack is the number of elements that a kernel may overwrite beyond those that it produces. Every
// destination needs that much spare capacity.
const Slack = 8

// Kernel names a set of implementations.
type Kernel int

// The kernels, from slowest to fastest.
const (
	Plain Kernel = iota
	AVX2
	AVX512
)

var active = fastest()

func (k Kernel) String() string { return [...]string{"plain", "avx2", "avx512"}[k] }

// Each runs a test once under every kernel that this processor has. Nothing else may use the
// package meanwhile.
func Each(test func(Kernel)) {
	defer func() { active = fastest() }()
	for active = Plain; active <= fastest(); active++ {
		test(active)
	}
}

// Several reports whether m has two or more bits.
func Several(m uint64) bool { return m&(m-1) != 0 }

func restrictPlain(dst, src []uint64, x uint64) (n int, singles uint64, full int) {
	dst = dst[:len(src)+1]
	for _, m := range src {
		m &= x
		dst[n] = m
		keep, single := 0, m
		if Several(m) {
			keep, single = 1, 0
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

func sortPlain(dst, src []uint64) {
	dst = dst[:len(src)]
	if len(src) <= 12 {
		for i, m := range src {
			for size := bits.OnesCount64(m); i > 0 && bits.OnesCount64(dst[i-1]) > size; i-- {
				dst[i] = dst[i-1]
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
	dst, ids = dst[:len(masks)+1], ids[:len(masks)]
	for i, m := range masks {
		dst[n] = ids[i]
		if x&^m == 0 {
			n++
		}
	}
	return n
}

// Maximal writes to dst those masks that no other contains, once each, and returns their number.
// It overwrites masks. The slices must not overlap.
func Maximal(dst, masks []uint64) int {
	sorted := dst[:len(masks)]
	SortBySize(sorted, masks)
	kept := 0
	for end := len(sorted); end > 0; {
		start, size := end-1, bits.OnesCount64(sorted[end-1])
		for start > 0 && bits.OnesCount64(sorted[start-1]) == size {
			start--
		}
		peers := sorted[start:end]
		peers = peers[:DropCovered(peers, masks[:kept])]
		kept += copy(masks[kept:], peers[:Distinct(peers)])
		end = start
	}
	return copy(dst, masks[:kept])
}
