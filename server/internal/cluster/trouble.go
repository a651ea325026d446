package cluster

import (
	"sync"
	"time"
)

const (
	firstBackoff   = 2 * time.Second
	longestBackoff = 2 * time.Minute
)

// backoff spaces out the attempts at something that keeps failing.
type backoff struct {
	wait  time.Duration
	until time.Time
}

func (b *backoff) isOver() bool { return !time.Now().Before(b.until) }

// extend starts the next wait. Failures during a wait are one with the failure that began it.
func (b *backoff) extend() {
	if !b.isOver() {
		return
	}
	if time.Since(b.until) > longestBackoff {
		b.wait = 0
	}
	b.wait = min(max(4*b.wait, firstBackoff), longestBackoff)
	b.until = time.Now().Add(b.wait)
}

// mostCauses bounds the log lines of one outage or job, even if each cause has its own words.
const mostCauses = 16

// causes keeps a fault that repeats from flooding the log. It is safe for concurrent use.
type causes struct {
	mu   sync.Mutex
	seen map[string]bool
}

func (c *causes) isNew(cause string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.seen[cause] || len(c.seen) >= mostCauses {
		return false
	}
	if c.seen == nil {
		c.seen = map[string]bool{}
	}
	c.seen[cause] = true
	return true
}

func (c *causes) forget() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.seen = nil
}
