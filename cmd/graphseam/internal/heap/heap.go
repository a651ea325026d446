// Package heap tunes the memory of a process that runs one job and exits. Importing it does
// so while packages are initialised, ahead of the large ones, which would otherwise not gain by it.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// This spares a small job most page faults and every garbage collection. On a virtual machine
// those can take longer than its search.
func init() {
	if len(os.Args) < 2 || os.Args[1] == "serve" || os.Args[1] == "worker" {
		return
	}
	usual := debug.SetGCPercent(-1)
	adviseHugePages()
	if usual < 0 {
		return
	}
	// This puts the first collection at 40 MiB. After it, the usual pace returns.
	debug.SetGCPercent(max(usual, 1000))
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
