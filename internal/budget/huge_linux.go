package budget

import (
	"syscall"
	"unsafe"
)

// largeTable is the size from which huge pages pay. Each one is 2 MiB.
const largeTable = 4 << 20

// preferHugePages spares a large table most of its page faults and address translations.
func preferHugePages[T any](table []T) {
	size := SizeOf[T](len(table))
	if size < largeTable {
		return
	}
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(table))), size)
	// This is only advice, which a kernel may refuse.
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
}
