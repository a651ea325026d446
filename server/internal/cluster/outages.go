package cluster

import (
	"errors"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/nats-io/nats.go"
	"go.uber.org/zap"
)

// outages logs and counts what happens to a connection: its loss, each different reason why it
// does not come back, and its return.
type outages struct {
	logger  *zap.Logger
	stats   *Stats
	closing atomic.Bool
	logged  causes

	mu sync.Mutex
	// refusal is why NATS is about to hang up, which the loss itself shows only as an EOF.
	refusal error
}

func (o *outages) noteLost(cause error) {
	if o.stats.Connected.Swap(0) == 0 || o.closing.Load() {
		return
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.refusal != nil {
		cause = o.refusal
		o.refusal = nil
	}
	o.stats.Disconnects.Add(1)
	o.logged.forget()
	if cause != nil {
		o.logged.isNew(kindOf(cause))
	}
	o.logger.Warn("lost the connection to NATS", zap.Error(cause))
}

func (o *outages) noteError(err error) {
	isConnected := o.stats.Connected.Load() == 1
	switch {
	case isConnected && refusesCredentials(err):
		o.mu.Lock()
		defer o.mu.Unlock()
		o.refusal = err
	case o.closing.Load() || !o.logged.isNew(kindOf(err)):
	case isConnected:
		o.logger.Warn("NATS reports an error", zap.Error(err))
	default:
		o.logger.Warn("cannot reconnect to NATS yet", zap.Error(err))
	}
}

func (o *outages) noteRegained() {
	o.logged.forget()
	o.stats.Connected.Store(1)
	o.logger.Info("regained the connection to NATS")
}

func refusesCredentials(err error) bool {
	refusals := []error{nats.ErrAuthorization, nats.ErrAuthExpired, nats.ErrAuthRevoked, nats.ErrAccountAuthExpired}
	for _, refusal := range refusals {
		if errors.Is(err, refusal) {
			return true
		}
	}
	return false
}

// kindOf leaves out the ports and subjects that differ between repeats of one error. nats.go
// reports a refusal twice, in different case.
func kindOf(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return strings.ToLower(err.Error())
}
