package graph

import (
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
)

const (
	// shortList is the longest list that is sorted faster than it is transposed in a large graph.
	shortList = 24
	// cachedLists is the most lists that a transposition can fill without missing the cache.
	cachedLists = 1 << 18
)

// sortsFasterInPlace reports whether sorting each list beats transposing twice.
func (a Adjacency) sortsFasterInPlace(b *budget.Budget) bool {
	if a.Len() <= cachedLists {
		return false
	}
	inLongLists := 0
	for v := int32(0); int(v) < a.Len() && b.Spend(1); v++ {
		degree := a.Degree(v)
		if degree > checkInterval {
			// Sorting it could not be cancelled in time.
			return false
		}
		if degree > shortList {
			inLongLists += degree
		}
	}
	return inLongLists < a.Size()/2
}

func (a Adjacency) sortLists(b *budget.Budget) {
	const workPerItem = 16
	for v := int32(0); int(v) < a.Len() && b.Spend(workPerItem*a.Degree(v)+1); v++ {
		slices.Sort(a.Of(v))
	}
}
