package cluster

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/graphseam/graphseam/engine/relay"
)

// endBytes is the memory for the end of one result in a shard.
const endBytes = 8

func bytesOf(shard relay.Shard) int64 { return int64(len(shard.Data) + endBytes*len(shard.Ends)) }

// account remembers what has been reserved through it, so that all of it can be given back at once.
// It is safe for concurrent use.
type account struct {
	// from is as search.Options.Reserve, and may be nil.
	from func(bytes int64) error
	held atomic.Int64
}

func (a *account) Reserve(bytes int64) error {
	if a.from == nil {
		return nil
	}
	if err := a.from(bytes); err != nil {
		return err
	}
	a.held.Add(bytes)
	return nil
}

func (a *account) releaseAll() {
	// Only asking for more can fail.
	_ = a.Reserve(-a.held.Load())
}

var errMemoryTaken = errors.New("other work holds the worker's --max-job-memory")

// budget is the memory of all of a worker's jobs.
type budget struct {
	limit    int64
	mu       sync.Mutex
	reserved *atomic.Int64
}

// newAccount returns the account of one job. Only errMemoryTaken is worth another try.
func (b *budget) newAccount() *account {
	a := &account{}
	a.from = func(bytes int64) error {
		b.mu.Lock()
		defer b.mu.Unlock()
		if bytes > 0 && bytes > b.limit-a.held.Load() {
			err := fmt.Errorf("the job needs more than the worker's --max-job-memory of %d bytes", b.limit)
			return lastingError{err}
		}
		if bytes > 0 && bytes > b.limit-b.reserved.Load() {
			return errMemoryTaken
		}
		b.reserved.Add(bytes)
		return nil
	}
	return a
}
