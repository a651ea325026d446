package budget

import (
	"slices"
	"unsafe"
)

// SizeOf returns the bytes of n values, without anything that they point to.
func SizeOf[T any](n int) int {
	var value T
	return n * int(unsafe.Sizeof(value))
}

// Make is make, once the memory is granted.
func Make[T any](b *Budget, length int) (made []T, ok bool) {
	if !b.Charge(SizeOf[T](length)) {
		return nil, false
	}
	made = make([]T, length)
	preferHugePages(made)
	return made, true
}

// Free releases a slice that came from this package.
func Free[T any](b *Budget, s []T) { b.Release(SizeOf[T](cap(s))) }

// Discard is Free for a slice that nothing else shares. It gives the memory back without waiting for
// the collector, which would keep it for tables that have outgrown it.
func Discard[T any](b *Budget, s []T) {
	Free(b, s)
	// A table without a budget belongs to a user of the engine, who may have copied its owner.
	if b != nil {
		returnPages(s)
	}
}

// Clone returns a copy that has no room to spare.
func Clone[T any](b *Budget, s []T) (clone []T, ok bool) { return copyWithCapacity(b, s, len(s)) }

func copyWithCapacity[T any](b *Budget, s []T, capacity int) ([]T, bool) {
	made, ok := Make[T](b, capacity)
	if !ok {
		return nil, false
	}
	made = made[:0]
	for piece := range slices.Chunk(s, checkInterval) {
		if !b.Spend(len(piece)) {
			return nil, false
		}
		made = append(made, piece...)
	}
	return made, true
}

// Grow makes room for more elements. It doubles, since append adds only a quarter to a large slice,
// which copies each element five times over.
func Grow[T any](b *Budget, s *[]T, more int) bool {
	return len(*s)+more <= cap(*s) || reallocate(b, s, more)
}

func reallocate[T any](b *Budget, s *[]T, more int) bool {
	grown, ok := copyWithCapacity(b, *s, 2*len(*s)+more)
	if ok {
		Free(b, *s)
		*s = grown
	}
	return ok
}

// Append is append, but leaves the slice as it is if it reports false.
func Append[T any](b *Budget, s *[]T, values ...T) bool {
	if !Grow(b, s, len(values)) {
		return false
	}
	*s = append(*s, values...)
	return true
}

// Put sets an entry of a map, and charges for it if it is new. It does nothing if it reports false.
func Put[K comparable, V any](b *Budget, m map[K]V, key K, value V) bool {
	_, known := m[key]
	if !known {
		// A slot has a control byte and padding, and a map that has just grown uses 7 slots in 16.
		slot := SizeOf[K](1) + SizeOf[V](1) + 8
		if !b.Charge(slot * 16 / 7) {
			return false
		}
	}
	m[key] = value
	return true
}

// Keep returns a text as a string that is paid for, or "" if it is refused.
func Keep[T string | []byte](b *Budget, text T) string {
	// The allocator rounds a size up, by an eighth at most.
	if len(text) == 0 || !b.Charge(len(text)+len(text)/8+16) {
		return ""
	}
	return string(text)
}
