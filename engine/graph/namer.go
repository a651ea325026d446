package graph

import (
	"hash/maphash"
	"slices"
)

// Namer numbers labels in the order of their first appearance. The zero value is ready for use.
type Namer struct {
	text []byte
	ends []int
	// Most large files name vertices by small integers, which index this table without hashing.
	// It holds vertex+1, or 0 for a number not yet seen.
	byNumber []int32
	// slots is an open-addressing table of (hash << 32 | vertex+1).
	slots []uint64
	// hashed is the number of slots in use.
	hashed int
}

const (
	largestIndexedNumber = 1<<22 - 1
	// maxIndexedDigits is the length of largestIndexedNumber.
	maxIndexedDigits = 7
)

var labelSeed = maphash.MakeSeed()

// Len returns the number of distinct labels so far.
func (n *Namer) Len() int { return len(n.ends) }

// Number returns the vertex that label names, adding it if it is new. It does not keep label.
func (n *Namer) Number(label []byte) int32 {
	if value, ok := smallNumber(label); ok {
		if value >= len(n.byNumber) {
			grown := make([]int32, min(2*value+64, largestIndexedNumber+1))
			copy(grown, n.byNumber)
			n.byNumber = grown
		}
		if n.byNumber[value] == 0 {
			n.byNumber[value] = n.add(label) + 1
		}
		return n.byNumber[value] - 1
	}
	if 2*n.hashed >= len(n.slots) {
		n.growSlots()
	}
	hash := maphash.Bytes(labelSeed, label) >> 32
	indexMask := uint64(len(n.slots) - 1)
	for i := hash & indexMask; ; i = (i + 1) & indexMask {
		slot := n.slots[i]
		if slot == 0 {
			v := n.add(label)
			n.slots[i] = hash<<32 | uint64(v+1)
			n.hashed++
			return v
		}
		v := int32(slot) - 1
		if slot>>32 == hash && string(n.at(v)) == string(label) {
			return v
		}
	}
}

// NumberAll returns the Number of each of the labels.
func (n *Namer) NumberAll(labels Labels) []int32 {
	numbers := make([]int32, labels.Len())
	for v := range numbers {
		label := labels.At(int32(v))
		numbers[v] = n.Number([]byte(label))
	}
	return numbers
}

// Labels returns the labels so far.
func (n *Namer) Labels() Labels {
	return Labels{text: string(n.text), ends: slices.Clip(n.ends)}
}

func (n *Namer) at(v int32) []byte {
	if v == 0 {
		return n.text[:n.ends[0]]
	}
	return n.text[n.ends[v-1]:n.ends[v]]
}

func (n *Namer) add(label []byte) int32 {
	n.text = append(withRoom(n.text, len(label)), label...)
	n.ends = append(withRoom(n.ends, 1), len(n.text))
	return int32(len(n.ends) - 1)
}

func (n *Namer) growSlots() {
	old := n.slots
	n.slots = make([]uint64, max(64, 4*len(old)))
	indexMask := uint64(len(n.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := (slot >> 32) & indexMask
		for n.slots[i] != 0 {
			i = (i + 1) & indexMask
		}
		n.slots[i] = slot
	}
}

// smallNumber accepts only the canonical spelling, so that "7" and "007" stay different labels.
func smallNumber(label []byte) (int, bool) {
	if len(label) == 0 || len(label) > maxIndexedDigits {
		return 0, false
	}
	if label[0] == '0' && len(label) > 1 {
		return 0, false
	}
	value := 0
	for _, c := range label {
		// A byte below '0' wraps around, so one comparison tests both ends.
		if c-'0' > 9 {
			return 0, false
		}
		value = 10*value + int(c-'0')
	}
	return value, value <= largestIndexedNumber
}

// withRoom makes room for more elements by doubling. Large slices grow by only a quarter under append,
// which copies each element five times over.
func withRoom[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+more+64), s...)
}
