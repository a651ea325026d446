package subnetwork

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Maximal is a connected subnetwork that no adjacent edge extends without too great a loss of support.
type Maximal struct {
	// Edges holds the collection's edge numbers, ascending, and Networks those that have them all.
	Edges, Networks []int32
}

// EnumerateMaximal delivers each maximal subnetwork that at least minSupport networks have.
func EnumerateMaximal(ctx context.Context, c *graph.Collection, minSupport int, opts search.Options, out search.Output[Maximal]) (search.Outcome, error) {
	minSupport = max(minSupport, 1)
	prepare := func(m *pool.Meter) *supports { return newSupports(m, newTemplate(m, c), minSupport) }
	return pool.Search(ctx, opts, prepare, func(sets *supports) pool.Tree {
		return pool.Tree{NewWorker: func(cursor *pool.Cursor) func() {
			s := &maximalSearch{walker: sets.newWalker(&cursor.Meter, minSupport), cursor: cursor, encode: out.Append}
			return func() {
				for root := range cursor.Children(int(sets.frequent)) {
					if s.begin(int32(root)) != nil {
						s.visit(0)
					}
				}
			}
		}}
	}, out.Send)
}

type maximalSearch struct {
	*walker
	cursor *pool.Cursor
	encode func([]byte, Maximal) []byte
	result Maximal
	marks  []uint64
}

func (s *maximalSearch) visit(depth int) {
	c := s.path[depth]
	if len(c.candidates) > 0 {
		// If everything within reach is frequent together, nothing less can be maximal.
		all := s.level(depth + 1)
		copy(all.networks, c.networks)
		if !s.reach(c, 0, func(e int32) bool {
			all.support = s.keep(all.networks, all.networks, e)
			return all.support >= s.least
		}) {
			for i := range s.cursor.Children(len(c.candidates)) {
				if s.child(depth, i) != nil {
					s.visit(depth + 1)
				}
			}
			return
		}
		c = s.narrowed(c, all, 0)
	}
	if c != nil && len(c.excluded) == 0 && s.cursor.Wants() {
		s.cursor.Emit(s.encode(s.cursor.Buffer(), s.describe(c)))
	}
}

func (s *maximalSearch) describe(c *closed) Maximal {
	s.result.Networks = appendMembers(s.result.Networks[:0], c.networks)
	if words := len(s.number)/64 + 1; len(s.edges) > words/8 {
		// Marking and scanning sorts many edges faster than comparing them does.
		s.marks = append(s.marks[:0], make([]uint64, words)...)
		for _, e := range s.edges {
			s.marks[s.number[e]/64] |= 1 << (s.number[e] % 64)
		}
		s.result.Edges = appendMembers(s.result.Edges[:0], s.marks)
	} else {
		s.result.Edges = s.numbers(s.result.Edges, s.edges)
	}
	return s.result
}

func appendMembers(dst []int32, set []uint64) []int32 {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return dst
}

// ExtendSeeds is the quick method of Hasan et al.: it grows each frequent result of the query, by
// the edge that keeps most support, until it is maximal. It reports each maximal subnetwork that
// this reaches once; there may be others.
func ExtendSeeds(ctx context.Context, c *graph.Collection, seeds Query, minSupport int, opts search.Options, report func(Maximal) error) (search.Outcome, error) {
	var found []Ranked
	seeding := opts
	seeding.Limit, seeding.Progress = 0, nil
	outcome, err := Find(ctx, c, seeds, seeding, func(results []Ranked) error {
		found = append(found, results...)
		return nil
	})
	if outcome.Results = 0; err != nil {
		return outcome, err
	}
	if outcome.Ending == search.OutOfTime {
		// Extending what was found is quick beside that search, and is the point of the call.
		opts.Deadline = opts.Deadline.Add(extensionGrace)
	}
	ending, err := pool.Do(ctx, opts, func(m *pool.Meter) {
		sets := newSupports(m, newTemplate(m, c), max(minSupport, 1))
		s := &maximalSearch{walker: sets.newWalker(m, max(minSupport, 1))}
		reported := map[string]bool{}
		for i, seed := range found {
			result, frequent := s.extend(seed.Edges)
			if key := keyOf(result.Edges); frequent && !reported[key] {
				if opts.Limit > 0 && outcome.Results == opts.Limit {
					outcome.Ending = cmp.Or(outcome.Ending, search.LimitReached)
					return
				}
				reported[key] = true
				outcome.Results++
				m.Unheld(func() error { return report(result) })
			}
			opts.Progress.Set(outcome.Results, float64(i+1)/float64(len(found)))
		}
	})
	outcome.Ending = cmp.Or(outcome.Ending, ending)
	return outcome, err
}

const extensionGrace = 80 * time.Millisecond

func (s *maximalSearch) extend(seed []int32) (_ Maximal, frequent bool) {
	holders := Holders(s.collection, seed)
	if len(holders) < s.least {
		return Maximal{}, false
	}
	c := s.level(0)
	*c = closed{networks: c.networks, support: len(holders)}
	clear(c.networks)
	for _, network := range holders {
		c.networks[network/64] |= 1 << (network % 64)
	}
	s.rewind(c)
	s.root, s.nodes = s.frequent, append(s.nodes, s.ends[slices.Index(s.number, seed[0])][0])
	s.absorb(c, 0)
	for len(c.candidates) > 0 {
		next := s.level(1)
		next.support = s.keep(next.networks, c.networks, int32(c.candidates[len(c.candidates)-1]))
		c = s.narrowed(c, next, 0)
		s.path[0], s.path[1] = s.path[1], s.path[0]
	}
	return s.describe(c), true
}
