package subnetwork

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// weightScale makes weights integers. MaxEdges of them fit an int64, and sums are exact.
const weightScale = 1 << 47

// template is the weighted union of a collection. Its edges are numbered from the most to the least
// frequent, so a lower number is never a higher weight.
type template struct {
	collection *graph.Collection
	// number is each edge's number in the collection.
	number []int32
	ends   [][2]int32
	count  []int32
	weight []int64
	// incident lists the edges at each node, cheapest first.
	incident graph.Adjacency
}

func newTemplate(m *pool.Meter, c *graph.Collection) *template {
	n, networks := c.Template.Size(), c.Networks.Len()
	t := &template{collection: c, number: make([]int32, n), ends: make([][2]int32, n), count: make([]int32, n), weight: make([]int64, n)}
	starts := make([]int32, networks+2)
	for edge := range int32(n) {
		starts[networks-c.Holders.Degree(edge)+1]++
	}
	for i := range networks {
		starts[i+1] += starts[i]
	}
	for edge, ends := range c.Ends() {
		count := c.Holders.Degree(int32(edge))
		e := starts[networks-count]
		starts[networks-count]++
		t.number[e], t.ends[e], t.count[e] = int32(edge), ends, int32(count)
		m.Spend(8)
	}
	var pairs graph.Pairs
	for e, ends := range t.ends {
		if e > 0 && t.count[e] == t.count[e-1] {
			t.weight[e] = t.weight[e-1]
		} else {
			t.weight[e] = scaledLog(networks) - scaledLog(int(t.count[e]))
		}
		pairs.Add(ends[0], int32(e))
		pairs.Add(ends[1], int32(e))
		m.Spend(8)
	}
	var err error
	t.incident, _, err = pairs.Index(m.Context(), c.Nodes.Len(), n)
	m.Check(err)
	return t
}

// scaledLog rounds the logarithm of each prime factor, and not that of n. Equal products, such as
// 2×6 and 3×4, then have exactly equal sums, and rounding cannot break a tie.
func scaledLog(n int) (sum int64) {
	for p := 2; n > 1; p++ {
		if p*p > n {
			p = n
		}
		for ; n%p == 0; n /= p {
			sum += int64(math.Round(math.Log(float64(p)) * weightScale))
		}
	}
	return sum
}

func (t *template) nodes() int { return t.incident.Len() }

// other returns the end of e that is not v, or v for a loop.
func (t *template) other(e, v int32) int32 { return t.ends[e][0] ^ t.ends[e][1] ^ v }

func (t *template) costOf(edges []int32) (cost int64) {
	for _, e := range edges {
		cost += t.weight[e]
	}
	return cost
}

// cheapest returns the cost of the k edges from first on.
func (t *template) cheapest(first, k int) (cost int64) {
	for _, weight := range t.weight[first : first+k] {
		cost += weight
	}
	return cost
}

// numbers writes the collection's numbers of the edges to dst, in ascending order.
func (t *template) numbers(dst, edges []int32) []int32 {
	dst = dst[:0]
	for _, e := range edges {
		dst = append(dst, t.number[e])
	}
	slices.Sort(dst)
	return dst
}

// greedy grows a subnetwork from one edge by the cheapest edge at its nodes, as Hasan et al. do for
// their upper bound. It returns nil if the edge's component has fewer than k.
func (t *template) greedy(m *pool.Meter, first int32, k int) []int32 {
	edges := []int32{first}
	var nodes []int32
	var unused [][]int32
	for e := first; len(edges) < k; edges = append(edges, e) {
		for _, v := range t.ends[e] {
			if !slices.Contains(nodes, v) {
				nodes, unused = append(nodes, v), append(unused, t.incident.Of(v))
			}
		}
		e = math.MaxInt32
		for i, list := range unused {
			for len(list) > 0 && list[0] < e && slices.Contains(edges, list[0]) {
				list = list[1:]
			}
			if unused[i] = list; len(list) > 0 {
				e = min(e, list[0])
			}
		}
		if m.Spend(8 * len(edges)); e == math.MaxInt32 {
			return nil
		}
	}
	return edges
}

// swaps visits the connected subnetworks that differ from edges in one edge. At each node it offers
// the edges to put in cheapest first, and moves on when visit returns false. visit may call swapped.
func (t *template) swaps(m *pool.Meter, edges []int32, visit func(out, in int32) bool) {
	at := map[int32][]int32{}
	var nodes []int32
	for _, e := range edges {
		for _, v := range t.ends[e] {
			if at[v] == nil {
				nodes = append(nodes, v)
			}
			at[v] = append(at[v], e)
		}
	}
	bridges := t.bridges(at, nodes[0])
	for _, out := range slices.Backward(edges) {
		leaf := int32(-1)
		for _, v := range t.ends[out] {
			if len(at[v]) == 1 && len(edges) > 1 {
				leaf = v
			}
		}
		if bridges[out] && leaf < 0 && len(edges) > 1 {
			continue
		}
		for _, v := range nodes {
			for _, in := range t.incident.Of(v) {
				m.Spend(16)
				if _, present := slices.BinarySearch(edges, in); v == leaf || !present && !visit(out, in) {
					break
				}
			}
		}
	}
}

// bridges marks the edges of a small connected graph that lie on no cycle.
func (t *template) bridges(at map[int32][]int32, root int32) map[int32]bool {
	bridges, depths := map[int32]bool{}, map[int32]int{}
	var highest func(v, through int32, depth int) int
	highest = func(v, through int32, depth int) int {
		depths[v] = depth
		reached := depth
		for _, e := range at[v] {
			if known := depths[t.other(e, v)]; known == 0 {
				reached = min(reached, highest(t.other(e, v), e, depth+1))
			} else if e != through {
				reached = min(reached, known)
			}
		}
		bridges[through] = reached == depth
		return reached
	}
	highest(root, -1, 1)
	return bridges
}

func swapped(edges []int32, out, in int32) []int32 {
	edges = slices.Clone(edges)
	edges[slices.Index(edges, out)] = in
	slices.Sort(edges)
	return edges
}
