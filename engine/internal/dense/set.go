package dense

import (
	"iter"
	"math/bits"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// set is a set of one side's vertices, with a bit for each.
//
// Loops over words use two idioms: word &= word - 1 clears the lowest bit, and word & -word keeps
// only that bit.
type set []uint64

func wordsFor(vertices int) int { return (vertices + 63) / 64 }

// lowestIn returns the vertex of the lowest bit in what is left of a set's i-th word.
func lowestIn(i int, word uint64) int { return i<<6 + bits.TrailingZeros64(word) }

// onesIfNegative lets a hot loop select bits without a branch, which would often be mispredicted.
func onesIfNegative(n int) uint64 { return uint64(int64(n) >> 63) }

func (s set) has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }
func (s set) add(v int)      { s[v>>6] |= 1 << (v & 63) }
func (s set) remove(v int)   { s[v>>6] &^= 1 << (v & 63) }

func (s set) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// countCommon returns the size of the intersection. other may run on past the end of s.
func (s set) countCommon(other set) (n int) {
	for i, word := range other[:len(s)] {
		n += bits.OnesCount64(word & s[i])
	}
	return n
}

// meets reports whether the sets share a member. other may run on past the end of s.
func (s set) meets(other set) bool {
	for i, word := range other[:len(s)] {
		if word&s[i] != 0 {
			return true
		}
	}
	return false
}

// first returns the lowest member, or -1.
func (s set) first() int {
	for v := range s.all() {
		return v
	}
	return -1
}

// firstNotIn returns the lowest member that other lacks, or -1.
func (s set) firstNotIn(other set) int {
	for i, word := range s {
		word &^= other[i]
		if word != 0 {
			return lowestIn(i, word)
		}
	}
	return -1
}

// all yields the members in order. The loop may remove the current one.
func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range s {
			for word := s[i]; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// zeroed returns n zeros, in the memory of s if they fit.
func zeroed[T any](m *pool.Meter, s []T, n int) []T {
	if cap(s) < n {
		return pool.Replace(m, s, n)
	}
	return cleared(s, n)
}

// cleared is zeroed for a slice that is known to have the room.
func cleared[T any](s []T, n int) []T {
	clear(s[:n])
	return s[:n]
}
