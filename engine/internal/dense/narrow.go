package dense

import "math/bits"

// Nearly all of an enumeration's nodes have at most 64 vertices a side. This is the search of
// enumerate.go again for those, on single words.

// narrowMissing is the highest k that a narrow node has room for.
const narrowMissing = 3

// narrow is a node whose sets are words.
type narrow struct {
	chosen, live, excluded [2]uint64
	// missing[s][j-1] holds the vertices that miss j or more chosen ones.
	missing [2][narrowMissing + 1]uint64
	spare   int
}

// narrowProblem is what the narrow nodes under one node share.
type narrowProblem struct {
	*problem
	// rows holds each vertex's neighbours, and twins its twin, as sets of the other side.
	rows, twins [2][64]uint64
	least       [2]int
}

func lowest(word uint64) int { return bits.TrailingZeros64(word) & 63 }

func (e *Enumerator) visitAsNarrow(n *node) {
	p, w := &e.narrow, narrow{spare: n.spare}
	p.problem, p.least = n.problem, n.least
	for s := range 2 {
		copy(p.rows[s][:], n.matrix[s])
		for v, twin := range n.twin[s] {
			p.twins[s][v] = 1 << uint32(twin)
		}
		w.chosen[s], w.live[s], w.excluded[s] = n.chosen(s)[0], n.live(s)[0], n.excluded(s)[0]
		for j := range e.k {
			w.missing[s][j] = n.missing(s, j+1)[0]
		}
	}
	e.visitNarrow(&w)
}

func (e *Enumerator) chooseNarrow(w *narrow, s, v int) {
	p, k := &e.narrow, e.k
	s, t, v := s&1, ^s&1, v&63
	row, missing := p.rows[s][v], &w.missing[t]
	w.chosen[s] |= 1 << v
	allowed := [2]uint64{^uint64(0), ^uint64(0)}
	allowed[t] = (row | ^missing[(k-1)&3]) &^ p.twins[s][v]
	for j := k - 1; j > 0; j-- {
		missing[j&3] |= missing[(j-1)&3] &^ row
	}
	missing[0] |= ^row
	lacking := w.chosen[t] &^ row
	for spent := lacking & missing[(k-1)&3]; spent != 0; spent &= spent - 1 {
		allowed[s] &= p.rows[t][lowest(spent)]
	}
	lacks := bits.OnesCount64(lacking)
	if lacks == k {
		allowed[t] &= row
	}
	if w.spare -= lacks; w.spare < k {
		allowed[0] &^= w.missing[0][w.spare&3]
		allowed[1] &^= w.missing[1][w.spare&3]
	}
	for s := range 2 {
		w.live[s] &= allowed[s] | w.chosen[s]
		w.excluded[s] &= allowed[s]
	}
}

// sparse returns the vertices with fewer than need neighbours among others.
func sparse(rows *[64]uint64, vertices, others uint64, need int) (found uint64) {
	for ; vertices != 0; vertices &= vertices - 1 {
		found |= vertices & -vertices & uint64(int64(bits.OnesCount64(rows[lowest(vertices)]&others)-need)>>63)
	}
	return found
}

func (e *Enumerator) reduceNarrow(w *narrow) bool {
	p := &e.narrow
	for pass := 0; ; pass++ {
		s, t := pass&1, ^pass&1
		if bits.OnesCount64(w.live[0]) < p.least[0] || bits.OnesCount64(w.live[1]) < p.least[1] {
			return false
		}
		gone := sparse(&p.rows[s], w.live[s], w.live[t], p.least[t]-e.k)
		if w.live[s] &^= gone; gone&w.chosen[s] != 0 || gone == 0 && pass > 0 {
			return gone == 0
		}
	}
}

func (e *Enumerator) visitNarrow(w *narrow) {
	if e.meter.Spend(256); !e.reduceNarrow(w) {
		return
	}
	p, k := &e.narrow, e.k
	size := [2]int{bits.OnesCount64(w.live[0]), bits.OnesCount64(w.live[1])}
	// over holds the live vertices that miss more than k live ones.
	var over [2]uint64
	for s := range 2 {
		w.excluded[s] &^= sparse(&p.rows[s], w.excluded[s], w.live[1-s], p.least[1-s]-k)
		over[s] = sparse(&p.rows[s], w.live[s], w.live[1-s], size[1-s]-k)
	}
	if over[0]|over[1] == 0 && e.reportNarrow(w, size) {
		return
	}

	branches := e.narrowBranches(w)
	count := bits.OnesCount64(branches[0]) + bits.OnesCount64(branches[1])
	if size[0]+size[1] < sharedNode {
		for range count {
			if !e.takeBranch(w, &branches, true) {
				return
			}
		}
		return
	}
	passed := 0
	for i := range e.cursor.Children(count) {
		for ; passed <= i; passed++ {
			if !e.takeBranch(w, &branches, passed == i) {
				return
			}
		}
	}
}

