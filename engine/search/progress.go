package search

import (
	"math"
	"sync/atomic"
)

// Progress is the live state of a search, safe for concurrent use.
type Progress struct {
	results atomic.Uint64
	// share holds the bits of a float64.
	share atomic.Uint64
	// whole, if set, gets every update, with earlier added to its results.
	whole   *Progress
	earlier uint64
}

// After returns the Progress for a search that continues one with the given number of results.
func (p *Progress) After(results uint64) *Progress { return &Progress{whole: p, earlier: results} }

// Read returns the results so far and an estimate, from 0 to 1, of the work done. A nil Progress
// has neither.
func (p *Progress) Read() (results uint64, share float64) {
	if p == nil {
		return 0, 0
	}
	return p.results.Load(), math.Float64frombits(p.share.Load())
}

// Set records the state. A nil Progress ignores it.
func (p *Progress) Set(results uint64, share float64) {
	if p == nil {
		return
	}
	p.whole.Set(p.earlier+results, share)
	p.results.Store(results)
	clamped := min(max(share, 0), 1)
	p.share.Store(math.Float64bits(clamped))
}
