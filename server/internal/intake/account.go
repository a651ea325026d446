package intake

import (
	"context"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/server/internal/access"
	"github.com/graphseam/graphseam/server/internal/admission"
)

const (
	// MaxRequestBytes bounds a graph that is sent inline. Larger ones go through UploadGraph.
	MaxRequestBytes = 64 << 20
	// freeBytes is not charged, so that a full server still answers probes and can delete graphs.
	// It is all that a probe may send, since that needs no token.
	freeBytes = 16 << 10
)

// account charges the requests of one call to its ticket.
type account struct {
	ticket   *admission.Ticket
	maxBytes int
	// The first message stays charged until the call ends, and a later one until the next comes.
	gotFirst   bool
	laterBytes int64
}

func newAccount(ctx context.Context) *account {
	a := &account{ticket: admission.TicketOf(ctx), maxBytes: MaxRequestBytes}
	if access.IsProbe(ctx) {
		a.maxBytes = freeBytes
	}
	return a
}

// reserveMessage charges a decoded message.
func (a *account) reserveMessage(size int64) error {
	if err := a.reserve(size); err != nil {
		return err
	}
	if a.gotFirst {
		a.laterBytes = size
	}
	a.gotFirst = true
	return nil
}

// releasePrevious comes before each message is read.
func (a *account) releasePrevious() {
	a.release(a.laterBytes)
	a.laterBytes = 0
}

func (a *account) allocate(length int) ([]byte, error) {
	if length > a.maxBytes {
		return nil, a.tooLarge()
	}
	if err := a.reserve(int64(length)); err != nil {
		return nil, err
	}
	return make([]byte, length), nil
}

// extend is append for a buffer of unknown final length, whose capacity is reserved.
func (a *account) extend(buffer, more []byte) ([]byte, error) {
	needed := len(buffer) + len(more)
	if needed <= cap(buffer) {
		return append(buffer, more...), nil
	}
	roomy := min(cap(buffer)+cap(buffer)/2, a.maxBytes)
	larger, err := a.allocate(max(needed, roomy))
	if err != nil {
		return nil, err
	}
	larger = append(larger[:0], buffer...)
	a.release(int64(cap(buffer)))
	return append(larger, more...), nil
}

func (a *account) tooLarge() error {
	return search.TooLargeError(option.Textf(
		"the request is over %d bytes; send a large graph through UploadGraph, in pieces", a.maxBytes))
}

func (a *account) reserve(size int64) error {
	if size <= freeBytes {
		return nil
	}
	return a.ticket.Reserve(size)
}

func (a *account) release(size int64) {
	if size > freeBytes {
		a.ticket.Release(size)
	}
}
