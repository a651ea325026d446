package pool

import (
	"sync"

	"github.com/graphseam/graphseam/engine/search"
)

// reserveStep is the least that an account asks for or gives back at a time, since the job's
// Reserve takes a lock that all jobs share.
const reserveStep = 64 << 10

// Account holds the memory of things that end together, such as a worker's tables or a search's
// preparation. Close gives it all back, however the search has ended. It is safe for concurrent use.
type Account struct {
	// reserve is nil if memory has no limit. Nothing is counted then.
	reserve func(bytes int64) error

	mu sync.Mutex
	// granted is what reserve has allowed, and used the part of it that was asked of the account.
	used, granted int64
}

// NewAccount returns an empty account with opts.Reserve.
func NewAccount(opts search.Options) *Account { return &Account{reserve: opts.Reserve} }

// Reserve must be called before the memory is allocated. An amount that is refused is not held.
func (a *Account) Reserve(bytes int64) error {
	if a.reserve == nil {
		return nil
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if lacking := a.used + bytes - a.granted; lacking > 0 {
		more := max(lacking, reserveStep)
		if err := a.reserve(more); err != nil {
			return err
		}
		a.granted += more
	}
	a.used += bytes
	return nil
}

// Release gives back memory that is no longer in use.
func (a *Account) Release(bytes int64) {
	if a.reserve == nil {
		return
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	a.used -= min(bytes, a.used)
	// One step stays, so that an amount which comes and goes does not reach reserve each time.
	if a.granted-a.used >= 2*reserveStep {
		a.lowerGrant(a.used + reserveStep)
	}
}

// Close gives everything back. It may be called again.
func (a *Account) Close() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.used = 0
	if a.granted > 0 {
		a.lowerGrant(0)
	}
}

func (a *Account) lowerGrant(to int64) {
	// Only asking for more can fail.
	_ = a.reserve(to - a.granted)
	a.granted = to
}

func (a *Account) inUse() int64 {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.used
}
