package testgraph

import (
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
)

// MaximalBicliques returns the left and right side of every maximal biclique, straight from the
// definition: the right sides are the non-empty intersections of neighbourhoods.
func MaximalBicliques(g *graph.Bipartite) [][2][]int32 {
	seen := map[string]bool{}
	var rights [][]int32
	for l := range int32(g.Left.Labels.Len()) {
		own := g.Left.Neighbors.Of(l)
		for _, earlier := range append(slices.Clone(rights), own) {
			common := Intersection(earlier, own)
			key := fmt.Sprint(common)
			if len(common) > 0 && !seen[key] {
				seen[key] = true
				rights = append(rights, common)
			}
		}
	}
	bicliques := make([][2][]int32, len(rights))
	for i, right := range rights {
		left := g.Right.Neighbors.Of(right[0])
		for _, r := range right {
			left = Intersection(left, g.Right.Neighbors.Of(r))
		}
		bicliques[i] = [2][]int32{left, right}
	}
	return bicliques
}

// Intersection returns the members of a that the ascending list b has too.
func Intersection(a, b []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(a), func(v int32) bool {
		_, found := slices.BinarySearch(b, v)
		return !found
	})
}
