package subnetwork

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// optimumSearch is one thread's branch and bound for the local optima that probable.go describes.
//
// An edge can be swapped out if it lies on a cycle or ends in a leaf. So once a branch skips an edge
// at its nodes, every costlier edge must end up as a bridge between cheaper ones.
type optimumSearch struct {
	*template
	meter *pool.Meter
	k     int
	best  *lazyCopy

	// edges and nodes are those chosen so far.
	edges, nodes []int32
	// degree counts a node's chosen edges, and firstEdge is the one that brought it in.
	degree, firstEdge []int32
	// open marks the edges that may still be chosen. openAt lists them, ascending, for each depth.
	open   []bool
	openAt [][]int32

	// hops is 1 more than a node's distance from the chosen ones, and 0 between uses. queue lists the
	// nodes at which it is set.
	hops, queue []int32
	// slotTaken serves prune.
	slotTaken []bool
}

// skipped describes the edges at the chosen nodes that a branch has left out.
type skipped struct {
	// cheapest is at node. cheapestElsewhere is the cheapest at any other node.
	cheapest, node, cheapestElsewhere int32
	// costliestOnCycle is the costliest chosen edge known to lie on a cycle, or -1.
	costliestOnCycle int32
}

func (s *skipped) add(e, node int32) {
	switch {
	case node == s.node:
		s.cheapest = min(s.cheapest, e)
	case e < s.cheapest:
		s.cheapestElsewhere = s.cheapest
		s.cheapest = e
		s.node = node
	default:
		s.cheapestElsewhere = min(s.cheapestElsewhere, e)
	}
}

// canReplace reports whether a skipped edge is cheaper than e, and would stay attached without e and
// its leaf.
func (s *skipped) canReplace(e, leaf int32) bool {
	return e > s.cheapestElsewhere || (e > s.cheapest && leaf != s.node)
}

func (t *template) newOptimumSearch(m *pool.Meter, k int) *optimumSearch {
	nodes := t.nodeCount()
	return &optimumSearch{
		template:  t,
		meter:     m,
		k:         k,
		degree:    pool.Make[int32](m, nodes),
		firstEdge: pool.Make[int32](m, nodes),
		open:      pool.Make[bool](m, len(t.ends)),
		openAt:    pool.Make[[]int32](m, k),
		hops:      pool.Make[int32](m, nodes),
		queue:     pool.Make[int32](m, nodes)[:0],
		slotTaken: pool.Make[bool](m, k),
	}
}

func (s *optimumSearch) searchRoot(root int32, best *lazyCopy) {
	s.best = best
	// No local optimum has a node with an edge cheaper than its root.
	allowed := func(v int32) bool { return s.incident.Of(v)[0] >= root }
	tooCostly := best.threshold() - s.costOfRun(int(root), s.k-1)
	list := s.openAt[0][:0]
	for e := root + 1; int(e) < len(s.ends) && s.weight[e] < tooCostly; e++ {
		if allowed(s.ends[e][0]) && allowed(s.ends[e][1]) {
			list = append(pool.Grow(s.meter, list, 1), e)
			s.open[e] = true
		}
		s.meter.Spend(4)
	}
	s.openAt[0] = list
	nothingSkipped := skipped{
		cheapest:          noEdge,
		node:              noNode,
		cheapestElsewhere: noEdge,
		costliestOnCycle:  -1,
	}
	s.choose(root, 0, list, nothingSkipped)
	for _, e := range list {
		s.open[e] = false
	}
}

// choose searches the branch that has e. It leaves s.open as it was for every edge of parentList.
func (s *optimumSearch) choose(e int32, cost int64, parentList []int32, skips skipped) {
	cost += s.weight[e]
	s.edges = append(s.edges, e)
	oldNodes := len(s.nodes)
	if s.closesCycle(e) {
		skips.costliestOnCycle = max(skips.costliestOnCycle, e)
	}
	for _, v := range s.ends[e] {
		s.degree[v]++
		if s.degree[v] == 1 {
			s.nodes = append(s.nodes, v)
			s.firstEdge[v] = e
		}
	}
	if len(s.edges) < s.k {
		s.branch(cost, parentList, skips)
		for _, f := range parentList {
			s.open[f] = f != e
		}
	} else if cost < s.best.threshold() {
		best := s.best.writable(s.meter)
		best.offer(s.meter, cost, s.edges)
		s.offerNeighbors(s.meter, best)
	}
	for _, v := range s.ends[e] {
		s.degree[v]--
	}
	s.edges = s.edges[:len(s.edges)-1]
	s.nodes = s.nodes[:oldNodes]
}