// takeBranch searches the next branch if asked to, and then excludes its vertex. It reports false
// if the node can have no more results.
func (e *Enumerator) takeBranch(w *narrow, branches *[2]uint64, search bool) bool {
	p, s := &e.narrow, 0
	if branches[0] == 0 {
		s = 1
	}
	t, v := 1-s, lowest(branches[s])
	branches[s] &= branches[s] - 1
	if search {
		child := *w
		e.chooseNarrow(&child, s, v)
		child.live[s] &^= sparse(&p.rows[s], child.live[s]&^child.chosen[s], child.live[t]&p.rows[s][v], p.least[t]-2*e.k)
		e.visitNarrow(&child)
	}
	w.live[s] &^= 1 << v
	w.excluded[s] |= 1 << v
	return bits.OnesCount64(w.live[s]) >= p.least[s] && sparse(&p.rows[t], w.chosen[t], w.live[s], p.least[s]-e.k) == 0
}

// narrowBranches returns the smallest set of candidates that any pivot leaves.
func (e *Enumerator) narrowBranches(w *narrow) [2]uint64 {
	p := &e.narrow
	candidates := [2]uint64{w.live[0] &^ w.chosen[0], w.live[1] &^ w.chosen[1]}
	best, fewest := candidates, bits.OnesCount64(candidates[0])+bits.OnesCount64(candidates[1])
	for s := range 2 {
		t, pivots := 1-s, candidates[s]|w.excluded[s]
		if e.limited {
			pivots &^= w.missing[s][0]
		}
		for ; pivots != 0; pivots &= pivots - 1 {
			row := p.rows[s][lowest(pivots)]
			opposite, harmless := candidates[t]&^row, ^(pivots & -pivots)
			if bits.OnesCount64(opposite) >= fewest {
				continue
			}
			for missed := w.chosen[t] &^ row; missed != 0; missed &= missed - 1 {
				harmless &= p.rows[t][lowest(missed)]
			}
			if cost := bits.OnesCount64(opposite) + bits.OnesCount64(candidates[s]&^harmless); cost < fewest {
				best[s], best[t], fewest = candidates[s]&^harmless, opposite, cost
			}
		}
	}
	return best
}

// reportNarrow is for live vertices that each miss at most k. If they are a result it emits them,
// unless they are not maximal, and reports true.
func (e *Enumerator) reportNarrow(w *narrow, size [2]int) bool {
	p, spare, twins := &e.narrow, w.spare, uint64(0)
	e.missing = e.missing[:0]
	for vertices := w.live[0]; vertices != 0; vertices &= vertices - 1 {
		v := lowest(vertices)
		twins |= p.twins[0][v]
		for lacking := w.live[1] &^ p.rows[0][v]; lacking != 0; lacking &= lacking - 1 {
			e.missing = append(e.missing, p.vertex[0][v], p.vertex[1][lowest(lacking)])
		}
	}
	for j := range e.k {
		spare += bits.OnesCount64(w.chosen[0] & w.missing[0][j&3])
	}
	if spare -= len(e.missing) / 2; spare < 0 || twins&w.live[1] != 0 {
		return false
	}
	for s := range 2 {
		t := 1 - s
		for outside := w.excluded[s]; outside != 0; outside &= outside - 1 {
			v := lowest(outside)
			lacking := w.live[t] &^ p.rows[s][v]
			if bits.OnesCount64(lacking) <= min(e.k, spare) && p.twins[s][v]&w.live[t] == 0 && sparse(&p.rows[t], lacking, w.live[s], size[s]-e.k+1) == 0 {
				return true
			}
		}
	}
	if e.cursor.Wants() {
		for s := range 2 {
			e.sides[s] = e.sides[s][:0]
			for vertices := w.live[s]; vertices != 0; vertices &= vertices - 1 {
				e.sides[s] = append(e.sides[s], p.vertex[s][lowest(vertices)])
			}
		}
		e.report(e.sides, e.missing)
	}
	return true
}
