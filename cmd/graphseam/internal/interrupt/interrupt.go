// Package interrupt turns Ctrl-C and SIGTERM into the end of a context, so that a command can stop in
// good order.
package interrupt

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const (
	// signalStatusBase plus a signal's number is the status that a shell gives a process that it ended.
	signalStatusBase = 128
	// echoTime tells a second signal from a copy of the first: timeout(1) signals both the process
	// and its group.
	echoTime = 100 * time.Millisecond
)

// Signal is the cause of a context that Watch has ended.
type Signal syscall.Signal

func (Signal) Error() string { return "interrupted" }

// ExitStatus is 130 for Ctrl-C, and 143 for SIGTERM.
func (s Signal) ExitStatus() int { return signalStatusBase + int(s) }

// Watch returns a context that the first signal ends. A second one ends the process, whatever that
// is blocked in.
func Watch(ctx context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(ctx)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		cancel(signalOf(<-signals))
		first := time.Now()
		for next := range signals {
			if time.Since(first) > echoTime {
				os.Exit(signalOf(next).ExitStatus())
			}
		}
	}()
	return ctx
}

func signalOf(received os.Signal) Signal {
	return Signal(received.(syscall.Signal))
}

// Of returns the signal that has ended ctx, if one has.
func Of(ctx context.Context) (_ Signal, isInterrupted bool) {
	return errors.AsType[Signal](context.Cause(ctx))
}

// Await returns the result of a call that may block for good, or else the cause of ctx as soon as
// that ends. The call is then left behind, so the command must end too.
func Await[T any](ctx context.Context, call func() (T, error)) (T, error) {
	var value, zero T
	if err := context.Cause(ctx); err != nil {
		return zero, err
	}
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = call()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return zero, context.Cause(ctx)
	}
}

// Reader returns a reader that fails as soon as ctx ends, even while it waits for a terminal or a
// pipe. After that failure the buffer must not be used.
func Reader(ctx context.Context, from io.Reader) io.Reader {
	return reader{ctx: ctx, from: from}
}

type reader struct {
	ctx  context.Context
	from io.Reader
}

func (r reader) Read(buffer []byte) (int, error) {
	return Await(r.ctx, func() (int, error) { return r.from.Read(buffer) })
}
