// Package testgraph gives the miners' tests their graphs and their plumbing.
package testgraph

import (
	"context"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

// Bipartite returns the graph on left × right vertices that has the edges which adjacent accepts.
func Bipartite(left, right int, adjacent func(l, r int) bool) *graph.Bipartite {
	var b graph.BipartiteBuilder
	for r := range right {
		b.Right.Number([]byte("r" + strconv.Itoa(r)))
	}
	for l := range left {
		b.Left.Number([]byte("l" + strconv.Itoa(l)))
		for r := range right {
			if adjacent(l, r) {
				b.Edges.Add(int32(l), int32(r))
			}
		}
	}
	g, err := b.Build(context.Background())
	if err != nil {
		panic(err)
	}
	return g
}

// Check runs a property on the same cases every time, unless -rapid.seed says otherwise.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	fixSeed()
	rapid.Check(t, property)
}

// Collect returns an output that appends the description of each result to results.
func Collect[R any](results *[]string, describe func(R) string) search.Output[R] {
	return search.Output[R]{
		Append: func(dst []byte, result R) []byte { return append(dst, describe(result)...) },
		Send: func(b search.Batch) error {
			start := 0
			for _, end := range b.Ends {
				*results = append(*results, string(b.Data[start:end]))
				start = end
			}
			return nil
		},
	}
}
