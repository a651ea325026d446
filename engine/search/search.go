// Package search holds what all miners share: how a search is run, where its results go and how it
// ended.
package search

import "time"

// Options says how to run a search. The zero value runs it to the end on all cores.
type Options struct {
	// Threads is the most workers to use; 0 means one for each core.
	Threads int
	// Limit stops the search after this many results; 0 means no limit.
	Limit uint64
	// Deadline ends the search, without an error, with what it has found.
	Deadline time.Time
	// Ordered delivers results in the same order at any thread count.
	Ordered bool
	// Resume restricts an enumeration to the Rest of an earlier one with the same graph and query.
	Resume []Span
	// Cores, if set, is a budget of threads shared with other searches.
	Cores *Cores
	// Progress, if set, is updated as the search runs.
	Progress *Progress
	// Slice, if set, lets an enumeration or a count pause, so that its Rest can be searched elsewhere.
	Slice *Slice
	// Cache, if set, keeps a search's preparation for later ones with the same graph and query.
	Cache *Cache
	// Reserve, if set, is asked before the search takes more memory, and is told with a negative
	// amount of what it gives back. Workers call it concurrently. Its error ends the search,
	// unless an ordered one can do with a shorter backlog. When a search returns, it has given back
	// all but what Cache keeps.
	Reserve func(bytes int64) error
}

// Slice pauses a search at a place from which even a count can go on exactly. It then ends as OutOfTime.
type Slice struct {
	// Over reports whether it is time to pause. Workers call it often, and concurrently. If it is
	// nil, the search never pauses.
	Over func() bool
	// Pieces is how many spans of about equal work each worker should cut its rest into.
	Pieces int
}

// Span is a stretch of an enumeration. A search tree is the same on every run, so a path of child
// indexes names a place in it, and a span is the results from one place up to another.
type Span struct {
	// From and To are the first place and the one past the last. Empty, they are the tree's ends.
	From, To []int32
	// Skip is the number of results after From that do not belong to the span.
	Skip uint64
	// Start and End estimate the share of all work that lies before From and before To.
	Start, End float64
}

// Ending tells why a search stopped.
type Ending int

// The ways in which a search can end without an error.
const (
	Complete Ending = iota
	LimitReached
	OutOfTime
)

// Outcome describes a finished search.
type Outcome struct {
	Ending  Ending
	Results uint64
	// Rest is what an enumeration that stopped early has not delivered.
	Rest []Span
}

// Output receives the results of an enumeration. Each worker encodes its own results, so that the
// single receiver has nothing to do but pass bytes on.
type Output[R any] struct {
	// Append appends the encoding of a result to dst. Workers call it concurrently, and reuse the
	// result's slices once it returns.
	Append func(dst []byte, result R) []byte
	// Send is called on the goroutine that started the search. While it blocks the search soon
	// pauses, and its error ends the search.
	Send func(Batch) error
}

// Batch is a run of encoded results, valid until Send returns.
type Batch struct {
	Data []byte
	// Ends holds the offset in Data at which each result ends.
	Ends []int
	// Rest returns what remains to be delivered once all but the last pending results of the batch
	// have been. It is nil for searches that cannot be resumed.
	Rest func(pending int) []Span
}
