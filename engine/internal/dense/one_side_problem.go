package dense

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// oneSideProblem is the part of the graph that goes with one first vertex of a small side.
type oneSideProblem struct {
	first int32
	// required, unless it is noVertex, must be on the large side. It has this place in large.
	required      int32
	requiredPlace int
	// large holds the first's neighbours, and words is the width of a set of them.
	large []int32
	words int

	// A row is a vertex that may join the small side: its number, its own place in large, and its neighbours.
	rowVertex, rowPlace []int32
	matrix              []uint64

	// strangerRows holds, once hasStrangers, the rows that the required vertex misses. Each has a
	// bound on its large side, and the highest come first.
	strangerRows []sideCandidate
	hasStrangers bool

	// sorted and sharers are scratch space.
	sorted, sharers []int32
}

func (p *oneSideProblem) row(i int32) set { return p.matrix[int(i)*p.words:][:p.words] }

func (s *oneSideSearch) byDegree(a, b int32) int {
	return cmp.Or(s.graph.Degree(a)-s.graph.Degree(b), int(a-b))
}

// neighborsByDegree returns the neighbours that have the degree to be on the small side of a better result.
func (s *oneSideSearch) neighborsByDegree(v int32) []int32 {
	least := s.leastLarge(s.graph.Len())
	s.sorted = pool.Grow(s.meter, s.sorted[:0], s.graph.Degree(v))
	for _, w := range s.graph.Of(v) {
		if s.graph.Degree(w)+1 >= least && s.goal.Standing(w) != Absent {
			s.sorted = append(s.sorted, w)
		}
	}
	slices.SortFunc(s.sorted, s.byDegree)
	s.meter.Spend(32 * s.graph.Degree(v))
	return s.sorted
}

// setFirst starts a problem without rows.
func (s *oneSideSearch) setFirst(first, required int32) {
	s.first = first
	s.required = required
	s.large = pool.Grow(s.meter, s.large[:0], s.graph.Degree(first))
	for _, v := range s.graph.Of(first) {
		if v == required {
			s.requiredPlace = len(s.large)
		}
		if v == required || s.goal.Standing(v) != Absent {
			s.large = append(s.large, v)
		}
	}
	s.words = max(wordsFor(len(s.large)), 1)
	s.rowVertex = s.rowVertex[:0]
	s.rowPlace = s.rowPlace[:0]
	s.matrix = s.matrix[:0]
	s.hasStrangers = false
	s.meter.Spend(4 * s.graph.Degree(first))
}

// addSharers adds a row for each allowed vertex that can go with the first, on a large side of least.
func (s *oneSideSearch) addSharers(least int, isAllowed func(int32) bool) {
	touched := s.countNeighbors(s.large, AllCandidates)
	// Each of the two may miss one of the large side.
	s.sharers = s.appendCounted(s.sharers[:0], touched, least-2, s.first, s.goal.Standing)
	s.sharers = slices.DeleteFunc(s.sharers, func(v int32) bool { return !isAllowed(v) })
	s.addRows(s.sharers)
}

// addRows reads the lists of the rows or of the large side, whichever are shorter.
func (s *oneSideSearch) addRows(vertices []int32) {
	checkMatrixBytes(s.meter, 8*int64(len(s.rowVertex)+len(vertices))*int64(s.words))
	start := len(s.matrix)
	s.matrix = pool.Grow(s.meter, s.matrix, len(vertices)*s.words)[:start+len(vertices)*s.words]
	added := s.matrix[start:]
	clear(added)
	s.rowVertex = append(pool.Grow(s.meter, s.rowVertex, len(vertices)), vertices...)
	s.rowPlace = pool.Grow(s.meter, s.rowPlace, len(vertices))

	numbering := problem{vertex: [2][]int32{vertices, s.large}}
	s.setLocal(&numbering)
	defer s.clearLocal(&numbering)
	for _, v := range vertices {
		s.rowPlace = append(s.rowPlace, s.local[1][v]-1)
	}
	if s.sumDegrees(vertices) <= s.sumDegrees(s.large) {
		for i, v := range vertices {
			row := set(added[i*s.words:])
			for _, w := range s.graph.Of(v) {
				if place := s.local[1][w]; place > 0 {
					row.add(int(place - 1))
				}
			}
			s.meter.Spend(2*s.graph.Degree(v) + s.words)
		}
		return
	}
	for place, w := range s.large {
		for _, v := range s.graph.Of(w) {
			if i := int(s.local[0][v]); i > 0 {
				set(added[(i-1)*s.words:]).add(place)
			}
		}
		s.meter.Spend(2*s.graph.Degree(w) + 4)
	}
}

func (s *oneSideSearch) sumDegrees(vertices []int32) (sum int) {
	for _, v := range vertices {
		sum += s.graph.Degree(v)
	}
	return sum
}

// strangers finds them when they are first needed, which for most problems is never.
func (s *oneSideSearch) strangers() []sideCandidate {
	if s.hasStrangers {
		return s.strangerRows
	}
	s.hasStrangers = true
	start := len(s.rowVertex)
	const firstAndStranger = 2
	s.addSharers(s.leastLarge(start+firstAndStranger), func(v int32) bool {
		return v != s.required && !contains(s.graph.Of(s.required), v)
	})
	s.strangerRows = pool.Grow(s.meter, s.strangerRows[:0], len(s.rowVertex)-start)
	for row := int32(start); int(row) < len(s.rowVertex); row++ {
		bound := largeSide{full: int32(s.row(row).count()), near: firstAndStranger}
		s.strangerRows = append(s.strangerRows, sideCandidate{largeSide: bound, row: row})
	}
	slices.SortFunc(s.strangerRows, func(a, b sideCandidate) int { return int(b.full - a.full) })
	s.meter.Spend(64 * len(s.strangerRows))
	return s.strangerRows
}
