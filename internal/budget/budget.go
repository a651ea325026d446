// Package budget keeps the making of a graph within its memory, and lets it be cancelled. Work
// charges memory before it allocates it, and counts its steps so that the context is asked often.
//
// The first refusal or cancellation sticks, and every later charge fails. So work need only stop soon
// after a false, and its owner returns Failure. A Budget is for one goroutine.
package budget

import "context"

const (
	// reserveStep is how far the reservation runs ahead, so that few charges have to ask for more.
	reserveStep = 64 << 10
	// checkInterval is the work between two looks at the context, in the unit of Spend.
	checkInterval = 1 << 16
	// stepWork makes that 2048 steps: two milliseconds if each takes as much as a microsecond.
	stepWork = 32
)

// Budget is a context that also ends when memory is refused. That is how it reaches the exported
// functions of the engine, which know only contexts. Done does not signal a refusal.
//
// A nil Budget grants every charge.
type Budget struct {
	*ledger
	held int64
	// credit is the work that may be done before the next look at the context.
	credit int
}

// ledger is what a budget shares with its parts.
type ledger struct {
	context.Context
	reserve        func(total int64) error
	used, reserved int64
	failure        error
}

// New returns a budget that tells reserve its total whenever that has moved. A nil reserve sets no limit.
func New(ctx context.Context, reserve func(total int64) error) *Budget {
	return &Budget{ledger: &ledger{Context: ctx, reserve: reserve}}
}

// Of returns ctx if it is a budget, and else one without a limit.
func Of(ctx context.Context) *Budget {
	if b, ok := ctx.(*Budget); ok {
		return b
	}
	return New(ctx, nil)
}

// Part returns a budget within the same limit, for memory that is given back all at once.
func (b *Budget) Part() *Budget { return &Budget{ledger: b.ledger} }

// Charge asks for memory, and reports whether it may be allocated.
func (b *Budget) Charge(bytes int) bool {
	if b == nil {
		return true
	}
	if b.used+int64(bytes) > b.reserved && b.Err() == nil {
		b.reserveFor(b.used + int64(bytes))
	}
	if b.failure != nil {
		b.credit = 0
		return false
	}
	if bytes >= largeCharge {
		collectIfTight(bytes)
	}
	b.used += int64(bytes)
	b.held += int64(bytes)
	return true
}

// AtLeast charges whatever the budget holds less than the given amount. It suits room that is used again.
func (b *Budget) AtLeast(bytes int) bool { return b.Charge(max(bytes-int(b.held), 0)) }

// Release gives back memory that nothing refers to any more.
func (b *Budget) Release(bytes int) {
	if b == nil {
		return
	}
	released := min(int64(bytes), b.held)
	b.held -= released
	b.used -= released
	if b.failure == nil && b.reserved-b.used > 2*reserveStep {
		b.reserveFor(b.used)
	}
}

// ReleaseAll gives back all that was charged to this budget itself. It can then be used again.
func (b *Budget) ReleaseAll() { b.Release(int(b.held)) }

func (l *ledger) reserveFor(used int64) {
	l.reserved = used + reserveStep
	if l.reserve != nil {
		l.failure = l.reserve(l.reserved)
	}
}

// Step counts one turn of a loop, and reports whether the work may go on.
func (b *Budget) Step() bool { return b.Spend(stepWork) }

// Spend is Step for light work, in units such as a byte scanned or a number copied.
func (b *Budget) Spend(work int) bool {
	if b == nil {
		return true
	}
	b.credit -= work
	return b.credit > 0 || b.renew()
}

//go:noinline
func (b *Budget) renew() bool {
	if b.Err() != nil {
		return false
	}
	b.credit = checkInterval
	return true
}

// Err asks the context, and returns the first refusal or cancellation.
func (b *Budget) Err() error {
	if b.failure == nil {
		b.failure = b.Context.Err()
	}
	return b.failure
}

// Failure is Err without asking the context.
func (b *Budget) Failure() error { return b.failure }
