package rank

import (
	"math"
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// chance is the exact test of Wang, Zhao and Zhang (2015). Each left vertex is a set, which is drawn
// at random from the universe with its size kept. Logarithms are natural.
type chance struct {
	sets     graph.Adjacency
	universe int
	// logFactorial holds ln i!, and logDraws ln(universe! / (universe - i)!).
	logFactorial, logDraws []float64
	// mostCost bounds, for up to k members, -ln of the chance that one set has k given ones.
	mostCost []float64
}

// slack widens a bound by far more than the rounding of any sum here.
const slack = 1e-7

func newChance(m *pool.Meter, g *graph.Bipartite, universe int) *chance {
	c := &chance{sets: g.Left.Neighbors, universe: max(universe, g.Right.Neighbors.Len())}
	smallest := math.MaxInt
	largest := 0
	for v := range int32(c.sets.Len()) {
		smallest = min(smallest, c.sets.Degree(v))
		largest = max(largest, c.sets.Degree(v))
	}
	c.logFactorial = sumsOfLogs(m, largest, func(i int) int { return i + 1 })
	c.logDraws = sumsOfLogs(m, min(2*largest, c.universe), func(i int) int { return c.universe - i })
	c.mostCost = pool.Make[float64](m, largest+1)
	for k := 1; k <= largest; k++ {
		c.mostCost[k] = max(c.mostCost[k-1], -c.logHas(max(smallest, k), k))
	}
	return c
}

// sumsOfLogs returns the running sums of n logarithms. It carries each rounding error over (Kahan),
// since a difference of two sums must be precise.
func sumsOfLogs(m *pool.Meter, n int, factor func(i int) int) []float64 {
	sums := pool.Make[float64](m, n+1)
	lost := 0.0
	for i := range n {
		term := math.Log(float64(factor(i))) - lost
		sums[i+1] = sums[i] + term
		lost = sums[i+1] - sums[i] - term
		m.Spend(16)
	}
	return sums
}

// sizesOf returns the sizes of sets in ascending order, in the room of dst.
func (c *chance) sizesOf(m *pool.Meter, dst, sets []int32) []int32 {
	dst = pool.Grow(m, dst[:0], len(sets))
	for _, v := range sets {
		dst = append(dst, int32(c.sets.Degree(v)))
	}
	slices.Sort(dst)
	m.Spend(32 * len(dst))
	return dst
}

func (c *chance) logBinomial(n, k int) float64 {
	return c.logFactorial[n] - c.logFactorial[k] - c.logFactorial[n-k]
}

// logChoices is for the number of ways to choose so many sets.
func (c *chance) logChoices(sets int) float64 {
	return logBinomial(float64(c.sets.Len()), float64(sets))
}

func logBinomial(n, k float64) float64 {
	all, _ := math.Lgamma(n + 1)
	taken, _ := math.Lgamma(k + 1)
	left, _ := math.Lgamma(n - k + 1)
	return all - taken - left
}

// logHas is for the chance that a set has k given members.
func (c *chance) logHas(size, k int) float64 {
	return c.logFactorial[size] - c.logFactorial[size-k] - c.logDraws[k]
}

// logAllHave is logHas for all the sets together.
func (c *chance) logAllHave(sizes []int32, k int) (sum float64) {
	for _, size := range sizes {
		sum += c.logHas(int(size), k)
	}
	return sum
}

// expected returns the mean number of further members that sets share, if they all have some given ones.
func (c *chance) expected(sizes []int32, given int) float64 {
	mean := float64(int(sizes[0]) - given)
	for _, size := range sizes[1:] {
		mean *= float64(int(size)-given) / float64(max(c.universe-given, 1))
	}
	return mean
}

// mostSurprise bounds -logTail for at most so many sets and members: the others need only have
// those members of the first.
func (c *chance) mostSurprise(sets, members int) float64 {
	return float64(sets-1)*c.mostCost[min(members, len(c.mostCost)-1)]*(1+slack) + slack
}

// logTailAtLeast is a quick and close lower bound on logTail.
//
// The tail is the mean number of shared k-subsets, times the mean of 1/C(k+X, k), where X counts
// further shared members given one such subset. ln C(k+x, k) is concave, so Jensen's inequality
// lets the mean of X stand for X.
func (c *chance) logTailAtLeast(sizes []int32, k int) float64 {
	logSubsets := c.logBinomial(int(sizes[0]), k) + c.logAllHave(sizes[1:], k)
	logRepeats := logBinomial(float64(k)+c.expected(sizes, k), float64(k))
	return logSubsets - logRepeats - slack*(math.Abs(logSubsets)+logRepeats+1)
}

// logOverlap is for the hypergeometric chance that a set has exactly j of i given members.
func (c *chance) logOverlap(size, i, j int) float64 {
	lacking := c.logDraws[size+i-j] - c.logDraws[size]
	having := c.logFactorial[size] - c.logFactorial[size-j]
	return c.logBinomial(i, j) + having + lacking - c.logDraws[i]
}

// negligible is how far below the tail a term may be dropped: e^-60 is about 1e-26.
const negligible = 60

// wideFold is the number of possible overlaps from which it pays to search for the terms that count.
const wideFold = 256

// logTail is for the chance that sets of ascending sizes share at least k members, which the
// smallest must have.
func (c *chance) logTail(m *pool.Meter, sizes []int32, k int) float64 {
	if c.mustShare(sizes) >= k {
		return 0
	}
	atLeast := c.logTailAtLeast(sizes, k)
	if int(sizes[0])-k >= wideFold {
		// For large sets the bound can be thousands below the tail, and would keep far too many terms.
		// Dropping terms only lowers the sum, so a sum that reaches a guess proves it.
		for guess := -float64(negligible); guess > atLeast; guess *= 4 {
			tail := c.foldTail(m, sizes, k, guess-negligible)
			if tail >= guess {
				return tail
			}
			atLeast = max(atLeast, tail)
		}
	}
	return c.foldTail(m, sizes, k, atLeast-negligible)
}

// foldTail folds the distribution of the shared members over the sets, without the terms below cutoff.
func (c *chance) foldTail(m *pool.Meter, sizes []int32, k int, cutoff float64) float64 {
	defer m.GiveBackTo(m.Held())
	logRestHave := c.logAllHave(sizes[1:], k)
	// shared[i] is for the chance that the sets so far share k+i members.
	shared := impossible(pool.Make[float64](m, int(sizes[0])-k+1))
	shared[len(shared)-1] = 0
	next := pool.Make[float64](m, len(shared))
	for _, size := range sizes[1:] {
		logRestHave -= c.logHas(int(size), k)
		step := fold{chance: c, size: int(size), k: k, cutoff: cutoff, logRestHave: logRestHave}
		next = impossible(next[:len(shared)])
		for i, logChance := range shared {
			m.Spend(step.spread(next, k+i, logChance))
		}
		for len(next) > 1 && math.IsInf(next[len(next)-1], -1) {
			next = next[:len(next)-1]
		}
		shared, next = next, shared
	}
	tail := math.Inf(-1)
	for _, logChance := range shared {
		tail = logAdd(tail, logChance)
	}
	return min(tail, 0)
}

// mustShare returns the members that sets share however they are drawn.
func (c *chance) mustShare(sizes []int32) int {
	shared := c.universe
	for _, size := range sizes {
		shared = max(shared-(c.universe-int(size)), 0)
	}
	return shared
}

// fold is the step that takes in one more set.
type fold struct {
	*chance
	size, k int
	// logRestHave is logAllHave for the sets still to come, and cutoff the least share of the tail that counts.
	logRestHave, cutoff float64
}

// spread adds to next what becomes of i shared members, and returns the work that it took.
func (f fold) spread(next []float64, i int, logChance float64) (work int) {
	if math.IsInf(logChance, -1) {
		return 1
	}
	previous := math.Inf(-1)
	for j := f.firstOverlap(i, logChance); j <= i; j++ {
		term := logChance + f.logOverlap(f.size, i, j)
		share := f.shareOf(term, j)
		work += 16
		if share >= f.cutoff {
			next[j-f.k] = logAdd(next[j-f.k], term)
		} else if share < previous {
			break
		}
		previous = share
	}
	return work
}

// shareOf bounds what reaches the tail of the term for j shared members. It is concave in j, so once
// it falls it keeps falling.
func (f fold) shareOf(term float64, j int) float64 {
	return term + min(f.logBinomial(j, f.k)+f.logRestHave, 0)
}

// firstOverlap returns a number of members below which no term for i shared ones counts.
func (f fold) firstOverlap(i int, logChance float64) int {
	fewest := max(f.k, f.size+i-f.universe)
	if i-fewest < wideFold {
		return fewest
	}
	share := func(j int) float64 { return f.shareOf(logChance+f.logOverlap(f.size, i, j), j) }
	return fewest + sort.Search(i-fewest, func(more int) bool {
		here := share(fewest + more)
		return here >= f.cutoff || share(fewest+more+1) < here
	})
}

func impossible(logChances []float64) []float64 {
	for i := range logChances {
		logChances[i] = math.Inf(-1)
	}
	return logChances
}

func logAdd(a, b float64) float64 {
	if math.IsInf(min(a, b), -1) {
		return max(a, b)
	}
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}
