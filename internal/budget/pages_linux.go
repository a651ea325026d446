package budget

import (
	"os"
	"syscall"
	"unsafe"
)

// preferHugePages spares a large table most of its page faults and address translations.
func preferHugePages[T any](table []T) { advise(table, syscall.MADV_HUGEPAGE) }

// returnPages takes a table out of resident memory. What is read from it afterwards is zero.
func returnPages[T any](table []T) { advise(table, syscall.MADV_DONTNEED) }

// advise covers only the pages that lie wholly within the table.
func advise[T any](table []T, advice int) {
	size := SizeOf[T](len(table))
	if size < largeCharge {
		return
	}
	wholePages := size - size%os.Getpagesize()
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(table))), wholePages)
	// A kernel may refuse, as it does for a table that starts within a page. That costs only time or memory.
	_ = syscall.Madvise(memory, advice)
}
