package search

import "sync/atomic"

// Cache is safe for concurrent use. Its zero value is empty.
type Cache struct{ value atomic.Value }

// Load returns what was stored, or nil.
func (c *Cache) Load() any {
	if c == nil {
		return nil
	}
	return c.value.Load()
}

// Store keeps a value. A nil Cache ignores it.
func (c *Cache) Store(value any) {
	if c != nil {
		c.value.Store(value)
	}
}
