package pool

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/search"
)

func TestAPanicFailsOnlyItsJobAndFreesItsCore(t *testing.T) {
	opts := search.Options{Threads: 3, Cores: search.NewCores(1)}
	_, walkErr := Walk(t.Context(), opts, Tree{NewWorker: func(*Cursor) func() { return func() { panic("boom") } }}, nil)
	_, eachErr := Each(t.Context(), opts, 5, func(*Meter) func(int) { return func(int) { panic("boom") } })
	_, doErr := Do(t.Context(), opts, func(*Meter) { panic("boom") })
	for _, err := range []error{walkErr, eachErr, doErr} {
		if err == nil || !strings.Contains(err.Error(), "boom") {
			t.Errorf("got %v", err)
		}
	}
}

func TestJobsTakeTurnsOnOneCoreAndStopWhenCancelled(t *testing.T) {
	opts, started, ended := search.Options{Cores: search.NewCores(1)}, make(chan struct{}), make(chan error)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, err := Do(ctx, opts, func(m *Meter) {
			for close(started); ; {
				m.Spend(100)
			}
		})
		ended <- err
	}()
	<-started
	_, err := Do(t.Context(), opts, func(*Meter) { cancel() })
	if endless := <-ended; err != nil || !errors.Is(endless, context.Canceled) {
		t.Errorf("the small job gave %v, the endless one %v", err, endless)
	}
}
