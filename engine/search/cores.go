package search

import (
	"context"
	"sync/atomic"
)

// Cores is a budget of threads that searches take turns on, first come first served. A worker
// gives up its core every few milliseconds if another waits, and whenever its reader is slow.
// A nil Cores has no limit.
type Cores struct {
	taken   chan struct{}
	waiting atomic.Int32
}

// NewCores returns a budget of n threads.
func NewCores(n int) *Cores { return &Cores{taken: make(chan struct{}, n)} }

// Acquire waits for a core, and reports false if ctx ended first.
func (c *Cores) Acquire(ctx context.Context) bool {
	if c == nil {
		return true
	}
	c.waiting.Add(1)
	defer c.waiting.Add(-1)
	select {
	case c.taken <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

// Release returns an acquired core.
func (c *Cores) Release() {
	if c != nil {
		<-c.taken
	}
}

// Waiting returns the number of workers that wait for a core.
func (c *Cores) Waiting() int {
	if c == nil {
		return 0
	}
	return int(c.waiting.Load())
}
