// Package convex finds maximum bicliques where one side is a set of intervals over the other, and
// recognises the graphs for which that is so. It follows Nussbaum et al., "Finding maximum edge
// bicliques in convex bipartite graphs", Algorithmica 64:311 (2012). Memory is linear throughout.
package convex

// Interval is a vertex that is adjacent to the positions from First to Last.
type Interval struct{ First, Last int64 }

// Contains reports whether the interval has all of another.
func (v Interval) Contains(other Interval) bool {
	return v.First <= other.First && other.Last <= v.Last
}

func (v Interval) length() int64 { return v.Last - v.First + 1 }

// Query bounds a biclique from below: Count intervals, and Length positions. Both are at least 1.
type Query struct {
	Count, Length int64
	// Vertices maximises count + length, and not count × length. Only Sweep knows it.
	Vertices bool
}

func (q Query) allows(r Rectangle) bool { return r.Count >= q.Count && r.length() >= q.Length }

func (q Query) value(r Rectangle) area {
	if q.Vertices {
		return area{low: uint64(r.Count + r.length())}
	}
	return product(r.Count, r.length())
}

// Rectangle is a biclique: a range, and the number of intervals that contain it. It is none if Count is 0.
type Rectangle struct {
	Interval
	Count int64
}

// offer replaces r with a better rectangle that meets the query.
func (r *Rectangle) offer(q Query, other Rectangle) {
	if !q.allows(other) {
		return
	}
	if r.Count == 0 || q.value(other).exceeds(q.value(*r)) {
		*r = other
	}
}
