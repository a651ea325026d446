package graph

// MaxCoordinate bounds the coordinates of intervals, so that no area overflows.
const MaxCoordinate = 1 << 40

// Intervals is a convex bipartite graph whose edges are never listed: each interval is a left
// vertex, adjacent to the integers from its first to its last.
type Intervals struct {
	// Names holds the distinct labels. Several intervals may share one.
	Names Labels
	// Groups names separate coordinate lines, such as chromosomes. A lone group may be named "".
	Groups Labels
	Items  []Interval
}

// Interval is inclusive at both ends. Name and Group index the labels of its Intervals.
type Interval struct {
	First, Last int64
	Name, Group int32
}

// Bytes implements Graph.
func (g *Intervals) Bytes() int64 {
	const intervalBytes = 24
	return g.Names.bytes() + g.Groups.bytes() + intervalBytes*int64(len(g.Items))
}
