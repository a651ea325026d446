package dense

// In a network no vertex is on both sides. These bounds use that to end the search of a near-clique,
// where every candidate keeps almost all of the large side.

// canBeatBest bounds a node by the candidates that would leave the large side if they joined the small one.
func (s *oneSideSearch) canBeatBest(n *oneSideNode) bool {
	full := set(n.sets[:s.words])
	mostSmall := len(s.small) + len(n.candidates)
	mostTogether := len(s.small) + n.total()
	for _, c := range n.candidates {
		if place := s.rowPlace[c.row]; place == noVertex || !full.has(int(place)) {
			mostTogether++
		}
	}
	beatsBestWith := func(strangers int) bool {
		together := mostTogether + strangers
		small := min(mostSmall+strangers, n.total(), together/2)
		large := min(n.total(), together-small)
		return s.beatsBest(small, large)
	}
	if beatsBestWith(0) {
		return true
	}
	anyRow := func(int32) bool { return true }
	return s.required != noVertex && beatsBestWith(1) && s.anyStrangerCanJoin(n, anyRow)
}

// hasTooFewVertices bounds a node by an even split of all the vertices that it has left. Unlike
// canBeatBest, it never counts one twice, as a candidate and as a misser.
func (s *oneSideSearch) hasTooFewVertices(n *oneSideNode) bool {
	areEnough := func(vertices int) bool { return s.beatsBest(vertices/2, vertices-vertices/2) }
	knowsMissersOfFirst := len(s.small) > 1
	if !knowsMissersOfFirst || areEnough(len(s.small)+n.total()) {
		return false
	}
	isUncounted := func(row int32) bool { return !s.canBeOnLargeSide(n, row) }
	vertices := len(s.small) + set(n.sets).count() + len(n.missersOfFirst)
	for _, c := range n.candidates {
		if isUncounted(c.row) {
			vertices++
		}
	}
	if areEnough(vertices) {
		return false
	}
	strangerHelps := s.required != noVertex && areEnough(vertices+1) && s.anyStrangerCanJoin(n, isUncounted)
	return !strangerHelps
}

// beatsBest reports whether a complete biclique with these sides would be a better result.
func (s *oneSideSearch) beatsBest(small, large int) bool {
	return small >= s.goal.Least[0] && int64(small)*int64(large) > s.goal.Best()
}

// canBeOnLargeSide reports whether a row's vertex misses at most one of the small side.
func (s *oneSideSearch) canBeOnLargeSide(n *oneSideNode, row int32) bool {
	place := s.rowPlace[row]
	if place == noVertex {
		return contains(n.missersOfFirst, s.rowVertex[row])
	}
	for start := 0; start < len(n.sets); start += s.words {
		if set(n.sets[start:]).has(int(place)) {
			return true
		}
	}
	return false
}

// anyStrangerCanJoin reports whether an allowed stranger would leave a large side that can beat the best.
func (s *oneSideSearch) anyStrangerCanJoin(n *oneSideNode, isAllowed func(row int32) bool) bool {
	least := s.leastLarge(len(s.small) + len(n.candidates) + 1)
	for _, stranger := range s.strangers() {
		if stranger.total() < least {
			return false
		}
		s.meter.Spend(s.words + 4)
		if s.sizeWith(n, stranger.row, least).total() >= least && isAllowed(stranger.row) {
			return true
		}
	}
	return false
}
