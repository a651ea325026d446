package subnetwork

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"sort"
)

// ranking holds the top subnetworks of least cost so far. Of equal ones the first to come stays.
type ranking struct {
	top     int
	entries []*entry
	// expanded holds the key of each entry, and whether its neighbours have been offered.
	expanded map[string]bool
	// firstUnexpanded is at most the index of the first entry whose neighbours have not.
	firstUnexpanded int
}

// entry never changes once it is made, so that copies of a ranking can share it.
type entry struct {
	cost  int64
	edges []int32
	key   string
}

func newRanking(top int) *ranking {
	return &ranking{top: top, expanded: map[string]bool{}}
}

func keyOf(sorted []int32) string {
	key := make([]byte, 0, 3*len(sorted))
	for _, e := range sorted {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

// threshold is the cost that a subnetwork must be below to get in.
func (r *ranking) threshold() int64 {
	if len(r.entries) < r.top {
		return math.MaxInt64
	}
	return r.entries[r.top-1].cost
}

// offer does not keep edges.
func (r *ranking) offer(cost int64, edges []int32) {
	if cost >= r.threshold() {
		return
	}
	sorted := slices.Sorted(slices.Values(edges))
	r.insert(&entry{cost: cost, edges: sorted, key: keyOf(sorted)}, false)
}

func (r *ranking) insert(e *entry, expanded bool) {
	_, present := r.expanded[e.key]
	if present || e.cost >= r.threshold() {
		return
	}
	if len(r.entries) == r.top {
		worst := r.entries[r.top-1]
		delete(r.expanded, worst.key)
		r.entries = r.entries[:r.top-1]
	}
	at := sort.Search(len(r.entries), func(i int) bool { return r.entries[i].cost > e.cost })
	r.entries = slices.Insert(r.entries, at, e)
	r.expanded[e.key] = expanded
	r.firstUnexpanded = min(r.firstUnexpanded, at)
}

// nextToExpand returns the best entry that it has not returned before, or nil.
func (r *ranking) nextToExpand() *entry {
	for ; r.firstUnexpanded < len(r.entries); r.firstUnexpanded++ {
		if e := r.entries[r.firstUnexpanded]; !r.expanded[e.key] {
			r.expanded[e.key] = true
			return e
		}
	}
	return nil
}

// merge takes in what was added to a copy of the ranking.
func (r *ranking) merge(other lazyCopy) {
	if !other.copied {
		return
	}
	for _, e := range other.entries {
		r.insert(e, other.expanded[e.key])
	}
}

// lazyCopy is a shared ranking until its first change, and then a copy.
type lazyCopy struct {
	*ranking
	copied bool
}

// writable must be called before any change.
func (c *lazyCopy) writable() *ranking {
	if !c.copied {
		c.ranking = &ranking{
			top:             c.top,
			entries:         slices.Clone(c.entries),
			expanded:        maps.Clone(c.expanded),
			firstUnexpanded: c.firstUnexpanded,
		}
		c.copied = true
	}
	return c.ranking
}
