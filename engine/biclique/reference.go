package biclique

import (
	"slices"
	"sort"

	"github.com/bits-and-blooms/bitset"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// reference is biclique_find from Zhang et al., "On finding bicliques in bipartite graphs", BMC
// Bioinformatics 15:110 (2014). Its variables carry the paper's names, and improved switches on the
// starred lines. It reads neighbours from lists, not from the paper's |U|×|V| bitmap.
type reference struct {
	reporter
	improved bool
	u, v     twins
	// neighbors lists the classes of U that are adjacent to each class of V.
	neighbors [][]int32
}

// twins groups the vertices of one side that have the same, non-empty, neighbourhood.
type twins struct {
	classes [][]int32
	classOf []int32
}

func mergeTwins(m *pool.Meter, side graph.Adjacency) twins {
	t := twins{classOf: make([]int32, side.Len())}
	byHash := map[uint64][]int32{}
	for v := range int32(side.Len()) {
		list := side.Of(v)
		m.Spend(len(list) + 50)
		if len(list) == 0 {
			continue
		}
		hash := hashList(list)
		i := slices.IndexFunc(byHash[hash], func(class int32) bool { return slices.Equal(side.Of(t.classes[class][0]), list) })
		if i < 0 {
			i, byHash[hash] = len(byHash[hash]), append(byHash[hash], int32(len(t.classes)))
			t.classes = append(t.classes, nil)
		}
		class := byHash[hash][i]
		t.classOf[v], t.classes[class] = class, append(t.classes[class], v)
	}
	return t
}

func (t twins) size(classes []int32) int {
	size := 0
	for _, class := range classes {
		size += len(t.classes[class])
	}
	return size
}

func (t twins) restore(classes []int32) []int32 {
	var vertices []int32
	for _, class := range classes {
		vertices = append(vertices, t.classes[class]...)
	}
	slices.Sort(vertices)
	return vertices
}

func referenceTree(m *pool.Meter, p *problem, improved bool) planted {
	shared := reference{improved: improved, u: mergeTwins(m, p.rows), v: mergeTwins(m, p.columns)}
	P := make([]int32, len(shared.v.classes))
	for class, members := range shared.v.classes {
		var list []int32
		for _, u := range p.columns.Of(members[0]) {
			if own := shared.u.classOf[u]; shared.u.classes[own][0] == u {
				list = append(list, own)
			}
		}
		m.Spend(4 * p.columns.Degree(members[0]))
		P[class], shared.neighbors = int32(class), append(shared.neighbors, list)
	}
	if improved {
		slices.SortStableFunc(P, func(a, b int32) int {
			m.Spend(10)
			return len(shared.neighbors[a]) - len(shared.neighbors[b])
		})
	}
	L := bitset.New(uint(len(shared.u.classes))).SetAll()
	return func(equip func(*reporter)) pool.Tree {
		return pool.Tree{NewWorker: func(c *pool.Cursor) func() {
			r := shared
			r.reporter = newReporter(p, c, equip)
			return func() {
				// With twins merged, C is just {x} at the top, so each x can be tried on its own thread.
				for i := range c.Children(len(P)) {
					r.extend(L, nil, P[i], P[i+1:], P[:i])
				}
			}
		}}
	}
}

// find is the paper's while loop.
func (r *reference) find(L *bitset.BitSet, R, P, Q []int32) {
	for len(P) > 0 {
		C := r.extend(L, R, P[0], P[1:], Q)
		Q = append(Q, C...)
		P = slices.DeleteFunc(P, func(v int32) bool {
			if len(C) == 0 || v != C[0] {
				return false
			}
			C = C[1:]
			return true
		})
	}
}

// extend is the body of that loop for the candidate x. It returns C, in the order of P.
func (r *reference) extend(L *bitset.BitSet, R []int32, x int32, P, Q []int32) (C []int32) {
	// Observation 1: extend the biclique.
	R1, C := append(slices.Clone(R), x), []int32{x}
	L1 := bitset.New(L.Len())
	var members []int32
	for _, u := range r.neighbors[x] {
		if L.Test(uint(u)) {
			L1.Set(uint(u))
			members = append(members, u)
		}
	}
	if r.u.size(members) < r.minRows {
		return C
	}

	// Observations 2 and 4: a former candidate adjacent to all of L' ends the branch.
	var P1, Q1 []int32
	for _, v := range Q {
		switch common := r.common(v, L1); {
		case common == len(members):
			return C
		case common > 0:
			Q1 = append(Q1, v)
		}
	}

	var sizes []int
	for _, v := range P {
		switch common := r.common(v, L1); {
		case common == len(members):
			R1 = append(R1, v) // Observation 3: expand to maximal.
			if r.improved && r.common(v, L) == common {
				C = append(C, v) // Observation 5: v has no neighbour in L \ L'.
			}
		case common > 0:
			at := len(P1)
			if r.improved {
				at = sort.SearchInts(sizes, common+1)
			}
			P1, sizes = slices.Insert(P1, at, v), slices.Insert(sizes, at, common)
		}
	}

	columns := r.v.size(R1)
	if r.wanted(r.u.size(members), columns) {
		r.emit(r.u.restore(members), r.v.restore(R1))
	}
	if len(P1) > 0 && columns < r.maxColumns && columns+r.v.size(P1) >= r.minColumns {
		r.find(L1, R1, P1, Q1)
	}
	return C
}

// common returns the number of neighbours of v in L.
func (r *reference) common(v int32, L *bitset.BitSet) int {
	n := 0
	for _, u := range r.neighbors[v] {
		if L.Test(uint(u)) {
			n++
		}
	}
	r.cursor.Spend(len(r.neighbors[v]) + 4)
	return n
}
