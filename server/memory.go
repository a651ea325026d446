package server

import (
	"os"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// assumedMemory stands in where the system does not tell.
const assumedMemory = 8 << 30

// machineMemory returns the memory of the machine, or of the process's cgroup if that is less.
var machineMemory = sync.OnceValue(func() int64 {
	total, err := memlimit.FromSystem()
	if err != nil {
		total = assumedMemory
	}
	if limit, err := memlimit.FromCgroup(); err == nil && limit > 0 {
		total = min(total, limit)
	}
	return int64(total)
})

// The default limits add up to two thirds of the memory, since the process may take half as much again.
func defaultJobMemory() int64   { return machineMemory() / 2 }
func defaultGraphMemory() int64 { return machineMemory() / 6 }

const (
	// leastSoftLimit leaves the runtime and gRPC the room that they need without any job.
	leastSoftLimit = 32 << 20
	// programBytes is the resident memory that the soft limit does not count, with a margin.
	programBytes = 40 << 20
)

// overhead is what a small JobMemory gives up, so that the program's own pages fit within one and a
// half times it. Jobs keep three quarters at least.
func (c Config) overhead() int64 {
	if !c.SetMemoryLimit {
		return 0
	}
	const runtimeBytes = 8 << 20
	lacking := programBytes + runtimeBytes - c.JobMemory/2
	return min(max(lacking, 0), c.JobMemory/4)
}

// softLimiter returns a function that sets Go's soft memory limit for the given bytes of graphs, or
// nil if the limit is not ours to set. Garbage could otherwise double what jobs have reserved. The
// limit follows the graphs in memory, so that room for more of them does not fill with garbage.
func (c Config) softLimiter() func(graphBytes int64) {
	if !c.SetMemoryLimit || os.Getenv("GOMEMLIMIT") != "" {
		return nil
	}
	set := func(graphBytes int64) {
		live := c.JobMemory + graphBytes
		// The collector needs some room above what is live, or it would never stop.
		limit := live + live/8
		// At small limits the program's own pages leave less than that, within one and a half times.
		limit = min(limit, live+live/2-programBytes)
		debug.SetMemoryLimit(max(limit, leastSoftLimit))
	}
	set(0)
	return set
}
