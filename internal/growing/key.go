package growing

import (
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"math/rand/v2"
)

// slot is a place in a Namer's table. Its key, head and tail, is all of a short label, so that one is
// found without a look at its text. The key of a longer label is a hash.
type slot struct {
	head uint64
	// tail has the label's length, or longLabel, in its top byte.
	tail uint32
	// number is the vertex plus one, and 0 in an empty slot.
	number int32
}

const (
	longestShortLabel = 11
	lengthShift       = 24
	longLabel         = 0xff << lengthShift
)

// The seeds keep a file from choosing labels that collide.
var (
	labelSeed = maphash.MakeSeed()
	headSeed  = rand.Uint64()
	tailSeed  = rand.Uint64() | 1<<63
)

// keyOf returns an empty slot with the label's key. It covers a short label with reads that overlap.
func keyOf(label []byte) (key slot) {
	n := len(label)
	key.tail = uint32(n) << lengthShift
	switch {
	case n > longestShortLabel:
		key.head = maphash.Bytes(labelSeed, label)
		key.tail = longLabel
	case n >= 8:
		key.head = binary.LittleEndian.Uint64(label)
		key.tail |= binary.LittleEndian.Uint32(label[n-4:]) >> 8
	case n >= 4:
		key.head = uint64(binary.LittleEndian.Uint32(label))<<32 | uint64(binary.LittleEndian.Uint32(label[n-4:]))
	case n > 0:
		key.head = uint64(label[0])<<16 | uint64(label[n/2])<<8 | uint64(label[n-1])
	}
	return key
}

func (s slot) isEmpty() bool { return s.number == 0 }

func (s slot) isLong() bool { return s.tail == longLabel }

func (s slot) hasKey(key slot) bool { return s.head == key.head && s.tail == key.tail }

func (s slot) vertex() int32 { return s.number - 1 }

// hash gives the place at which the search for a key starts.
func (s slot) hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(s.head^headSeed, uint64(s.tail)^tailSeed)
	high, low = bits.Mul64(high^low, odd)
	return high ^ low
}
