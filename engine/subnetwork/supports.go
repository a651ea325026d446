package subnetwork

import (
	"math/bits"
	"sort"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

const maxSupportBytes = 4 << 30

// What to do when the supports are too large, for a ranking and for a given minimum support.
const (
	lowerTop        option.Text = "lower {top}"
	raiseMinSupport option.Text = "raise {min_support}"
)

// supports holds the networks of each frequent edge as a bitset, all in one array.
type supports struct {
	*template
	// frequentEdges is the number of edges that reach the least support of interest. They come first.
	frequentEdges int32
	// words is the width of one set.
	words int
	sets  []uint64
}

func newSupports(m *pool.Meter, t *template, minSupport int, remedy option.Text) *supports {
	edges := sort.Search(len(t.count), func(e int) bool { return int(t.count[e]) < minSupport })
	words := (t.collection.Networks.Len() + 63) / 64
	if size := 8 * int64(edges) * int64(words); size > maxSupportBytes {
		message := option.Textf("the networks of %d edges would take %d bytes; %s", edges, size, remedy)
		m.Fail(search.TooLargeError(message))
	}
	s := &supports{
		template:      t,
		frequentEdges: int32(edges),
		words:         words,
		sets:          pool.Make[uint64](m, edges*words),
	}
	for e := range s.frequentEdges {
		addMembers(s.networksOf(e), t.collection.Holders.Of(t.number[e]))
		m.Spend(int(t.count[e]) + words)
	}
	return s
}

func (s *supports) networksOf(e int32) []uint64 { return s.sets[int(e)*s.words:][:s.words] }

// countHolders returns how many of the networks have e.
func (s *supports) countHolders(networks []uint64, e int32) (n int) {
	for i, word := range s.networksOf(e)[:len(networks)] {
		n += bits.OnesCount64(word & networks[i])
	}
	return n
}

// keepHolders writes to dst those of the networks that have e, and returns their number. dst may be
// networks.
func (s *supports) keepHolders(dst, networks []uint64, e int32) (n int) {
	for i, word := range s.networksOf(e) {
		dst[i] = word & networks[i]
		n += bits.OnesCount64(dst[i])
	}
	return n
}

func addMembers(set []uint64, members []int32) {
	for _, member := range members {
		set[member/64] |= 1 << (member % 64)
	}
}

func appendMembers(dst []int32, set []uint64) []int32 {
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			dst = append(dst, int32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return dst
}
