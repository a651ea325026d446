package subnetwork

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// ranking holds the top subnetworks of least cost so far. Of equal ones the first to come stays.
type ranking struct {
	top     int
	entries []*entry
	// expanded holds the key of each entry, and whether its neighbours have been offered.
	expanded map[string]bool
	// firstUnexpanded is at most the index of the first entry whose neighbours have not.
	firstUnexpanded int

	// memory holds what is reserved: entryBytes for each entry that came in, up to top, and for a
	// copy the tables that it began with.
	memory          *pool.Account
	entryBytes      int64
	reservedEntries int
	copiedBytes     int64
}

const (
	// tableBytes covers an entry's places in the list and the map of a ranking.
	tableBytes = 64
	// edgeBytes covers one edge of an entry, in its list and in its key.
	edgeBytes = 8
)

// entry never changes once it is made, so that copies of a ranking can share it.
type entry struct {
	cost  int64
	edges []int32
	key   string
}

// newRanking returns an empty ranking for subnetworks of k edges.
func newRanking(top, k int, memory *pool.Account) *ranking {
	return &ranking{
		top:        top,
		expanded:   map[string]bool{},
		memory:     memory,
		entryBytes: pool.SizeOf[entry](1) + tableBytes + edgeBytes*int64(k),
	}
}

// free gives back the memory of a ranking that is no longer used.
func (r *ranking) free() {
	r.memory.Release(r.copiedBytes + r.entryBytes*int64(r.reservedEntries))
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
func (r *ranking) offer(m *pool.Meter, cost int64, edges []int32) {
	if cost >= r.threshold() {
		return
	}
	sorted := slices.Clone(edges)
	slices.Sort(sorted)
	m.Must(r.insert(&entry{cost: cost, edges: sorted, key: keyOf(sorted)}, false))
}

func (r *ranking) insert(e *entry, expanded bool) error {
	_, present := r.expanded[e.key]
	if present || e.cost >= r.threshold() {
		return nil
	}
	if r.reservedEntries < r.top {
		if err := r.memory.Reserve(r.entryBytes); err != nil {
			return err
		}
		r.reservedEntries++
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
	return nil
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

// addition is an entry that a copy of a ranking has gained.
type addition struct {
	*entry
	expanded bool
}

// merge takes in what was added to a copy of the ranking.
func (r *ranking) merge(additions []addition) error {
	for _, added := range additions {
		if err := r.insert(added.entry, added.expanded); err != nil {
			return err
		}
	}
	return nil
}

// lazyCopy is a shared ranking until its first change, and then a copy.
type lazyCopy struct {
	*ranking
	// original is nil until there is a copy, whose memory is then in copyMemory.
	original   *ranking
	copyMemory *pool.Account
}

// writable must be called before any change.
func (c *lazyCopy) writable(m *pool.Meter) *ranking {
	if c.original != nil {
		return c.ranking
	}
	tables := tableBytes * int64(len(c.entries))
	m.Must(c.copyMemory.Reserve(tables))
	c.original = c.ranking
	c.ranking = &ranking{
		top:             c.top,
		entries:         slices.Clone(c.entries),
		expanded:        maps.Clone(c.expanded),
		firstUnexpanded: c.firstUnexpanded,
		memory:          c.copyMemory,
		entryBytes:      c.entryBytes,
		copiedBytes:     tables,
	}
	return c.ranking
}

// finish drops the copy, and returns what it has gained, best first. Only that stays reserved.
func (c *lazyCopy) finish() (additions []addition) {
	if c.original == nil {
		return nil
	}
	for _, e := range c.entries {
		if _, known := c.original.expanded[e.key]; !known {
			additions = append(additions, addition{entry: e, expanded: c.expanded[e.key]})
		}
	}
	c.reservedEntries -= len(additions)
	c.free()
	c.ranking = c.original
	c.original = nil
	return additions
}
