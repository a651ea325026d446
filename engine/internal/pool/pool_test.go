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
	newTreeWorker := func(*Cursor) func() {
		return func() { panic("boom") }
	}
	newTaskWorker := func(*Meter) func(int) {
		return func(int) { panic("boom") }
	}
	_, walkErr := Walk(t.Context(), opts, Tree{NewWorker: newTreeWorker}, nil)
	_, eachErr := Each(t.Context(), opts, 5, newTaskWorker)
	_, doErr := Do(t.Context(), opts, func(*Meter) { panic("boom") })
	for _, err := range []error{walkErr, eachErr, doErr} {
		if err == nil || !strings.Contains(err.Error(), "boom") {
			t.Errorf("got %v", err)
		}
	}
}

func TestJobsTakeTurnsOnOneCoreAndStopWhenCancelled(t *testing.T) {
	opts := search.Options{Cores: search.NewCores(1)}
	started := make(chan struct{})
	ended := make(chan error)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		_, err := Do(ctx, opts, func(m *Meter) {
			close(started)
			for {
				m.Spend(100)
			}
		})
		ended <- err
	}()
	<-started
	_, err := Do(t.Context(), opts, func(*Meter) { cancel() })
	endlessErr := <-ended
	if err != nil || !errors.Is(endlessErr, context.Canceled) {
		t.Errorf("the small job gave %v, the endless one %v", err, endlessErr)
	}
}

func TestAZeroSliceNeverPauses(t *testing.T) {
	const tasks = 10
	tree := Flat(tasks, func(c *Cursor) func(int) {
		return func(int) { c.Tally() }
	})
	outcome, err := Walk(t.Context(), search.Options{Slice: &search.Slice{}}, tree, nil)
	if err != nil {
		t.Fatal(err)
	}
	if outcome.Ending != search.Complete || outcome.Results != tasks {
		t.Errorf("got %+v", outcome)
	}
}
