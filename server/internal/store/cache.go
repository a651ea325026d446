package store

import (
	"cmp"
	"maps"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// cache holds graphs in memory, within a budget. Its Store locks it.
type cache struct {
	budget   int64
	entries  map[string]*entry
	held     int64
	clock    int64
	onResize func(bytes int64)
}

type entry struct {
	graph graph.Graph
	info  *pb.GraphInfo
	// pinned is true if memory has the only copy of a graph that must be kept.
	pinned   bool
	lastUsed int64
	// users counts the calls that hold the graph. Dropping it would free nothing while there are any.
	users int
	// findings is what Inspect has added to info.
	findings *pb.GraphInfo
}

// entryBytes is charged on top of a graph's own, so that tiny ones are bounded too.
const entryBytes = 1 << 10

func (e *entry) bytes() int64 { return e.graph.Bytes() + entryBytes }

// use returns an entry, or nil, and makes it the most recently used.
func (c *cache) use(id string) *entry {
	e := c.entries[id]
	if e != nil {
		c.clock++
		e.lastUsed = c.clock
	}
	return e
}

// add reports whether there was room for the entry.
func (c *cache) add(e *entry) bool {
	id := e.info.GetId()
	if earlier := c.use(id); earlier != nil {
		earlier.info = e.info
		earlier.pinned = earlier.pinned || e.pinned
		return true
	}
	if !c.makeRoom(e.bytes()) {
		return false
	}
	c.entries[id] = e
	c.resize(e.bytes())
	c.use(id)
	return true
}

// makeRoom drops the least recently used entries, unless that would not be enough.
func (c *cache) makeRoom(bytes int64) bool {
	excess := c.held + bytes - c.budget
	if excess <= 0 {
		return true
	}
	byAge := func(a, b *entry) int { return cmp.Compare(a.lastUsed, b.lastUsed) }
	var dropped []string
	for _, e := range slices.SortedFunc(maps.Values(c.entries), byAge) {
		if excess > 0 && !e.pinned && e.users == 0 {
			dropped = append(dropped, e.info.GetId())
			excess -= e.bytes()
		}
	}
	if excess > 0 {
		return false
	}
	for _, id := range dropped {
		c.remove(id)
	}
	return true
}

// remove reports whether there was such an entry.
func (c *cache) remove(id string) bool {
	e, found := c.entries[id]
	if !found {
		return false
	}
	delete(c.entries, id)
	if e.users == 0 {
		c.resize(-e.bytes())
	}
	return true
}

// release ends one call's use of an entry, which may have been removed in the meantime.
func (c *cache) release(e *entry) {
	e.users--
	wasRemoved := c.entries[e.info.GetId()] != e
	if e.users == 0 && wasRemoved {
		c.resize(-e.bytes())
	}
}

func (c *cache) resize(change int64) {
	c.held += change
	if c.onResize != nil {
		c.onResize(c.held)
	}
}
