package subnetwork

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// The tuned search looks only for local optima: subnetworks in which no edge can be swapped for one
// with a lower number. Every other subnetwork of the top n is one swap from another of the top n,
// so spreading from each ranked subnetwork to its neighbours finds the rest.
//
// An edge can be swapped out if it lies on a cycle or ends in a leaf. So once a branch passes over
// an edge at its nodes, every dearer edge must end up as a bridge between cheaper ones.

// none is above every edge's number.
const none = math.MaxInt32

// isRoot reports whether e can be the cheapest edge of a local optimum: none at its ends is cheaper.
func (t *template) isRoot(e int32) bool {
	return t.incident.Of(t.ends[e][0])[0] == e && t.incident.Of(t.ends[e][1])[0] == e
}

func (t *template) startProbable(m *pool.Meter, k int, best *ranking) {
	for e := int32(0); t.bound(Probable, k, e) < best.threshold(); e++ {
		if m.Spend(k); k > 1 && !t.isRoot(e) {
			continue
		}
		if edges := t.greedy(m, e, k); edges != nil {
			best.offer(t.costOf(edges), edges)
		}
	}
	t.spread(m, best)
}

// spread offers the neighbours of every ranked subnetwork, until none is new.
func (t *template) spread(m *pool.Meter, best *ranking) {
	for e := best.nextToSpread(); e != nil; e = best.nextToSpread() {
		t.swaps(m, e.edges, func(out, in int32) bool {
			cost := e.cost - t.weight[out] + t.weight[in]
			if cost >= best.threshold() {
				return false
			}
			m.Spend(40*len(e.edges) + len(best.entries)/8)
			best.offer(cost, swapped(e.edges, out, in))
			return true
		})
	}
}

func (t *template) probableSearch(k int) (roots []int32, _ func(*pool.Meter) rootSearch) {
	for e := range int32(len(t.ends)) {
		if k > 1 && t.isRoot(e) {
			roots = append(roots, e)
		}
	}
	return roots, func(m *pool.Meter) rootSearch {
		s := &optimumSearch{
			template: t, meter: m, k: k, lists: make([][]int32, k), taken: make([]bool, k),
			degree: make([]int32, t.nodes()), entry: make([]int32, t.nodes()), hops: make([]int32, t.nodes()), open: make([]bool, len(t.ends)),
		}
		return s.searchRoot
	}
}

// optimumSearch is one thread's branch and bound.
type optimumSearch struct {
	*template
	meter *pool.Meter
	k     int
	best  *draft

	edges, nodes []int32
	// degree counts a node's chosen edges, and entry is the one that brought it in.
	degree, entry []int32
	// open marks the edges that may still be chosen. lists holds them, ascending, for each depth.
	open  []bool
	lists [][]int32

	// hops is 1 more than a node's distance from the chosen ones, and 0 between uses.
	hops, queue []int32
	taken       []bool
}

// passed describes the edges at the chosen nodes that a branch has left out.
type passed struct {
	// cheapest is at the node at. elsewhere is the cheapest at any other node.
	cheapest, at, elsewhere int32
	// cycle is the dearest chosen edge known to lie on a cycle.
	cycle int32
}

func (p *passed) add(e, at int32) {
	switch {
	case at == p.at:
		p.cheapest = min(p.cheapest, e)
	case e < p.cheapest:
		p.cheapest, p.at, p.elsewhere = e, at, p.cheapest
	default:
		p.elsewhere = min(p.elsewhere, e)
	}
}

func (s *optimumSearch) searchRoot(root int32, best *draft) {
	s.best = best
	// No local optimum has a node with an edge cheaper than its root.
	allowed := func(v int32) bool { return s.incident.Of(v)[0] >= root }
	dearest := best.threshold() - s.cheapest(int(root), s.k-1)
	list := s.lists[0][:0]
	for e := root + 1; int(e) < len(s.ends) && s.weight[e] < dearest; e++ {
		if allowed(s.ends[e][0]) && allowed(s.ends[e][1]) {
			list, s.open[e] = append(list, e), true
		}
		s.meter.Spend(4)
	}
	s.lists[0] = list
	s.choose(root, 0, list, passed{none, -1, none, -1})
	for _, e := range list {
		s.open[e] = false
	}
}

