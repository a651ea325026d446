package admission

import (
	"context"
	"sync"
	"time"

	"github.com/graphseam/graphseam/engine/search"
)

// turnLength is how long a call keeps a core that another one waits for, as in a search.
const turnLength = 2 * time.Millisecond

// turn is a call's hold on a core for work outside a search, such as reading a file.
type turn struct {
	cores *search.Cores
	// mu is needed because a decompressor may read on a goroutine of its own.
	mu sync.Mutex
	// wanted is true during OnCore, even while the core is lent out.
	wanted  bool
	holding bool
	since   time.Time
}

// OnCore does work on one of the server's cores. The engine asks a context for its Err every few
// milliseconds, and that is where the work lets others have their turn.
func (t *Ticket) OnCore(ctx context.Context, work func(context.Context) error) error {
	t.turn.setWanted(ctx, true)
	defer t.turn.setWanted(ctx, false)
	if err := ctx.Err(); err != nil {
		return err
	}
	return work(turnContext{Context: ctx, turn: &t.turn})
}

// OffCore lends out the core of OnCore, if there is one, during a call that may block.
func (t *Ticket) OffCore(call func() error) error {
	t.turn.lend()
	defer t.turn.reclaim(t.ctx)
	return call()
}

type turnContext struct {
	context.Context
	turn *turn
}

func (c turnContext) Err() error {
	if c.turn.isOver() {
		c.turn.lend()
		c.turn.reclaim(c.Context)
	}
	return c.Context.Err()
}

func (t *turn) setWanted(ctx context.Context, wanted bool) {
	t.mu.Lock()
	t.wanted = wanted
	t.mu.Unlock()
	t.lend()
	t.reclaim(ctx)
}

func (t *turn) isOver() bool {
	if t.cores.Waiting() == 0 {
		return false
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.holding && time.Since(t.since) > turnLength
}

func (t *turn) lend() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.holding {
		t.cores.Release()
		t.holding = false
	}
}

// reclaim waits for a core if one is wanted. It gives up when ctx ends.
func (t *turn) reclaim(ctx context.Context) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.wanted && !t.holding {
		t.holding = t.cores.Acquire(ctx)
		t.since = time.Now()
	}
}
