package pool

import (
	"unsafe"

	"github.com/graphseam/graphseam/engine/internal/mask"
)

// This file is how a worker allocates: each function reserves first, in the meter's account, and
// does not return if that is refused. A slice from these functions is counted at its capacity,
// so it must grow only through them, and must keep its first element and its capacity.

// Account returns the account that the meter charges.
func (m *Meter) Account() *Account { return m.account }

// Take reserves memory that the worker is about to allocate.
func (m *Meter) Take(bytes int64) { m.Must(m.account.Reserve(bytes)) }

// Give gives back memory that the worker has dropped.
func (m *Meter) Give(bytes int64) { m.account.Release(bytes) }

// Held returns the memory taken so far, as a mark for GiveBackTo.
func (m *Meter) Held() int64 { return m.account.inUse() }

// GiveBackTo gives back all that is held beyond a mark, as at the end of a step with scratch space.
func (m *Meter) GiveBackTo(mark int64) { m.Give(max(m.Held()-mark, 0)) }

// SizeOf returns the bytes of n values.
func SizeOf[T any](n int) int64 {
	var value T
	return int64(n) * int64(unsafe.Sizeof(value))
}

// Bytes returns the memory behind a slice.
func Bytes[T any](s []T) int64 { return SizeOf[T](cap(s)) }

// Make returns n zeros.
func Make[T any](m *Meter, n int) []T {
	m.Take(SizeOf[T](n))
	return make([]T, n)
}

// Free gives back a slice that is no longer used.
func Free[T any](m *Meter, s []T) { m.Give(Bytes(s)) }

// Grow returns s with room to append n more elements.
func Grow[T any](m *Meter, s []T, n int) []T {
	// Inner loops call this, so it must stay small enough to inline.
	if cap(s)-len(s) < n {
		return Enlarge(m, s, n)
	}
	return s
}

// Enlarge is Grow for a slice that is known to lack the room.
func Enlarge[T any](m *Meter, s []T, n int) []T {
	larger := Make[T](m, max(len(s)+n, cap(s)+cap(s)/2, 8))
	copy(larger, s)
	Free(m, s)
	return larger[:len(s)]
}

// Append appends one element. It is too large to inline, so inner loops spell it out.
func Append[T any](m *Meter, s []T, value T) []T { return append(Grow(m, s, 1), value) }

// Replace returns n zeros in place of s, with room for some growth and for what mask kernels write beyond.
func Replace[T any](m *Meter, s []T, n int) []T {
	larger := Make[T](m, n+n/4+mask.Slack)
	Free(m, s)
	return larger[:n]
}

// IndexBytes bounds a graph.Pairs of so many pairs together with its index, over so many vertices in all.
func IndexBytes(pairs, vertices int) int64 {
	// The last block of pairs may be nearly empty, and is at most as large as all others or as this.
	const largestBlock = 1 << 16
	return SizeOf[[2]int32](2*pairs+min(pairs, largestBlock)) + SizeOf[int32](2*vertices)
}
