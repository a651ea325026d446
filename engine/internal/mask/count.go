package mask

import "math/bits"

// CountCommon returns the number of bits that two sets of the same length share.
func CountCommon(a, b []uint64) int {
	// Below this the call costs more than the vectors save.
	const fewWords = 4
	if active == AVX512 && len(a) >= fewWords {
		return countCommonAVX512(a, b[:len(a)])
	}
	return countCommonPlain(a, b)
}

func countCommonPlain(a, b []uint64) (n int) {
	b = b[:len(a)]
	for i, word := range a {
		n += bits.OnesCount64(word & b[i])
	}
	return n
}
