package mask

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomMasks draws up to 39 masks within window.
func randomMasks(r *rand.Rand, window uint64) []uint64 {
	masks := make([]uint64, r.IntN(40), 40+Slack)
	for i := range masks {
		masks[i] = r.Uint64() & window
	}
	return masks
}

// describeAll runs every operation under the active kernel, and describes the outputs.
func describeAll(masks, covers []uint64, ids []int32, x uint64) string {
	clone := func() []uint64 { return slices.Grow(slices.Clone(masks), Slack) }

	restricted := clone()
	n, singles, full := Restrict(restricted, restricted, x)
	restricted = restricted[:n]

	uncovered := clone()
	uncovered = uncovered[:DropCovered(uncovered, covers)]

	distinct := clone()
	distinct = distinct[:Distinct(distinct)]

	ordered := clone()
	SortBySize(ordered, masks)

	maximal := clone()
	maximal = maximal[:Maximal(maximal, clone())]

	picked := make([]int32, len(masks)+Slack)
	picked = picked[:Pick(picked, masks, ids, x)]

	common := CountCommon(masks, ordered)

	return fmt.Sprint(restricted, singles, full, uncovered, distinct, ordered, maximal, picked, common)
}

func TestKernelsAgreeWithPlainGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		// A window of few bits makes equal and nested masks common.
		window := r.Uint64() & r.Uint64() & r.Uint64() & (r.Uint64() | 1<<63)
		masks := randomMasks(r, window)
		covers := randomMasks(r, window)
		lowestBit := window & -window
		x := r.Uint64()&window | lowestBit | uint64(r.IntN(2))
		if x == 0 {
			continue
		}
		ids := make([]int32, len(masks))
		for i := range ids {
			ids[i] = r.Int32()
		}
		var want string
		Each(func(k Kernel) {
			got := describeAll(masks, covers, ids, x)
			if k == Plain {
				want = got
			}
			if got != want {
				t.Fatalf("%v on %x, %x, %x:\n got %s\nwant %s", k, masks, covers, x, got, want)
			}
		})
	}
}
