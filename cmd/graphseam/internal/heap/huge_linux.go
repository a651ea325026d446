package heap

import (
	"runtime"
	"syscall"
)

// adviseHugePages covers the first part of the heap, for which Go has no setting. Advice given on a
// block stays with its addresses, so the block is freed again for the allocator to hand out.
func adviseHugePages() {
	// A kernel without huge pages refuses, and nothing is lost.
	_ = syscall.Madvise(make([]byte, 64<<20), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
