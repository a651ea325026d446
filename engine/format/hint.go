package format

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/graph"
)

// comparedLabels is how many labels of the smaller side are looked for on the other.
const comparedLabels = 256

// looksLikeOneNetwork reports whether an edge list's two columns share most of their labels.
func looksLikeOneNetwork(g *graph.Bipartite) bool {
	smaller, larger := g.Left.Labels, g.Right.Labels
	if smaller.Len() > larger.Len() {
		smaller, larger = larger, smaller
	}
	if smaller.Len() < 2 || areNumberedApart(smaller, larger) {
		return false
	}
	compared := map[string]bool{}
	for v := 0; v < smaller.Len(); v += smaller.Len()/comparedLabels + 1 {
		compared[smaller.At(int32(v))] = true
	}
	shared, _ := countLabels(larger, func(v int32) bool { return compared[larger.At(v)] })
	return 2*shared > len(compared)
}

// areNumberedApart recognises a bipartite graph in which each side has its own run of numbers. The
// columns of a numbered network have gaps, or else the same nodes.
func areNumberedApart(smaller, larger graph.Labels) bool {
	return smaller.Len() != larger.Len() && isRunOfNumbers(smaller) && isRunOfNumbers(larger)
}

// isRunOfNumbers allows a few gaps, for vertices that have no edge.
func isRunOfNumbers(labels graph.Labels) bool {
	highest := labels.Len() + labels.Len()/50
	for v := range int32(labels.Len()) {
		number, err := strconv.Atoi(labels.At(v))
		if err != nil || number < 0 || number > highest {
			return false
		}
	}
	return true
}
