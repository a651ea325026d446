package dense

import "math/bits"

// Nearly all of an enumeration's nodes have at most 64 vertices a side. This is the search of
// enumerate.go again for those, on single words.
//
// The masks &1, &3 and &63 change no index. They show the compiler that it needs no bounds check.

// maxSmallMissing is the highest k that a small node has room for.
const maxSmallMissing = 3

// smallNode is a node whose sets are words.
type smallNode struct {
	chosen, live, excluded [2]uint64
	// missing[side][j-1] holds the vertices that miss j or more chosen ones.
	missing       [2][maxSmallMissing + 1]uint64
	missingBudget int
}

// smallProblem is what the small nodes under one node share.
type smallProblem struct {
	*problem
	// rows holds each vertex's neighbours, and twins its twin, as sets of the other side.
	rows, twins [2][64]uint64
	least       [2]int
}

// lowest returns the first vertex of a set that is not empty.
func lowest(word uint64) int { return bits.TrailingZeros64(word) & 63 }

// sparse returns the vertices with fewer than need neighbours among others.
func sparse(rows *[64]uint64, vertices, others uint64, need int) (found uint64) {
	for ; vertices != 0; vertices &= vertices - 1 {
		degree := bits.OnesCount64(rows[lowest(vertices)] & others)
		found |= vertices & -vertices & onesIfNegative(degree-need)
	}
	return found
}

// anySparse reports whether sparse would find a vertex.
func anySparse(rows *[64]uint64, vertices, others uint64, need int) bool {
	for ; vertices != 0; vertices &= vertices - 1 {
		if bits.OnesCount64(rows[lowest(vertices)]&others) < need {
			return true
		}
	}
	return false
}

func (e *Enumerator) visitAsSmall(n *node) {
	p := &e.small
	p.problem = n.problem
	p.least = n.least
	small := smallNode{missingBudget: n.missingBudget}
	for side := range 2 {
		copy(p.rows[side][:], n.matrix[side])
		for v, twin := range n.twin[side] {
			// A twin of -1 shifts the bit out, which leaves the empty set.
			p.twins[side][v] = 1 << uint32(twin)
		}
		small.chosen[side] = n.chosen(side)[0]
		small.live[side] = n.live(side)[0]
		small.excluded[side] = n.excluded(side)[0]
		for j := range e.k {
			small.missing[side][j] = n.missing(side, j+1)[0]
		}
	}
	e.visitSmall(&small)
}

func (e *Enumerator) visitSmall(n *smallNode) {
	e.meter.Spend(256)
	if !e.reduceSmall(n) {
		return
	}
	p := &e.small
	k := e.k
	size := [2]int{bits.OnesCount64(n.live[0]), bits.OnesCount64(n.live[1])}
	anyMissesTooMany := func(side int) bool {
		return anySparse(&p.rows[side], n.live[side], n.live[1-side], size[1-side]-k)
	}
	if !anyMissesTooMany(0) && !anyMissesTooMany(1) && e.reportSmall(n, size) {
		return
	}
	for side := range 2 {
		n.excluded[side] &^= sparse(&p.rows[side], n.excluded[side], n.live[1-side], p.least[1-side]-k)
	}

	branches := e.smallBranches(n)
	count := bits.OnesCount64(branches[0]) + bits.OnesCount64(branches[1])
	if size[0]+size[1] < minSplitSize {
		for range count {
			if !e.takeBranch(n, &branches, true) {
				return
			}
		}
		return
	}
	taken := 0
	for i := range e.cursor.Children(count) {
		// The branches that the cursor has skipped are only excluded.
		for ; taken <= i; taken++ {
			if !e.takeBranch(n, &branches, taken == i) {
				return
			}
		}
	}
}

// reduceSmall drops candidates with too few neighbours until none is left, and reports false if the
// node can have no result.
func (e *Enumerator) reduceSmall(n *smallNode) bool {
	p := &e.small
	for pass := 0; ; pass++ {
		side := pass & 1
		other := ^pass & 1
		if bits.OnesCount64(n.live[0]) < p.least[0] || bits.OnesCount64(n.live[1]) < p.least[1] {
			return false
		}
		dropped := sparse(&p.rows[side], n.live[side], n.live[other], p.least[other]-e.k)
		n.live[side] &^= dropped
		if dropped&n.chosen[side] != 0 {
			return false
		}
		if dropped == 0 && pass > 0 {
			return true
		}
	}
}

// takeBranch searches the next branch if asked to, and then excludes its vertex. It reports false
// if the node can have no more results.
func (e *Enumerator) takeBranch(n *smallNode, branches *[2]uint64, search bool) bool {
	p := &e.small
	side := 0
	if branches[0] == 0 {
		side = 1
	}
	other := 1 - side
	v := lowest(branches[side])
	branches[side] &= branches[side] - 1
	if search {
		child := *n
		e.chooseSmall(&child, side, v)
		// Two vertices of one side share all but 2k of the other.
		candidates := child.live[side] &^ child.chosen[side]
		neighbors := child.live[other] & p.rows[side][v]
		child.live[side] &^= sparse(&p.rows[side], candidates, neighbors, p.least[other]-2*e.k)
		e.visitSmall(&child)
	}
	n.live[side] &^= 1 << v
	n.excluded[side] |= 1 << v
	if bits.OnesCount64(n.live[side]) < p.least[side] {
		return false
	}
	return !anySparse(&p.rows[other], n.chosen[other], n.live[side], p.least[side]-e.k)
}

