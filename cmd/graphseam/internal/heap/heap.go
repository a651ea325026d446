// Package heap tunes the memory of a process that runs one job and exits.
package heap

import (
	"runtime"
	"runtime/debug"
)

// Prepare spares a small job most page faults and every garbage collection. On a virtual machine
// those can take longer than its search.
func Prepare() {
	usual := debug.SetGCPercent(-1)
	adviseHugePages()
	if usual < 0 {
		return
	}
	// This puts the first collection at 40 MiB. After it, the usual pace returns.
	debug.SetGCPercent(max(usual, 1000))
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