func (s *optimumSearch) closesCycle(e int32) bool {
	from, to := s.ends[e][0], s.ends[e][1]
	return from == to || (s.degree[from] > 0 && s.degree[to] > 0)
}

// branch decides on one open edge after another: first with it, then without.
func (s *optimumSearch) branch(cost int64, parentList []int32, skips skipped) {
	depth := len(s.edges)
	list := pool.Grow(s.meter, s.openAt[depth][:0], len(parentList))[:len(parentList)]
	copy(list, parentList)
	s.openAt[depth] = list
	for skips.costliestOnCycle < skips.cheapest {
		list = s.prune(list, cost, skips)
		if len(list) == 0 {
			return
		}
		e, node := s.nextEdge(list, skips)
		if e == noEdge {
			return
		}
		s.open[e] = false
		s.choose(e, cost, list, skips)
		skips.add(e, node)
	}
}

// nextEdge returns the edge to decide on, or noEdge, and a chosen node that it is at. A leaf that must
// be extended comes first, since that soonest ends a hopeless branch.
func (s *optimumSearch) nextEdge(list []int32, skips skipped) (edge, node int32) {
	for _, v := range slices.Backward(s.nodes) {
		if s.degree[v] == 1 && skips.canReplace(s.firstEdge[v], v) {
			return s.cheapestOpenAt(v), v
		}
	}
	for _, e := range list {
		for _, v := range s.ends[e] {
			if s.degree[v] > 0 {
				return e, v
			}
		}
	}
	return noEdge, noNode
}

func (s *optimumSearch) cheapestOpenAt(v int32) int32 {
	for _, e := range s.incident.Of(v) {
		if s.open[e] {
			return e
		}
	}
	return noEdge
}

// prune closes the edges of list that no better local optimum in this branch has, and returns the
// rest, in place. It returns nil if there is no such optimum.
func (s *optimumSearch) prune(list []int32, cost int64, skips skipped) []int32 {
	if len(list) == 0 {
		return nil
	}
	slots := s.k - len(s.edges)
	s.measureHops(slots, list[len(list)-1])
	s.meter.Spend(8*len(list) + 32)
	// There is a slot for each edge still to be chosen. An edge d hops away needs d others before it.
	// Filling the slots with the cheapest edges that can stand in them gives a lower bound.
	taken := s.slotTaken[:slots]
	clear(taken)
	filled := 0
	// slack is what the threshold leaves after the filled slots, and costliest the last one's weight.
	slack := s.best.threshold() - cost
	var costliest int64
	kept := 0
	for _, e := range list {
		// An unreached end becomes the largest number.
		hops := min(uint32(s.hops[s.ends[e][0]]-1), uint32(s.hops[s.ends[e][1]]-1))
		switch {
		case !s.open[e]:
			continue
		case hops >= uint32(slots), // It is out of reach.
			e > skips.cheapest && s.closesCycle(e),            // A skipped edge could replace it.
			filled == slots && s.weight[e]-costliest >= slack: // It costs too much, even in place of the costliest.
			s.open[e] = false
			continue
		}
		list[kept] = e
		kept++
		if filled == slots {
			continue
		}
		if free := slices.Index(taken[hops:], false); free >= 0 {
			taken[int(hops)+free] = true
			costliest = s.weight[e]
			slack -= costliest
			filled++
		}
	}
	for _, v := range s.queue {
		s.hops[v] = 0
	}
	if filled < slots || slack <= 0 {
		return nil
	}
	// The new edges cannot all be bridges between others, so one must be cheaper than all skipped ones.
	if list[0] > skips.cheapest {
		return nil
	}
	return list[:kept]
}

// measureHops searches breadth first over the open edges, of which none is above last. It goes only as
// far as the given number of slots can reach.
func (s *optimumSearch) measureHops(slots int, last int32) {
	queue := append(s.queue[:0], s.nodes...)
	for _, v := range queue {
		s.hops[v] = 1
	}
	for i := 0; i < len(queue) && int(s.hops[queue[i]]) < slots; i++ {
		v := queue[i]
		for _, e := range s.incident.Of(v) {
			if e > last {
				break
			}
			if !s.open[e] {
				continue
			}
			if w := s.otherEnd(e, v); s.hops[w] == 0 {
				s.hops[w] = s.hops[v] + 1
				queue = append(queue, w)
			}
		}
	}
	s.queue = queue
}
