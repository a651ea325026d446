package page

import (
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/client"
)

// Nodes collects a hierarchy for its page. It keeps numbers in place of labels, to save memory.
type Nodes struct {
	sets, members side
	levels        []int
	children      [][]int
}

// Add takes the next node. Parents come first; any other order would surface as a blank page.
func (n *Nodes) Add(node client.HierarchyNode) error {
	if node.ID != n.count() {
		return fmt.Errorf("node at index %d has ID %d", n.count(), node.ID)
	}
	for _, child := range node.Children {
		if child <= node.ID {
			return fmt.Errorf("child %d of node %d is not a later node", child, node.ID)
		}
	}
	n.sets.add(node.Left)
	n.members.add(node.Right)
	n.levels = append(n.levels, node.Level)
	n.children = append(n.children, slices.Clone(node.Children))
	return nil
}

func (n *Nodes) count() int { return len(n.levels) }

func (n *Nodes) edgesOf(id int) int { return len(n.sets.lists[id]) * len(n.members.lists[id]) }

// dropLooseArcs drops the arcs to the last nodes, if a limit has left those out.
func (n *Nodes) dropLooseArcs() {
	isLeftOut := func(child int) bool { return child >= n.count() }
	for id, children := range n.children {
		n.children[id] = slices.DeleteFunc(children, isLeftOut)
	}
}

func (n *Nodes) parents() [][]int {
	parents := make([][]int, n.count())
	for id, children := range n.children {
		for _, child := range children {
			parents[child] = append(parents[child], id)
		}
	}
	return parents
}

func (n *Nodes) encodeChildren() (encoded encodedLists) {
	var list []uint32
	for _, children := range n.children {
		list = list[:0]
		for _, child := range children {
			list = append(list, uint32(child))
		}
		encoded.add(list)
	}
	return encoded
}
