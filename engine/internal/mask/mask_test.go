package mask

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgreeWithPlainGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		window := r.Uint64() & r.Uint64() & r.Uint64() & (r.Uint64() | 1<<63)
		draw := func() []uint64 {
			masks := make([]uint64, r.IntN(40), 40+Slack)
			for i := range masks {
				masks[i] = r.Uint64() & window
			}
			return masks
		}
		a, b, x := draw(), draw(), r.Uint64()&window|window&-window|uint64(r.IntN(2))
		if x == 0 {
			continue
		}
		ids := make([]int32, len(a))
		for i := range ids {
			ids[i] = r.Int32()
		}
		var want string
		Each(func(k Kernel) {
			fresh := func() []uint64 { return slices.Grow(slices.Clone(a), Slack) }
			restricted, uncovered, distinct, ordered, maximal, picked := fresh(), fresh(), fresh(), fresh(), fresh(), make([]int32, 40+Slack)
			n, singles, full := Restrict(restricted, restricted, x)
			SortBySize(ordered, a)
			got := fmt.Sprint(restricted[:n], singles, full, uncovered[:DropCovered(uncovered, b)], distinct[:Distinct(distinct)],
				ordered, maximal[:Maximal(maximal, fresh())], picked[:Pick(picked, a, ids, x)])
			if k == Plain {
				want = got
			} else if got != want {
				t.Fatalf("%v on %x, %x, %x:\n got %s\nwant %s", k, a, b, x, got, want)
			}
		})
	}
}
