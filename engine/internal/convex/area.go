package convex

import "math/bits"

// area has 128 bits, so that a count times a length cannot overflow.
type area struct{ high, low uint64 }

func product(a, b int64) area {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return area{high: high, low: low}
}

func (a area) exceeds(b area) bool {
	return a.high > b.high || (a.high == b.high && a.low > b.low)
}

// minus needs a b that does not exceed a.
func (a area) minus(b area) area {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return area{high: a.high - b.high - borrow, low: low}
}

// dividedBy caps the quotient beyond any count or distance. A divisor of 0 gives that cap.
func (a area) dividedBy(divisor int64) int64 {
	const most = 1 << 50
	if a.high >= uint64(divisor) {
		return most
	}
	quotient, _ := bits.Div64(a.high, a.low, uint64(divisor))
	return int64(min(quotient, most))
}
