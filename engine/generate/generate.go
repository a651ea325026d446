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

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x67726170687365)) }

func name(namer *graph.Namer, prefix string, n int) {
	for i := range n {
		namer.Number(strconv.AppendInt([]byte(prefix), int64(i+1), 10))
	}
}

func newBuilder(left, right int) *graph.BipartiteBuilder {
	b := &graph.BipartiteBuilder{}
	name(&b.Left, "u", left)
	name(&b.Right, "v", right)
	return b
}

// Uniform is the Erdős–Rényi model: each edge is there with the given probability.
func Uniform(ctx context.Context, left, right int, density float64, seed uint64) (*graph.Bipartite, error) {
	b, r := newBuilder(left, right), newRand(seed)
	// The gaps between edges are geometric, so the time follows the edges and not the cells.
	for cell := -1.0; density > 0 && (b.Edges.Len()%4096 != 0 || ctx.Err() == nil); {
		if cell += 1 + math.Floor(r.ExpFloat64()/-math.Log1p(-density)); cell >= float64(left)*float64(right) {
			break
		}
		b.Edges.Add(int32(int64(cell)/int64(right)), int32(int64(cell)%int64(right)))
	}
	return b.Build(ctx)
}

// Uneven gives the right vertices degrees with mean density × left and the given coefficient of
// variation, and draws their neighbours uniformly. The paper names no distribution; this one is
// log-normal, cut off at left.
func Uneven(ctx context.Context, left, right int, density, variation float64, seed uint64) (*graph.Bipartite, error) {
	b, r := newBuilder(left, right), newRand(seed)
	spread := math.Sqrt(math.Log1p(variation * variation))
	order := r.Perm(left)
	for v := 0; v < right && ctx.Err() == nil; v++ {
		degree := math.Round(density * float64(left) * math.Exp(spread*r.NormFloat64()-spread*spread/2))
		for i := range int(min(degree, float64(left))) {
			j := i + r.IntN(left-i)
			order[i], order[j] = order[j], order[i]
			b.Edges.Add(int32(order[i]), int32(v))
		}
	}
	return b.Build(ctx)
}
