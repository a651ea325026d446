package biclique

import "math/bits"

// hashMultiplier is 2^64 over the golden ratio. It spreads a hash into its high half.
const hashMultiplier = 0x9e3779b97f4a7c15

// mix adds one element of a list to its hash.
func mix(hash uint64, x int32) uint64 { return bits.RotateLeft64(hash, 23)*9 + uint64(x) + 1 }

func hashList(list []int32) uint64 {
	hash := uint64(0)
	for _, x := range list {
		hash = mix(hash, x)
	}
	return (hash ^ hash>>29) * hashMultiplier
}
