package subnetwork

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// eachSwap visits the connected subnetworks that differ in one edge from edges, which ascend. At each
// node it offers the edges to put in cheapest first, and moves on when visit returns false.
func (t *template) eachSwap(m *pool.Meter, edges []int32, visit func(out, in int32) bool) {
	edgesAt := map[int32][]int32{}
	var nodes []int32
	for _, e := range edges {
		for _, v := range t.ends[e] {
			if edgesAt[v] == nil {
				nodes = append(nodes, v)
			}
			edgesAt[v] = append(edgesAt[v], e)
		}
	}
	isBridge := t.bridges(edgesAt, nodes[0])
	for _, out := range slices.Backward(edges) {
		// leaf is the node that goes with the edge.
		leaf := int32(noNode)
		if len(edges) > 1 {
			for _, v := range t.ends[out] {
				if len(edgesAt[v]) == 1 {
					leaf = v
				}
			}
			if isBridge[out] && leaf == noNode {
				// The rest would fall in two.
				continue
			}
		}
		for _, v := range nodes {
			for _, in := range t.incident.Of(v) {
				m.Spend(16)
				if v == leaf {
					break
				}
				_, present := slices.BinarySearch(edges, in)
				if !present && !visit(out, in) {
					break
				}
			}
		}
	}
}

// bridges marks the edges of a small connected graph that lie on no cycle.
func (t *template) bridges(edgesAt map[int32][]int32, root int32) map[int32]bool {
	isBridge := map[int32]bool{}
	depths := map[int32]int{}
	// visit searches depth first, and returns the least depth that an edge from v's subtree reaches.
	var visit func(v, parentEdge int32, depth int) int
	visit = func(v, parentEdge int32, depth int) int {
		depths[v] = depth
		reached := depth
		for _, e := range edgesAt[v] {
			w := t.otherEnd(e, v)
			if known := depths[w]; known == 0 {
				reached = min(reached, visit(w, e, depth+1))
			} else if e != parentEdge {
				reached = min(reached, known)
			}
		}
		isBridge[parentEdge] = reached == depth
		return reached
	}
	visit(root, noEdge, 1)
	return isBridge
}

// swapped returns an ascending copy of the edges, with one replaced.
func swapped(edges []int32, out, in int32) []int32 {
	edges = slices.Clone(edges)
	edges[slices.Index(edges, out)] = in
	slices.Sort(edges)
	return edges
}
