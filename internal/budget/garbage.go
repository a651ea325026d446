package budget

import (
	"runtime"
	"runtime/metrics"
)

// largeCharge is an allocation that could by itself take the process well past Go's soft memory limit.
const largeCharge = 4 << 20

// collectIfTight collects garbage before an allocation that would pass the soft limit. The runtime
// does so only afterwards, when the tables that were outgrown are resident along with the new one.
func collectIfTight(bytes int) {
	samples := []metrics.Sample{
		{Name: "/gc/gomemlimit:bytes"},
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/heap/free:bytes"},
	}
	metrics.Read(samples)
	limit := samples[0].Value.Uint64()
	inUse := samples[1].Value.Uint64() - samples[2].Value.Uint64() - samples[3].Value.Uint64()
	if inUse+uint64(bytes) > limit {
		runtime.GC()
	}
}
