package biclique

import (
	"slices"
	"sort"

	"github.com/bits-and-blooms/bitset"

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

func prepareReference(m *pool.Meter, p *problem, improved bool) preparedSearch {
	shared := reference{
		improved: improved,
		u:        mergeTwins(m, p.rows),
		v:        mergeTwins(m, p.columns),
	}
	for _, members := range shared.v.classes {
		neighbors := p.columns.Of(members[0])
		shared.neighbors = pool.Append(m, shared.neighbors, shared.u.classesIn(m, neighbors))
		m.Spend(4 * len(neighbors))
	}
	P := ascending(m, len(shared.v.classes))
	if improved {
		slices.SortStableFunc(P, func(a, b int32) int {
			m.Spend(10)
			return len(shared.neighbors[a]) - len(shared.neighbors[b])
		})
	}
	L := bitset.New(uint(len(shared.u.classes))).SetAll()
	return func(setOutput func(*reporter)) pool.Tree {
		newWorker := func(c *pool.Cursor) func() {
			r := shared
			r.reporter = newReporter(p, c, setOutput)
			c.Take(r.lastCallBytes())
			return func() {
				// An interrupted span leaves its path reserved.
				defer c.GiveBackTo(c.Held())
				// With twins merged, C is just {x} at the top, so each x can be tried on its own thread.
				for i := range c.Children(len(P)) {
					r.extend(L, nil, P[i], P[i+1:], P[:i])
				}
			}
		}
		return pool.Tree{NewWorker: newWorker}
	}
}

// lastCallBytes bounds the lists of the innermost call of extend. Each call that goes deeper reserves its own.
func (r *reference) lastCallBytes() int64 {
	// A column may be in P' with its size, and a row in L' and in the result. All lists grow by appending.
	const columnBytes, rowBytes = 16, 10
	return int64(columnBytes*len(r.v.classOf) + rowBytes*len(r.u.classOf))
}

// find is the paper's while loop.
func (r *reference) find(L *bitset.BitSet, R, P, Q []int32) {
	for len(P) > 0 {
		C := r.extend(L, R, P[0], P[1:], Q)
		Q = append(Q, C...)
		// C is in the order of P, so one pass removes it.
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
// L1, R1, P1 and Q1 are the paper's L', R', P' and Q'.
func (r *reference) extend(L *bitset.BitSet, R []int32, x int32, P, Q []int32) (C []int32) {
	// Observation 1: extend the biclique.
	R1 := append(slices.Clone(R), x)
	C = []int32{x}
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
		common := r.common(v, L1)
		switch {
		case common == len(members):
			return C
		case common > 0:
			Q1 = append(Q1, v)
		}
	}

	// sizes holds the number of neighbours in L' of each member of P', by which iMBEA sorts them.
	var sizes []int
	for _, v := range P {
		common := r.common(v, L1)
		switch {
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
			P1 = slices.Insert(P1, at, v)
			sizes = slices.Insert(sizes, at, common)
		}
	}

	columns := r.v.size(R1)
	if rows := r.u.size(members); r.record(rows, columns) {
		if r.listsRows {
			r.rowVertices = r.u.restore(members)
		}
		if r.listsColumns {
			r.columnVertices = r.v.restore(R1)
		}
		r.emit(rows, columns)
	}
	canGrow := len(P1) > 0 && columns < r.maxColumns
	if canGrow && columns+r.v.size(P1) >= r.minColumns {
		// Q' takes in P' as the loop goes on.
		held := int64(L1.Len()/8) + pool.SizeOf[int32](cap(R1)+cap(C)+cap(Q1)+2*cap(P1))
		r.cursor.Take(held)
		r.find(L1, R1, P1, Q1)
		r.cursor.Give(held)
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
