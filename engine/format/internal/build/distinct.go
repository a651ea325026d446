package build

import (
	"maps"
	"math"
)

// hash mixes all bits of an edge into the high ones.
func (e edge) hash() uint64 {
	const odd, otherOdd = 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9
	h := (uint64(uint32(e.From))<<32|uint64(uint32(e.To)))*odd + uint64(e.network)
	return (h ^ h>>32) * otherOdd
}

// distinctCounter estimates the number of distinct hashes from those that are small enough, which is
// Wegman's adaptive sampling. Nearly every hash costs it one comparison.
type distinctCounter struct {
	// sample holds the hashes seen that start with so many zero bits.
	sample   map[uint64]struct{}
	zeroBits uint8
	largest  uint64
}

const (
	// largestSample keeps the estimate within about 5%.
	largestSample = 1 << 10
	// firstZeroBits spares small graphs the work. Their repeats do not matter.
	firstZeroBits = 8
)

func newDistinctCounter() distinctCounter {
	return distinctCounter{
		sample:   map[uint64]struct{}{},
		zeroBits: firstZeroBits,
		largest:  math.MaxUint64 >> firstZeroBits,
	}
}

func (c *distinctCounter) add(hash uint64) {
	if hash <= c.largest {
		c.addToSample(hash)
	}
}

func (c *distinctCounter) addToSample(hash uint64) {
	c.sample[hash] = struct{}{}
	if len(c.sample) > largestSample {
		c.zeroBits++
		c.largest >>= 1
		maps.DeleteFunc(c.sample, func(hash uint64, _ struct{}) bool { return hash > c.largest })
	}
}

func (c *distinctCounter) estimate() int { return len(c.sample) << c.zeroBits }
