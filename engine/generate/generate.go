// Package generate draws graphs from the random models of Zhang et al. (2014) and Hasan et al.
// (2013). The same seed gives the same graph.
package generate

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/graphseam/graphseam/engine/graph"
)

// checkInterval is the number of steps between two looks at a context.
const checkInterval = 4096

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x67726170687365)) }

// addNames adds the labels from prefix1 to prefixN.
func addNames(namer *graph.Namer, prefix string, n int) {
	for i := range n {
		namer.Number(strconv.AppendInt([]byte(prefix), int64(i+1), 10))
	}
}

func newBuilder(left, right int) *graph.BipartiteBuilder {
	b := &graph.BipartiteBuilder{}
	addNames(&b.Left, "u", left)
	addNames(&b.Right, "v", right)
	return b
}

// Uniform is the Erdős–Rényi model: each edge is there with the given probability.
func Uniform(ctx context.Context, left, right int, density float64, seed uint64) (*graph.Bipartite, error) {
	b := newBuilder(left, right)
	r := newRand(seed)
	// The gaps between edges are geometric, so the time follows the edges and not the cells.
	gapRate := -math.Log1p(-density)
	cells := float64(left) * float64(right)
	cell := -1.0
	for density > 0 {
		if b.Edges.Len()%checkInterval == 0 && ctx.Err() != nil {
			break
		}
		gap := math.Floor(r.ExpFloat64() / gapRate)
		cell += 1 + gap
		if cell >= cells {
			break
		}
		row := int64(cell) / int64(right)
		column := int64(cell) % int64(right)
		b.Edges.Add(int32(row), int32(column))
	}
	return b.Build(ctx)
}

// Uneven gives the right vertices degrees with mean density × left and the given coefficient of
// variation, and draws their neighbours uniformly. The paper names no distribution; this one is
// log-normal, cut off at left.
func Uneven(
	ctx context.Context, left, right int, density, variation float64, seed uint64,
) (*graph.Bipartite, error) {
	b := newBuilder(left, right)
	r := newRand(seed)
	spread := math.Sqrt(math.Log1p(variation * variation))
	order := r.Perm(left)
	for v := 0; v < right && ctx.Err() == nil; v++ {
		// The factor is log-normal with mean 1.
		factor := math.Exp(spread*r.NormFloat64() - spread*spread/2)
		degree := math.Round(density * float64(left) * factor)
		// The first steps of a shuffle draw the neighbours without repeats.
		for i := range int(min(degree, float64(left))) {
			j := i + r.IntN(left-i)
			order[i], order[j] = order[j], order[i]
			b.Edges.Add(int32(order[i]), int32(v))
		}
	}
	return b.Build(ctx)
}
