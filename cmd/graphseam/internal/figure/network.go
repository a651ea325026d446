package figure

import (
	"cmp"
	"maps"
	"slices"
)

// network is a small graph with numbered vertices, of which the first have the most neighbours.
type network struct {
	labels     []string
	edges      [][2]int
	neighbours [][]int
}

// newNetwork keeps up to mostVertices vertices, those with the most edges, and the edges among them.
func newNetwork(edges [][2]string, mostVertices int) network {
	degrees := map[string]int{}
	for _, edge := range edges {
		degrees[edge[0]]++
		degrees[edge[1]]++
	}
	labels := slices.SortedFunc(maps.Keys(degrees), func(a, b string) int {
		return cmp.Or(cmp.Compare(degrees[b], degrees[a]), cmp.Compare(a, b))
	})
	n := network{labels: slices.Clone(labels[:min(len(labels), mostVertices)])}
	n.neighbours = make([][]int, len(n.labels))
	vertexOf := placesOf(n.labels)
	for _, edge := range edges {
		source, hasSource := vertexOf[edge[0]]
		target, hasTarget := vertexOf[edge[1]]
		if hasSource && hasTarget {
			n.edges = append(n.edges, [2]int{source, target})
			n.neighbours[source] = append(n.neighbours[source], target)
			n.neighbours[target] = append(n.neighbours[target], source)
		}
	}
	return n
}

// distances counts the edges between each two vertices, whatever their direction. Vertices with
// no path between them are a little farther apart than any others.
func (n network) distances() [][]float64 {
	distances := make([][]float64, len(n.labels))
	farthest := 0.0
	for from := range distances {
		distances[from] = n.distancesFrom(from)
		farthest = max(farthest, slices.Max(distances[from]))
	}
	for _, row := range distances {
		for to := range row {
			if row[to] < 0 {
				row[to] = farthest + 1
			}
		}
	}
	return distances
}

// distancesFrom has -1 for a vertex that cannot be reached.
func (n network) distancesFrom(start int) []float64 {
	distances := slices.Repeat([]float64{-1}, len(n.labels))
	distances[start] = 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range n.neighbours[queue[0]] {
			if distances[next] < 0 {
				distances[next] = distances[queue[0]] + 1
				queue = append(queue, next)
			}
		}
	}
	return distances
}
