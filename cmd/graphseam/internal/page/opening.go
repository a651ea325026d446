package page

import (
	"cmp"
	"slices"
)

const (
	// mostShownWhole is the size of the largest hierarchy that opens with all its nodes.
	mostShownWhole = 60
	mostBatches    = 8
	bestPerBatch   = 14
	// joinsPerBatch is for each direction.
	joinsPerBatch = 5
)

// openingBatches chooses the nodes that a hierarchy shows first. The best by cover overlap little, so
// they are seldom related. Each batch therefore adds common ancestors and descendants that join them.
func openingBatches(nodes *Nodes) [][]int {
	if nodes.count() <= mostShownWhole {
		return [][]int{bestByCover(&nodes.sets, &nodes.members, nodes.count())}
	}
	allBest := bestByCover(&nodes.sets, &nodes.members, mostBatches*bestPerBatch)
	directions := []*joiner{{nodes: nodes, next: nodes.parents()}, {nodes: nodes, next: nodes.children}}

	var batches [][]int
	isShown := make([]bool, nodes.count())
	for best := range slices.Chunk(allBest, bestPerBatch) {
		chosen := slices.Clone(best)
		for _, direction := range directions {
			chosen = append(chosen, direction.join(best)...)
		}
		var batch []int
		for _, id := range chosen {
			if !isShown[id] {
				isShown[id] = true
				batch = append(batch, id)
			}
		}
		if len(batch) > 0 {
			batches = append(batches, batch)
		}
	}
	return batches
}

// joiner finds the common relatives of nodes in one direction.
type joiner struct {
	nodes *Nodes
	// next has each node's parents, or each node's children.
	next [][]int
	// unjoined has, for each of the best nodes that nothing joins yet, its relatives in ascending order.
	unjoined [][]int
}

// join returns the relatives that join the most of these nodes, and of earlier ones that are still alone.
func (j *joiner) join(best []int) (joins []int) {
	for _, id := range best {
		j.unjoined = append(j.unjoined, j.relativesOf(id))
	}
	for range joinsPerBatch {
		relative, joined := j.commonestRelative()
		if joined < 2 {
			break
		}
		joins = append(joins, relative)
		j.unjoined = slices.DeleteFunc(j.unjoined, func(relatives []int) bool {
			_, isJoined := slices.BinarySearch(relatives, relative)
			return isJoined
		})
	}
	return joins
}

func (j *joiner) relativesOf(id int) []int {
	isFound := make([]bool, j.nodes.count())
	found := []int{id}
	for i := 0; i < len(found); i++ {
		for _, relative := range j.next[found[i]] {
			if !isFound[relative] {
				isFound[relative] = true
				found = append(found, relative)
			}
		}
	}
	relatives := found[1:]
	slices.Sort(relatives)
	return relatives
}

// commonestRelative breaks a tie by the number of edges.
func (j *joiner) commonestRelative() (commonest, joined int) {
	counts := make([]int, j.nodes.count())
	for _, relatives := range j.unjoined {
		for _, relative := range relatives {
			counts[relative]++
		}
	}
	for id, count := range counts {
		if cmp.Or(count-counts[commonest], j.nodes.edgesOf(id)-j.nodes.edgesOf(commonest)) > 0 {
			commonest = id
		}
	}
	return commonest, counts[commonest]
}
