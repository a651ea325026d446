package dense

import "github.com/graphseam/graphseam/engine/internal/pool"

// matchingBytes covers a vertex of side 0 in the lists that one matching makes and drops.
const matchingBytes = 32

// MostVertices finds the biclique with most vertices among those that have the anchor on their
// smaller side, if it beats the best. That must be above the highest degree, so each vertex looked
// at has over half of the anchor's neighbours, and the complement is no larger than the graph.
//
// By König's theorem a maximum matching of the missing edges gives a largest set without any.
func (m *Maximizer) MostVertices(anchor int32, goal Goal) {
	goal.Rules = Rules{Least: [2]int{1, int(goal.Best()/2) + 1}}
	goal.Vertices = true
	n := m.start(anchor, goal)
	if n == nil {
		return
	}
	m.seen = pool.Grow(m.meter, m.seen[:0], len(n.vertex[1]))
	scratch := matchingBytes*int64(len(n.vertex[0])) + pool.Bytes(n.sets)
	m.meter.Take(scratch)
	defer m.meter.Give(scratch)
	if m.solveByMatching(n.problem, n.live(0), n.live(1)) {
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
func (m *Maximizer) solveByMatching(p *problem, side0, side1 set) bool {
	// The largest set has one vertex less for each pair in the matching.
	size := int64(side0.count() + side1.count())
	// No degrees are needed here, so their memory holds each vertex's mate.
	mates := m.degree
	free := append(set(nil), side1...)

	// A greedy matching comes first.
	var unmatched []int
	for v := range side0.all() {
		if w := free.firstNotIn(p.row(0, v)); w >= 0 {
			mates[0][v] = int32(w)
			mates[1][w] = int32(v)
			free.remove(w)
			size--
		} else {
			mates[0][v] = -1
			unmatched = append(unmatched, v)
		}
		m.meter.Spend(len(side1) + 4)
		if size <= m.goal.Best() {
			return true
		}
	}

	// What a failed search has seen can be on no later augmenting path, and stays seen. In the end
	// it is all that alternating paths reach from the unmatched vertices.
	unseen := make(set, len(side1))
	copy(unseen, side1)
	reached := make(set, len(side0))
	for _, start := range unmatched {
		if !m.augment(p, start, mates, free, unseen, reached) {
			continue
		}
		size--
		if size <= m.goal.Best() {
			return true
		}
	}
	if unseen.count() == 0 {
		return false
	}
	m.report(p, reached, unseen)
	return true
}

// augment searches breadth first from an unmatched vertex, and enlarges the matching if it can. free
// and unseen are sets of side 1, and reached of side 0.
func (m *Maximizer) augment(p *problem, start int, mates [2][]int32, free, unseen, reached set) bool {
	queue := []int32{int32(start)}
	// Nothing is renumbered here, so that memory holds the vertex from which each was seen.
	seenFrom := m.newNumber[1]
	for head := 0; head < len(queue); head++ {
		v := queue[head]
		row := p.row(0, int(v))
		m.meter.Spend(2*len(row) + 8)
		if w := free.firstNotIn(row); w >= 0 {
			free.remove(w)
			flipPath(mates, seenFrom, v, int32(w))
			for _, seen := range m.seen {
				unseen.add(int(seen))
			}
			m.seen = m.seen[:0]
			return true
		}
		for i := range unseen {
			for word := unseen[i] &^ row[i]; word != 0; word &= word - 1 {
				w := lowestIn(i, word)
				seenFrom[w] = v
				queue = append(queue, mates[1][w])
				m.seen = append(m.seen, int32(w))
			}
			unseen[i] &= row[i]
		}
	}
	for _, v := range queue {
		reached.add(int(v))
	}
	m.seen = m.seen[:0]
	return false
}

// flipPath matches v with the free w, and so on back along the path by which v was reached.
func flipPath(mates [2][]int32, seenFrom []int32, v, w int32) {
	for {
		formerMate := mates[0][v]
		mates[0][v] = w
		mates[1][w] = v
		if formerMate < 0 {
			return
		}
		w = formerMate
		v = seenFrom[w]
	}
}
