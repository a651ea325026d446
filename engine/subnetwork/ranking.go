package subnetwork

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"sort"
)

// ranking holds the n subnetworks of least cost so far. Of equal ones the first to come stays.
type ranking struct {
	n       int
	entries []*entry
	// spread holds the key of each entry, and whether its neighbours have been offered.
	spread map[string]bool
	// unspread is at most the index of the first entry whose neighbours have not.
	unspread int
}

// entry never changes once it is made.
type entry struct {
	cost  int64
	edges []int32
	key   string
}

func newRanking(n int) *ranking { return &ranking{n: n, spread: map[string]bool{}} }

func keyOf(sorted []int32) string {
	key := make([]byte, 0, 3*len(sorted))
	for _, e := range sorted {
		key = binary.AppendUvarint(key, uint64(e))
	}
	return string(key)
}

// threshold is the cost that a subnetwork must be below to get in.
func (r *ranking) threshold() int64 {
	if len(r.entries) < r.n {
		return math.MaxInt64
	}
	return r.entries[r.n-1].cost
}

// offer does not keep edges.
func (r *ranking) offer(cost int64, edges []int32) {
	if cost < r.threshold() {
		edges = slices.Sorted(slices.Values(edges))
		r.insert(&entry{cost, edges, keyOf(edges)}, false)
	}
}

func (r *ranking) insert(e *entry, spread bool) {
	if _, present := r.spread[e.key]; present || e.cost >= r.threshold() {
		return
	}
	if len(r.entries) == r.n {
		delete(r.spread, r.entries[r.n-1].key)
		r.entries = r.entries[:r.n-1]
	}
	at := sort.Search(len(r.entries), func(i int) bool { return r.entries[i].cost > e.cost })
	r.entries, r.spread[e.key], r.unspread = slices.Insert(r.entries, at, e), spread, min(r.unspread, at)
}

// nextToSpread returns the best entry that it has not returned before, or nil.
func (r *ranking) nextToSpread() *entry {
	for ; r.unspread < len(r.entries); r.unspread++ {
		if e := r.entries[r.unspread]; !r.spread[e.key] {
			r.spread[e.key] = true
			return e
		}
	}
	return nil
}

// draft is a shared ranking until its first change, and then a copy.
type draft struct {
	*ranking
	copied bool
}

func (d *draft) own() *ranking {
	if !d.copied {
		d.ranking, d.copied = &ranking{d.n, slices.Clone(d.entries), maps.Clone(d.spread), d.unspread}, true
	}
	return d.ranking
}

func (r *ranking) merge(d draft) {
	if d.copied {
		for _, e := range d.entries {
			r.insert(e, d.spread[e.key])
		}
	}
}
