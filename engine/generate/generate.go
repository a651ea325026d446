// Package generate draws graphs from the random models of Zhang et al. (2014) and Hasan et al.
// (2013). The same seed gives the same graph.
package generate

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x67726170687365)) }

// numbered returns the labels from prefix1 to prefixN.
func numbered(b *budget.Budget, prefix string, n int) *growing.Namer {
	names := growing.NewNamer(b)
	label := []byte(prefix)
	for i := 0; i < n && b.Step(); i++ {
		label = strconv.AppendInt(label[:len(prefix)], int64(i+1), 10)
		names.Number(label)
	}
	return names
}

// permutation is r.Perm, with the same draws. It is of no use if the budget fails.
func permutation(b *budget.Budget, r *rand.Rand, n int) []int32 {
	order, _ := budget.Make[int32](b, n)
	for i := 0; i < len(order) && b.Spend(1); i++ {
		order[i] = int32(i)
	}
	for i := len(order) - 1; i > 0 && b.Step(); i-- {
		j := r.IntN(i + 1)
		order[i], order[j] = order[j], order[i]
	}
	return order
}

// Uniform is the Erdős–Rényi model: each edge is there with the given probability.
func Uniform(ctx context.Context, left, right int, density float64, seed uint64) (*graph.Bipartite, error) {
	b := budget.Of(ctx)
	edges := growing.NewList[growing.Pair](b)
	r := newRand(seed)
	// The gaps between edges are geometric, so the time follows the edges and not the cells.
	gapRate := -math.Log1p(-density)
	cells := float64(left) * float64(right)
	cell := -1.0
	for density > 0 && b.Step() {
		gap := math.Floor(r.ExpFloat64() / gapRate)
		cell += 1 + gap
		if cell >= cells {
			break
		}
		row := int64(cell) / int64(right)
		column := int64(cell) % int64(right)
		edges.Add(growing.Pair{From: int32(row), To: int32(column)})
	}
	return assemble.Bipartite(b, numbered(b, "u", left), numbered(b, "v", right), edges)
}

// Uneven gives the right vertices degrees with mean density × left and the given coefficient of
// variation, and draws their neighbours uniformly. The paper names no distribution; this one is
// log-normal, cut off at left.
func Uneven(
	ctx context.Context, left, right int, density, variation float64, seed uint64,
) (*graph.Bipartite, error) {
	b := budget.Of(ctx)
	edges := growing.NewList[growing.Pair](b)
	r := newRand(seed)
	spread := math.Sqrt(math.Log1p(variation * variation))
	order := permutation(b, r, left)
	for v := 0; v < right && b.Step(); v++ {
		// The factor is log-normal with mean 1.
		factor := math.Exp(spread*r.NormFloat64() - spread*spread/2)
		degree := math.Round(density * float64(left) * factor)
		// The first steps of a shuffle draw the neighbours without repeats.
		for i := 0; i < int(min(degree, float64(left))) && b.Step(); i++ {
			j := i + r.IntN(left-i)
			order[i], order[j] = order[j], order[i]
			edges.Add(growing.Pair{From: order[i], To: int32(v)})
		}
	}
	budget.Free(b, order)
	return assemble.Bipartite(b, numbered(b, "u", left), numbered(b, "v", right), edges)
}
