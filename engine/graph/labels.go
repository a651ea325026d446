package graph

import "hash/maphash"

// Labels names the vertices 0 to Len()-1. All names share one string, so millions of them cost the
// garbage collector nothing.
type Labels struct {
	text string
	ends []int
}

// Len returns the number of labels.
func (l Labels) Len() int { return len(l.ends) }

// At returns the label of vertex v.
func (l Labels) At(v int32) string {
	if v == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[v-1]:l.ends[v]]
}

func (l Labels) bytes() int64 { return int64(len(l.text) + 8*cap(l.ends)) }

// Numbers returns the vertex of each label.
func (l Labels) Numbers() map[string]int32 {
	numbers := make(map[string]int32, l.Len())
	for v := range int32(l.Len()) {
		numbers[l.At(v)] = v
	}
	return numbers
}

// Namer numbers labels in the order of their first appearance. The zero value is ready for use.
type Namer struct {
	text []byte
	ends []int
	// Most large files name vertices by small integers, which index this table without hashing.
	byNumber []int32
	// slots is an open-addressing table of (hash << 32 | vertex+1).
	slots  []uint64
	hashed int
}

const largestIndexedNumber = 1<<22 - 1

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
		n.grow()
	}
	hash := maphash.Bytes(labelSeed, label) >> 32
	last := uint64(len(n.slots) - 1)
	for i := hash & last; ; i = (i + 1) & last {
		slot := n.slots[i]
		if slot == 0 {
			v := n.add(label)
			n.slots[i] = hash<<32 | uint64(v+1)
			n.hashed++
			return v
		}
		if v := int32(slot) - 1; slot>>32 == hash && string(n.at(v)) == string(label) {
			return v
		}
	}
}

// NumberAll returns the Number of each of the labels.
func (n *Namer) NumberAll(labels Labels) []int32 {
	numbers := make([]int32, labels.Len())
	for v := range numbers {
		numbers[v] = n.Number([]byte(labels.At(int32(v))))
	}
	return numbers
}

// Labels returns the labels so far.
func (n *Namer) Labels() Labels { return Labels{string(n.text), n.ends[:len(n.ends):len(n.ends)]} }

func (n *Namer) at(v int32) []byte {
	if v == 0 {
		return n.text[:n.ends[0]]
	}
	return n.text[n.ends[v-1]:n.ends[v]]
}

func (n *Namer) add(label []byte) int32 {
	n.text = append(doubled(n.text, len(label)), label...)
	n.ends = append(doubled(n.ends, 1), len(n.text))
	return int32(len(n.ends) - 1)
}

func (n *Namer) grow() {
	old := n.slots
	n.slots = make([]uint64, max(64, 4*len(old)))
	last := uint64(len(n.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		i := slot >> 32 & last
		for n.slots[i] != 0 {
			i = (i + 1) & last
		}
		n.slots[i] = slot
	}
}

// smallNumber accepts only the canonical spelling, so that "7" and "007" stay different labels.
func smallNumber(label []byte) (int, bool) {
	if len(label) == 0 || len(label) > 7 || label[0] == '0' && len(label) > 1 {
		return 0, false
	}
	value := 0
	for _, c := range label {
		if c-'0' > 9 {
			return 0, false
		}
		value = 10*value + int(c-'0')
	}
	return value, value <= largestIndexedNumber
}

// doubled makes room for more elements. Large slices grow by only a quarter under append, which
// copies each element five times over.
func doubled[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, 2*len(s)+more+64), s...)
}
