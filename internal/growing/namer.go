package growing

import (
	"slices"
	"strings"

	"github.com/graphseam/graphseam/internal/budget"
)

// Namer numbers labels in the order of their first appearance. The zero value is ready for use, and
// has no limit.
type Namer struct {
	budget *budget.Budget
	text   []byte
	ends   []int
	// Most large files name vertices by small integers, which index this table without hashing.
	// It holds vertex+1, or 0 for a number not yet seen. It is in pages, so that a few large numbers cost little.
	byNumber []*numberPage
	// slots is an open-addressing table of all other labels.
	slots []slot
	// hashed is the number of slots in use.
	hashed int
}

const (
	largestIndexedNumber = 1<<22 - 1
	// maxIndexedDigits is the length of largestIndexedNumber.
	maxIndexedDigits = 7
	pageLength       = 1 << 10
	// Slots grow fourfold up to this many, which saves time, and then twofold, which saves memory.
	manySlots = 1 << 18
)

type numberPage [pageLength]int32

// NewNamer returns an empty Namer that charges b.
func NewNamer(b *budget.Budget) *Namer { return &Namer{budget: b} }

// Len returns the number of distinct labels so far.
func (n *Namer) Len() int { return len(n.ends) }

// Number returns the vertex that label names, adding it if it is new. It does not keep label. A label
// for which the budget has no room gets 0.
func (n *Namer) Number(label []byte) int32 {
	if value, ok := smallNumber(label); ok {
		page := uint(value) / pageLength
		if !n.hasPage(page) && !n.addPage(int(page)) {
			return 0
		}
		entry := &n.byNumber[page][uint(value)%pageLength]
		if *entry == 0 {
			if !n.add(label) {
				return 0
			}
			*entry = int32(n.Len())
		}
		return *entry - 1
	}
	if 2*n.hashed >= len(n.slots) && !n.growSlots() {
		return 0
	}
	key := keyOf(label)
	indexMask := uint64(len(n.slots) - 1)
	for at := key.hash(); ; at++ {
		s := &n.slots[at&indexMask]
		if s.isEmpty() {
			if !n.add(label) {
				return 0
			}
			*s = key
			s.number = int32(n.Len())
			n.hashed++
			return s.vertex()
		}
		if s.hasKey(key) && (!key.isLong() || string(n.At(s.vertex())) == string(label)) {
			return s.vertex()
		}
	}
}

// NumberIfRoom is Number, but returns NotFound where a table might have to grow. It never uses the budget.
func (n *Namer) NumberIfRoom(label []byte) int32 {
	hasPlace := 2*n.hashed < len(n.slots)
	if value, ok := smallNumber(label); ok {
		hasPlace = n.hasPage(uint(value) / pageLength)
	}
	hasRoom := len(n.text)+len(label) <= cap(n.text) && len(n.ends) < cap(n.ends)
	if !hasPlace || !hasRoom {
		return NotFound
	}
	return n.Number(label)
}

func (n *Namer) hasPage(page uint) bool {
	return page < uint(len(n.byNumber)) && n.byNumber[page] != nil
}

// Known returns the vertex of a small number's usual spelling, or NotFound if there is none yet.
func (n *Namer) Known(number uint) int32 {
	page := number / pageLength
	if !n.hasPage(page) {
		return NotFound
	}
	return n.byNumber[page][number%pageLength] - 1
}

// NumberAll returns the Number of each of the labels, or nil if the budget fails.
func (n *Namer) NumberAll(labels Labels) []int32 {
	numbers, _ := budget.Make[int32](n.budget, labels.Len())
	for v := range numbers {
		label := labels.At(int32(v))
		if !n.budget.Step() || !n.budget.Spend(len(label)) {
			return nil
		}
		numbers[v] = n.Number([]byte(label))
	}
	return numbers
}

// Labels returns a copy of the labels so far, or none if the budget fails.
func (n *Namer) Labels() Labels {
	ends, ok := budget.Clone(n.budget, n.ends)
	if !ok || !n.budget.Charge(len(n.text)) {
		return Labels{}
	}
	var text strings.Builder
	text.Grow(len(n.text))
	for piece := range slices.Chunk(n.text, 1<<16) {
		if !n.budget.Spend(len(piece)) {
			return Labels{}
		}
		text.Write(piece)
	}
	return Labels{text: text.String(), ends: ends}
}

// Take is Labels, but also empties the Namer and releases its tables.
func (n *Namer) Take() Labels {
	for _, page := range n.byNumber {
		if page != nil {
			budget.Free(n.budget, page[:])
		}
	}
	budget.Free(n.budget, n.byNumber)
	budget.Discard(n.budget, n.slots)
	n.byNumber = nil
	n.slots = nil
	labels := n.Labels()
	budget.Free(n.budget, n.text)
	budget.Discard(n.budget, n.ends)
	*n = Namer{budget: n.budget}
	return labels
}

// At returns the label of vertex v, which the caller must not change.
func (n *Namer) At(v int32) []byte {
	start, end := n.bounds(v)
	return n.text[start:end]
}

func (n *Namer) bounds(v int32) (start, end int) {
	if v == 0 {
		return 0, n.ends[0]
	}
	return n.ends[v-1], n.ends[v]
}

func (n *Namer) add(label []byte) bool {
	if !budget.Grow(n.budget, &n.text, len(label)) || !budget.Grow(n.budget, &n.ends, 1) {
		return false
	}
	n.text = append(n.text, label...)
	n.ends = append(n.ends, len(n.text))
	return true
}

func (n *Namer) addPage(page int) bool {
	missing := max(page+1-len(n.byNumber), 0)
	if !budget.Grow(n.budget, &n.byNumber, missing) || !n.budget.Charge(budget.SizeOf[numberPage](1)) {
		return false
	}
	n.byNumber = n.byNumber[:len(n.byNumber)+missing]
	n.byNumber[page] = new(numberPage)
	return true
}

func (n *Namer) growSlots() bool {
	size := 2 * len(n.slots)
	if size < manySlots {
		size = max(64, 2*size)
	}
	slots, ok := budget.Make[slot](n.budget, size)
	if !ok {
		return false
	}
	indexMask := uint64(size - 1)
	for _, s := range n.slots {
		if s.isEmpty() {
			continue
		}
		if !n.budget.Step() {
			return false
		}
		at := s.hash()
		for !slots[at&indexMask].isEmpty() {
			at++
		}
		slots[at&indexMask] = s
	}
	budget.Discard(n.budget, n.slots)
	n.slots = slots
	return true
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
