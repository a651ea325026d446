package rank

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
)

func binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

// exactLogTail takes the fraction by inclusion and exclusion, which has nothing in common with the fold.
func exactLogTail(universe int, sizes []int32, k int) float64 {
	ways := new(big.Int)
	for j := k; j <= int(sizes[0]); j++ {
		term := new(big.Int).Mul(binomial(j-1, k-1), binomial(universe, j))
		for _, size := range sizes {
			term.Mul(term, binomial(universe-j, int(size)-j))
		}
		if (j-k)%2 == 1 {
			term.Neg(term)
		}
		ways.Add(ways, term)
	}
	log := logOf(ways)
	for _, size := range sizes {
		log -= logOf(binomial(universe, int(size)))
	}
	return log
}

func logOf(n *big.Int) float64 {
	var mantissa big.Float
	exponent := new(big.Float).SetInt(n).MantExp(&mantissa)
	value, _ := mantissa.Float64()
	return math.Log(value) + float64(exponent)*math.Ln2
}

func checkTail(t rapid.TB, universe int, sizes []int32, k int) (logP float64) {
	slices.Sort(sizes)
	g := testgraph.Bipartite(len(sizes), int(slices.Max(sizes)), func(l, r int) bool { return r < int(sizes[l]) })
	want := exactLogTail(universe, sizes, k)
	var got, atLeast, surprise float64
	onMeter(t, func(m *pool.Meter) {
		c := newChance(m, g, universe)
		got = c.logTail(m, sizes, k)
		atLeast = c.logTailAtLeast(sizes, k)
		surprise = c.mostSurprise(len(sizes), k)
	})
	if !(math.Abs(got-want) <= 1e-9) || atLeast > got || -surprise > got {
		t.Fatalf("%d of %v in %d: got %v, with bounds %v and %v; want %v",
			k, sizes, universe, got, atLeast, -surprise, want)
	}
	return got
}

func TestTheTailMatchesExactFractions(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		for range 5 {
			largest := 1 + r.IntN(60)
			sizes := make([]int32, 1+r.IntN(7))
			for i := range sizes {
				sizes[i] = 1 + r.Int32N(int32(largest))
			}
			universe := largest + r.IntN([]int{1, 10, 200, 1 << 30}[r.IntN(4)])
			checkTail(t, universe, sizes, 1+r.IntN(int(slices.Min(sizes))))
		}
	})
}

func TestTheTailIsRightFarBelowTheSmallestFloat(t *testing.T) {
	logP := checkTail(t, 20_000, []int32{300, 400, 500, 350}, 250)
	if logP/math.Ln10 > -1000 {
		t.Errorf("log10 p is only %v", logP/math.Ln10)
	}
}

func TestTheTailOfLargeSetsMatchesExactFractions(t *testing.T) {
	// They share 150 on average, so these run from nearly certain to far past the first guesses.
	for _, k := range []int{100, 150, 230, 300} {
		checkTail(t, 1200, []int32{580, 600, 620}, k)
	}
}
