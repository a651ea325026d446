// Package dense searches the neighbourhood of one vertex, held as bit matrices, for bicliques in
// which each vertex may miss a few of the other side. The vertex is the anchor, and is on side 0.
// Throughout, k is the number of edges that one vertex may miss.
//
// It works on an undirected graph without loops. A vertex that is a candidate for both sides has a
// copy on each, its twins, and a result may hold only one of them.
package dense

// Rules says what counts as a result.
type Rules struct {
	// Least is the smallest size of each side. It is above 2×Missing, and the same for both
	// unless Missing is 0.
	Least [2]int
	// Missing bounds the edges that one vertex may lack, and MissingTotal those of the whole.
	Missing, MissingTotal int
}

// Standing is what a search may do with a vertex.
type Standing uint8

const (
	// Candidate vertices may be in a result.
	Candidate Standing = iota
	// Excluded vertices may not, and a result that one of them extends is not maximal.
	Excluded
	// Absent vertices are ignored.
	Absent
)

// AllCandidates is the standing of every vertex in a search that leaves none out.
func AllCandidates(int32) Standing { return Candidate }
