package subnetwork

import (
	"context"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Maximal is a connected subnetwork that no adjacent edge extends without too great a loss of support.
type Maximal struct {
	// Edges holds the collection's edge numbers, ascending, and Networks those that have them all.
	Edges, Networks []int32
}

// EnumerateMaximal delivers each maximal subnetwork that at least minSupport networks have. A
// minSupport below 1 means 1.
func EnumerateMaximal(
	ctx context.Context, c *graph.Collection, minSupport int, opts search.Options, out search.Output[Maximal],
) (search.Outcome, error) {
	minSupport = max(minSupport, 1)
	prepare := func(m *pool.Meter) *supports {
		return newSupports(m, newTemplate(m, c), minSupport, raiseMinSupport)
	}
	tree := func(sets *supports) pool.Tree {
		newWorker := func(cursor *pool.Cursor) func() {
			s := &maximalSearch{
				walker: sets.newWalker(&cursor.Meter, minSupport),
				cursor: cursor,
				encode: out.Append,
			}
			return s.visitRoots
		}
		return pool.Tree{NewWorker: newWorker}
	}
	return pool.Search(ctx, opts, prepare, tree, out.Send)
}

// maximalSearch is one thread's search for maximal subnetworks.
type maximalSearch struct {
	*walker
	cursor *pool.Cursor
	encode func([]byte, Maximal) []byte
	// result and edgeSet are the buffers of describe.
	result  Maximal
	edgeSet []uint64
}

func (s *maximalSearch) visitRoots() {
	for root := range s.cursor.Children(int(s.frequentEdges)) {
		if s.buildRoot(int32(root)) {
			s.visit(0)
		}
	}
}

func (s *maximalSearch) visit(depth int) {
	c := s.path[depth]
	if len(c.candidates) == 0 {
		s.emitIfMaximal(c)
		return
	}
	// If everything within reach is frequent together, nothing less can be maximal.
	all := s.closedAt(depth + 1)
	copy(all.networks, c.networks)
	frequentTogether := s.eachReachable(c, 0, func(e int32) bool {
		all.support = s.keepHolders(all.networks, all.networks, e)
		return all.support >= s.minSupport
	})
	if frequentTogether {
		if s.buildFrom(c, all, 0) {
			s.emitIfMaximal(all)
		}
		return
	}
	for i := range s.cursor.Children(len(c.candidates)) {
		if s.buildChild(depth, i) {
			s.visit(depth + 1)
		}
	}
}

// emitIfMaximal is for a subnetwork without candidates, which only an excluded edge could extend.
func (s *maximalSearch) emitIfMaximal(c *closed) {
	if len(c.excluded) == 0 && s.cursor.Wants() {
		s.cursor.Emit(s.encode(s.cursor.Buffer(), s.describe(c)))
	}
}

// describe returns the last subnetwork built, in slices that the next call reuses.
func (s *maximalSearch) describe(c *closed) Maximal {
	s.result.Networks = pool.Grow(s.meter, s.result.Networks[:0], c.support)
	s.result.Edges = pool.Grow(s.meter, s.result.Edges[:0], len(s.edges))
	s.result.Networks = appendMembers(s.result.Networks, c.networks)
	words := len(s.number)/64 + 1
	if len(s.edges) <= words/8 {
		s.result.Edges = s.collectionNumbers(s.result.Edges, s.edges)
		return s.result
	}
	// Marking and scanning sorts many edges faster than comparing them does.
	if s.edgeSet == nil {
		s.edgeSet = pool.Make[uint64](s.meter, words)
	}
	clear(s.edgeSet)
	for _, e := range s.edges {
		number := s.number[e]
		s.edgeSet[number/64] |= 1 << (number % 64)
	}
	s.result.Edges = appendMembers(s.result.Edges[:0], s.edgeSet)
	return s.result
}
