package page

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/client"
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
func openingBatches(nodes []client.HierarchyNode, sets, members *side) [][]int {
	if len(nodes) <= mostShownWhole {
		return [][]int{bestByCover(sets, members, len(nodes))}
	}
	parents := make([][]int, len(nodes))
	children := make([][]int, len(nodes))
	for id, node := range nodes {
		children[id] = node.Children
		for _, child := range node.Children {
			parents[child] = append(parents[child], id)
		}
	}
	directions := []*joiner{{nodes: nodes, next: parents}, {nodes: nodes, next: children}}

	var batches [][]int
	isShown := make([]bool, len(nodes))
	for best := range slices.Chunk(bestByCover(sets, members, mostBatches*bestPerBatch), bestPerBatch) {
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
	nodes []client.HierarchyNode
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
	isFound := make([]bool, len(j.nodes))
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
	counts := make([]int, len(j.nodes))
	for _, relatives := range j.unjoined {
		for _, relative := range relatives {
			counts[relative]++
		}
	}
	for id, count := range counts {
		if cmp.Or(count-counts[commonest], j.edgesOf(id)-j.edgesOf(commonest)) > 0 {
			commonest = id
		}
	}
	return commonest, counts[commonest]
}

func (j *joiner) edgesOf(id int) int { return len(j.nodes[id].Left) * len(j.nodes[id].Right) }
