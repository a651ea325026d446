package subnetwork

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

const (
	// weightScale makes weights integers. MaxEdges of them fit an int64, and sums are exact.
	weightScale = 1 << 47
	// noEdge is above every edge's number.
	noEdge = math.MaxInt32
	noNode = -1
)

// template is the weighted union of a collection. Its edges are numbered by ascending weight, which
// without a Contrast is from the most to the least frequent. Of two edges, the cheaper is the one with
// the lower number.
type template struct {
	collection *graph.Collection
	// number is each edge's number in the collection.
	number []int32
	ends   [][2]int32
	// count is the number of networks that have each edge.
	count  []int32
	weight []int64
	// incident lists the edges at each node, cheapest first.
	incident graph.Adjacency
}

func newTemplate(m *pool.Meter, c *graph.Collection) *template {
	t := weighEdges(m, c)
	t.indexEdges(m)
	return t
}

func blankTemplate(m *pool.Meter, c *graph.Collection, edges int) *template {
	return &template{
		collection: c,
		number:     pool.Make[int32](m, edges),
		ends:       pool.Make[[2]int32](m, edges),
		count:      pool.Make[int32](m, edges),
		weight:     pool.Make[int64](m, edges),
	}
}

// weighEdges returns the template without its incident lists.
func weighEdges(m *pool.Meter, c *graph.Collection) *template {
	t := blankTemplate(m, c, c.Template.Size())
	t.sortEdges(m)
	for e, count := range t.count {
		if e > 0 && count == t.count[e-1] {
			t.weight[e] = t.weight[e-1]
		} else {
			t.weight[e] = scaledLog(c.Networks.Len()) - scaledLog(int(count))
		}
		m.Spend(2)
	}
	return t
}

// subset returns the template of some edges, which must come by ascending weight.
func (t *template) subset(m *pool.Meter, edges []int32) *template {
	part := blankTemplate(m, t.collection, len(edges))
	for i, e := range edges {
		part.number[i] = t.number[e]
		part.ends[i] = t.ends[e]
		part.count[i] = t.count[e]
		part.weight[i] = t.weight[e]
		m.Spend(8)
	}
	part.indexEdges(m)
	return part
}

// indexEdges fills in incident.
func (t *template) indexEdges(m *pool.Meter) {
	nodes := t.collection.Nodes.Len()
	edges := len(t.ends)
	before := m.Held()
	m.Take(pool.IndexBytes(2*edges, nodes+edges))
	var incidences graph.Pairs
	for e, ends := range t.ends {
		incidences.Add(ends[0], int32(e))
		incidences.Add(ends[1], int32(e))
		m.Spend(8)
	}
	incident, _, err := incidences.Index(m.Context(), nodes, edges)
	m.Check(err)
	t.incident = incident
	starts, items := incident.Flat()
	m.GiveBackTo(before + pool.Bytes(starts) + pool.Bytes(items))
}

// sortEdges fills in number, ends and count, by a counting sort on the networks that lack each edge.
func (t *template) sortEdges(m *pool.Meter) {
	c := t.collection
	networks := c.Networks.Len()
	defer m.GiveBackTo(m.Held())
	starts := pool.Make[int32](m, networks+2)
	for edge := range int32(c.Template.Size()) {
		starts[networks-c.Holders.Degree(edge)+1]++
	}
	for i := range networks {
		starts[i+1] += starts[i]
	}
	m.Take(pool.Bytes(t.ends))
	for edge, ends := range c.Ends() {
		count := c.Holders.Degree(int32(edge))
		e := starts[networks-count]
		starts[networks-count]++
		t.number[e] = int32(edge)
		t.ends[e] = ends
		t.count[e] = int32(count)
		m.Spend(8)
	}
}

// scaledLog rounds the logarithm of each prime factor, and not that of n. Equal products, such as
// 2×6 and 3×4, then have exactly equal sums, and rounding cannot break a tie.
func scaledLog(n int) (sum int64) {
	for p := 2; n > 1; p++ {
		if p*p > n {
			// What is left is prime.
			p = n
		}
		for n%p == 0 {
			sum += int64(math.Round(math.Log(float64(p)) * weightScale))
			n /= p
		}
	}
	return sum
}

func (t *template) nodeCount() int { return t.incident.Len() }

// otherEnd returns the end of e that is not v, or v for a loop.
func (t *template) otherEnd(e, v int32) int32 { return t.ends[e][0] ^ t.ends[e][1] ^ v }

func (t *template) costOf(edges []int32) (cost int64) {
	for _, e := range edges {
		cost += t.weight[e]
	}
	return cost
}

// costOfRun returns the cost of the k edges from first on.
func (t *template) costOfRun(first, k int) (cost int64) {
	for _, weight := range t.weight[first : first+k] {
		cost += weight
	}
	return cost
}

// collectionNumbers overwrites dst with the collection's numbers of the edges, ascending.
func (t *template) collectionNumbers(dst, edges []int32) []int32 {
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
	// unused holds, for each of the nodes, its edges from the cheapest that may still be free.
	var unused [][]int32
	for len(edges) < k {
		newest := edges[len(edges)-1]
		for _, v := range t.ends[newest] {
			if !slices.Contains(nodes, v) {
				nodes = append(nodes, v)
				unused = append(unused, t.incident.Of(v))
			}
		}
		next := int32(noEdge)
		for i, list := range unused {
			for len(list) > 0 && list[0] < next && slices.Contains(edges, list[0]) {
				list = list[1:]
			}
			unused[i] = list
			if len(list) > 0 {
				next = min(next, list[0])
			}
		}
		m.Spend(8 * len(edges))
		if next == noEdge {
			return nil
		}
		edges = append(edges, next)
	}
	return edges
}