// choose searches the branch that has e. It leaves s.open as it was for every edge of outer.
func (s *optimumSearch) choose(e int32, cost int64, outer []int32, p passed) {
	cost += s.weight[e]
	s.edges = append(s.edges, e)
	nodes := len(s.nodes)
	if s.closesCycle(e) {
		p.cycle = max(p.cycle, e)
	}
	for _, v := range s.ends[e] {
		if s.degree[v]++; s.degree[v] == 1 {
			s.nodes, s.entry[v] = append(s.nodes, v), e
		}
	}
	if len(s.edges) < s.k {
		s.branch(cost, outer, p)
		for _, f := range outer {
			s.open[f] = f != e
		}
	} else if cost < s.best.threshold() {
		s.best.own().offer(cost, s.edges)
		s.spread(s.meter, s.best.ranking)
	}
	for _, v := range s.ends[e] {
		s.degree[v]--
	}
	s.edges, s.nodes = s.edges[:len(s.edges)-1], s.nodes[:nodes]
}

func (s *optimumSearch) closesCycle(e int32) bool {
	from, to := s.ends[e][0], s.ends[e][1]
	return from == to || s.degree[from] > 0 && s.degree[to] > 0
}

// branch decides on one open edge after another: first with it, then without.
func (s *optimumSearch) branch(cost int64, outer []int32, p passed) {
	list := append(s.lists[len(s.edges)][:0], outer...)
	s.lists[len(s.edges)] = list
	for p.cycle < p.cheapest {
		if list = s.narrow(list, cost, p); len(list) == 0 {
			return
		}
		e, at := s.next(list, p)
		if e == none {
			return
		}
		s.open[e] = false
		s.choose(e, cost, list, p)
		p.add(e, at)
	}
}

// next returns the edge to decide on, and a chosen node that it is at. A leaf that must be extended
// comes first, since that soonest ends a hopeless branch.
func (s *optimumSearch) next(list []int32, p passed) (e, at int32) {
	for _, v := range slices.Backward(s.nodes) {
		if s.degree[v] == 1 && (s.entry[v] > p.elsewhere || s.entry[v] > p.cheapest && v != p.at) {
			if i := slices.IndexFunc(s.incident.Of(v), func(e int32) bool { return s.open[e] }); i >= 0 {
				return s.incident.Of(v)[i], v
			}
			return none, v
		}
	}
	for _, e := range list {
		for _, v := range s.ends[e] {
			if s.degree[v] > 0 {
				return e, v
			}
		}
	}
	return none, -1
}

// narrow closes the edges of list that no better local optimum in this branch has, and returns the
// rest, or none if there is no such optimum.
func (s *optimumSearch) narrow(list []int32, cost int64, p passed) []int32 {
	missing := s.k - len(s.edges)
	if len(list) == 0 {
		return nil
	}
	s.measureHops(missing, list[len(list)-1])
	s.meter.Spend(8*len(list) + 32)
	// An edge d hops away needs d others before it. Filling the missing places with the cheapest
	// edges that can stand in them gives a lower bound.
	taken := s.taken[:missing]
	clear(taken)
	slack, filled, dearest, kept := s.best.threshold()-cost, 0, int64(0), 0
	for _, e := range list {
		// An unreached end becomes the largest number.
		hops := min(uint32(s.hops[s.ends[e][0]]-1), uint32(s.hops[s.ends[e][1]]-1))
		if !s.open[e] || hops >= uint32(missing) || e > p.cheapest && s.closesCycle(e) || filled == missing && s.weight[e]-dearest >= slack {
			s.open[e] = false
			continue
		}
		list[kept] = e
		kept++
		if filled < missing {
			if free := slices.Index(taken[hops:], false); free >= 0 {
				taken[int(hops)+free], dearest = true, s.weight[e]
				slack -= dearest
				filled++
			}
		}
	}
	for _, v := range s.queue {
		s.hops[v] = 0
	}
	if filled < missing || slack <= 0 || list[0] > p.cheapest {
		return nil
	}
	return list[:kept]
}

// measureHops searches breadth first over the open edges, of which last is the dearest.
func (s *optimumSearch) measureHops(missing int, last int32) {
	queue := append(s.queue[:0], s.nodes...)
	for _, v := range queue {
		s.hops[v] = 1
	}
	for i := 0; i < len(queue) && int(s.hops[queue[i]]) < missing; i++ {
		v := queue[i]
		for _, e := range s.incident.Of(v) {
			if e > last {
				break
			}
			if s.open[e] {
				if w := s.other(e, v); s.hops[w] == 0 {
					s.hops[w], queue = s.hops[v]+1, append(queue, w)
				}
			}
		}
	}
	s.queue = queue
}
