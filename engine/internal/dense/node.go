package dense

import "github.com/graphseam/graphseam/engine/internal/pool"

// The sets that a node has for each side, in the order in which they are stored. After these come k
// more: for j from 1 to k, the vertices that miss j or more chosen ones.
const (
	chosenSet = iota
	// liveSet holds the chosen vertices and the candidates.
	liveSet
	excludedSet
	fixedSets
)

// node is a state of a search. Every candidate and excluded vertex can be added to the chosen ones.
type node struct {
	*problem
	// sets holds the sets of both sides, so that one copy makes a child. A side's begin at its offset.
	sets   []uint64
	offset [2]int
	// least is the smallest size of each side that is still of interest.
	least [2]int
	// missingBudget is the number of edges that may still be missing.
	missingBudget int
	// own is this node's problem if it has renumbered its vertices.
	own problem
}

func (n *node) set(side, index int) set {
	width := n.words[side]
	return n.sets[n.offset[side]+index*width:][:width]
}

func (n *node) chosen(side int) set   { return n.set(side, chosenSet) }
func (n *node) live(side int) set     { return n.set(side, liveSet) }
func (n *node) excluded(side int) set { return n.set(side, excludedSet) }

// missing returns the vertices of a side that miss j or more chosen ones, for j from 1 to k.
func (n *node) missing(side, j int) set { return n.set(side, fixedSets-1+j) }

func (n *node) ownsProblem() bool { return n.problem == &n.own }

// allocateSets gives the node empty sets that fit its problem.
func (n *node) allocateSets(m *pool.Meter, k int) {
	n.offset[1] = (fixedSets + k) * n.words[0]
	n.sets = zeroed(m, n.sets, (fixedSets+k)*(n.words[0]+n.words[1]))
}

// keepOnly drops the vertices of a side that are neither chosen nor in allowed.
func (n *node) keepOnly(side int, allowed set) {
	chosen := n.chosen(side)
	live := n.live(side)
	excluded := n.excluded(side)
	for i, word := range allowed {
		live[i] &= word | chosen[i]
		excluded[i] &= word
	}
}

// dropOverBudget drops the vertices that miss more chosen ones than the budget has left, which must
// be less than k.
func (n *node) dropOverBudget() {
	for side := range 2 {
		chosen := n.chosen(side)
		live := n.live(side)
		excluded := n.excluded(side)
		for i, word := range n.missing(side, n.missingBudget+1) {
			live[i] &^= word &^ chosen[i]
			excluded[i] &^= word
		}
	}
}

func (n *node) anyLiveTwins() bool {
	if !n.hasTwins {
		return false
	}
	for v := range n.live(0).all() {
		if twin := n.twin[0][v]; twin >= 0 && n.live(1).has(int(twin)) {
			return true
		}
	}
	return false
}