// chooseSmall adds a candidate, and drops every vertex that can then no longer be added.
func (e *Enumerator) chooseSmall(n *smallNode, side, v int) {
	p := &e.small
	k := e.k
	other := ^side & 1
	side &= 1
	v &= 63
	row := p.rows[side][v]
	missing := &n.missing[other]
	n.chosen[side] |= 1 << v
	allowed := [2]uint64{^uint64(0), ^uint64(0)}
	allowed[other] = (row | ^missing[(k-1)&3]) &^ p.twins[side][v]
	for j := k - 1; j > 0; j-- {
		missing[j&3] |= missing[(j-1)&3] &^ row
	}
	missing[0] |= ^row
	missed := n.chosen[other] &^ row
	// A chosen vertex that has just reached the limit admits only its neighbours.
	for atLimit := missed & missing[(k-1)&3]; atLimit != 0; atLimit &= atLimit - 1 {
		allowed[side] &= p.rows[other][lowest(atLimit)]
	}
	missedCount := bits.OnesCount64(missed)
	if missedCount == k {
		allowed[other] &= row
	}
	n.missingBudget -= missedCount
	if n.missingBudget < k {
		allowed[0] &^= n.missing[0][n.missingBudget&3]
		allowed[1] &^= n.missing[1][n.missingBudget&3]
	}
	for side := range 2 {
		n.live[side] &= allowed[side] | n.chosen[side]
		n.excluded[side] &= allowed[side]
	}
}

// smallBranches returns the smallest set of candidates that any pivot leaves. pivot.go has the rule.
func (e *Enumerator) smallBranches(n *smallNode) [2]uint64 {
	p := &e.small
	candidates := [2]uint64{n.live[0] &^ n.chosen[0], n.live[1] &^ n.chosen[1]}
	best := candidates
	fewest := bits.OnesCount64(candidates[0]) + bits.OnesCount64(candidates[1])
	for side := range 2 {
		other := 1 - side
		pivots := candidates[side] | n.excluded[side]
		if e.totalMatters {
			pivots &^= n.missing[side][0]
		}
		for ; pivots != 0; pivots &= pivots - 1 {
			row := p.rows[side][lowest(pivots)]
			onOtherSide := candidates[other] &^ row
			if bits.OnesCount64(onOtherSide) >= fewest {
				continue
			}
			nonBlockers := ^(pivots & -pivots)
			for missed := n.chosen[other] &^ row; missed != 0; missed &= missed - 1 {
				nonBlockers &= p.rows[other][lowest(missed)]
			}
			onSameSide := candidates[side] &^ nonBlockers
			if count := bits.OnesCount64(onOtherSide) + bits.OnesCount64(onSameSide); count < fewest {
				best[side] = onSameSide
				best[other] = onOtherSide
				fewest = count
			}
		}
	}
	return best
}

// reportSmall is for live vertices that each miss at most k. If they are a result it emits them,
// unless they are not maximal, and reports true.
func (e *Enumerator) reportSmall(n *smallNode, size [2]int) bool {
	p := &e.small
	var twins uint64
	// The budget has already paid for the edges that are missing among the chosen vertices.
	budget := n.missingBudget
	for j := range e.k {
		budget += bits.OnesCount64(n.chosen[0] & n.missing[0][j&3])
	}
	for vertices := n.live[0]; vertices != 0; vertices &= vertices - 1 {
		v := lowest(vertices)
		twins |= p.twins[0][v]
		budget -= bits.OnesCount64(n.live[1] &^ p.rows[0][v])
	}
	if budget < 0 || twins&n.live[1] != 0 {
		return false
	}
	if !e.canExtendSmall(n, size, budget) && e.cursor.Wants() {
		e.emitSmall(n)
	}
	return true
}

// canExtendSmall reports whether an excluded vertex can join the live ones, within a budget of missing edges.
func (e *Enumerator) canExtendSmall(n *smallNode, size [2]int, budget int) bool {
	p := &e.small
	allowed := min(e.k, budget)
	for side := range 2 {
		other := 1 - side
		for excluded := n.excluded[side]; excluded != 0; excluded &= excluded - 1 {
			v := lowest(excluded)
			missed := n.live[other] &^ p.rows[side][v]
			if bits.OnesCount64(missed) > allowed || p.twins[side][v]&n.live[other] != 0 {
				continue
			}
			missesOneAtLimit := anySparse(&p.rows[other], missed, n.live[side], size[side]-e.k+1)
			if !missesOneAtLimit {
				return true
			}
		}
	}
	return false
}

// emitSmall reports the live vertices.
func (e *Enumerator) emitSmall(n *smallNode) {
	p := &e.small
	for side := range 2 {
		members := e.sides[side][:0]
		for vertices := n.live[side]; vertices != 0; vertices &= vertices - 1 {
			members = append(members, p.vertex[side][lowest(vertices)])
		}
		e.sides[side] = members
	}
	missing := e.missing[:0]
	for vertices := n.live[0]; vertices != 0; vertices &= vertices - 1 {
		v := lowest(vertices)
		for missed := n.live[1] &^ p.rows[0][v]; missed != 0; missed &= missed - 1 {
			missing = append(missing, p.vertex[0][v], p.vertex[1][lowest(missed)])
		}
	}
	e.report(e.sides, missing)
}
