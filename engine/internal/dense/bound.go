package dense

// boundSizes finds the sizes that could beat the best, given the degrees, with at most limit vertices
// on side 0. It raises n.least to them, and returns the most for side 0, or 0 if there are none.
func (m *Maximizer) boundSizes(n *node, limit int) (most int) {
	k := m.k
	largest := m.countDegrees(n)
	largest[0] = min(largest[0], limit)
	best := m.goal.Best()
	mostTogether := m.size[0] + m.size[1] - m.countConflicts(n)
	least := largest[0] + 1
	// b is the largest side 1 that can go with a vertices on side 0, so it only falls.
	b := largest[1]
	for a := n.least[0]; a <= largest[0]; a++ {
		b = min(b, mostTogether-a, int(m.withDegree[1][a-k]))
		for b >= n.least[1] && int(m.withDegree[0][b-k]) < a {
			b--
		}
		if b < n.least[1] {
			break
		}
		// Vertices of low degree bring fewer edges than the other side has vertices.
		var lost [2]int
		for j := range k {
			lost[0] += max(a-int(m.withDegree[0][b-j]), 0)
			lost[1] += max(b-int(m.withDegree[1][a-j]), 0)
		}
		if m.value(a, b)-int64(max(lost[0], lost[1])) > best {
			least = min(least, a)
			most = a
		}
	}
	if most > 0 {
		n.least[0] = least
		n.least[1] = max(n.least[1], m.sideToBeat(best, most))
	}
	return most
}

// sideToBeat returns the least size of side 1 that beats a value, with a vertices on side 0.
func (m *Maximizer) sideToBeat(value int64, a int) int {
	if m.goal.Vertices {
		return int(value) + 1 - a
	}
	return int(value/int64(a)) + 1
}

// countDegrees fills m.withDegree, and returns the largest sides that the chosen vertices allow.
func (m *Maximizer) countDegrees(n *node) (largest [2]int) {
	k := m.k
	largest = m.size
	for side := range 2 {
		counts := cleared(m.withDegree[side], m.size[1-side]+2)
		degrees := m.degree[side]
		for i, word := range n.live(side) {
			for ; word != 0; word &= word - 1 {
				counts[degrees[lowestIn(i, word)]]++
			}
		}
		for v := range n.chosen(side).all() {
			largest[1-side] = min(largest[1-side], int(degrees[v])+k)
		}
		var withAtLeast int32
		for degree := len(counts) - 1; degree >= 0; degree-- {
			withAtLeast += counts[degree]
			counts[degree] = withAtLeast
		}
		m.withDegree[side] = counts
	}
	return largest
}

// countConflicts returns the size of a matching of candidates that cannot be in a result together.
// That bounds near-cliques, in which every degree is high.
func (m *Maximizer) countConflicts(n *node) (pairs int) {
	if m.k > 0 && !n.hasTwins {
		return 0
	}
	unmatched := append(m.scratch[:0], n.live(1)...)
	m.scratch = unmatched
	live := n.live(0)
	if n.hasTwins {
		for v := range live.all() {
			if twin := int(n.twin[0][v]); twin >= 0 && unmatched.has(twin) {
				unmatched.remove(twin)
				pairs++
			}
		}
	}
	if m.k > 0 {
		return pairs
	}
	// With no edge allowed to be missing, the ends of each missing one conflict too.
	for v := range live.all() {
		if twin := int(n.twin[0][v]); twin >= 0 && n.live(1).has(twin) {
			continue
		}
		for i, neighbors := range n.row(0, v) {
			if missed := unmatched[i] &^ neighbors; missed != 0 {
				unmatched[i] &^= missed & -missed
				pairs++
				break
			}
		}
	}
	return pairs
}
