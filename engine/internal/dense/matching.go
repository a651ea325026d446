package dense

import "math/bits"

// MostVertices finds the biclique with most vertices among those that have the anchor on their
// smaller side, if it beats the best. That must be above the highest degree, so each vertex looked
// at has over half of the anchor's neighbours, and the complement is no larger than the graph.
//
// By König's theorem a maximum matching of the missing edges gives a largest set without any.
func (m *Maximizer) MostVertices(anchor int32, goal Goal) {
	goal.Rules, goal.Vertices = Rules{Least: [2]int{1, int(goal.Best()/2) + 1}}, true
	n := m.start(anchor, goal)
	if n == nil || m.solveByMatching(n.problem, n.live(0), n.live(1)) {
		return
	}
	// The largest set is all on the anchor's side, and no biclique. Each vertex of the other side in
	// turn is now forced in, and after that left out.
	for v := range n.live(1).all() {
		m.solveByMatching(n.problem, n.row(1, v), n.live(1))
		n.live(1).remove(v)
	}
}

// solveByMatching reports false if the largest set beats the best but has nothing on side 1.
func (m *Maximizer) solveByMatching(p *problem, own, others set) bool {
	size := int64(own.count() + others.count())
	mates := [2][]int32{m.degree[0], m.degree[1]}
	free, unseen := set(append([]uint64(nil), others...)), make(set, len(others))
	var unmatched []int
	for v := range own.all() {
		if w := firstMissed(p.row(0, v), free); w >= 0 {
			mates[0][v], mates[1][w] = int32(w), int32(v)
			free.remove(w)
			size--
		} else {
			mates[0][v], unmatched = -1, append(unmatched, v)
		}
		if m.meter.Spend(len(others) + 4); size <= m.goal.Best() {
			return true
		}
	}
	// What a failed search has seen can be on no later augmenting path, and stays seen. In the end
	// it is all that alternating paths reach from the unmatched vertices.
	copy(unseen, others)
	reached := make(set, len(own))
	for _, start := range unmatched {
		if m.augment(p, start, mates, free, unseen, reached) {
			if size--; size <= m.goal.Best() {
				return true
			}
		}
	}
	if unseen.count() == 0 {
		return false
	}
	m.found(&node{problem: p}, reached, unseen)
	return true
}

func firstMissed(row, among set) int {
	for i, word := range among {
		if word &^= row[i]; word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// augment searches breadth first from an unmatched vertex, and enlarges the matching if it can.
func (m *Maximizer) augment(p *problem, start int, mates [2][]int32, free, unseen, reached set) bool {
	queue, from := []int32{int32(start)}, m.number[1]
	for i := 0; i < len(queue); i++ {
		row := p.row(0, int(queue[i]))
		m.meter.Spend(2*len(row) + 8)
		if w := int32(firstMissed(row, free)); w >= 0 {
			free.remove(int(w))
			for v := queue[i]; ; v = from[w] {
				mates[1][w] = v
				if w, mates[0][v] = mates[0][v], w; w < 0 {
					break
				}
			}
			for _, w := range m.seen {
				unseen.add(int(w))
			}
			m.seen = m.seen[:0]
			return true
		}
		for j := range unseen {
			for word := unseen[j] &^ row[j]; word != 0; word &= word - 1 {
				w := j<<6 + bits.TrailingZeros64(word)
				from[w], queue, m.seen = queue[i], append(queue, mates[1][w]), append(m.seen, int32(w))
			}
			unseen[j] &= row[j]
		}
	}
	for _, v := range queue {
		reached.add(int(v))
	}
	m.seen = m.seen[:0]
	return false
}
