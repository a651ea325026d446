package cluster

import (
	"errors"
	"sync/atomic"
	"testing"
)

func TestMemoryThatOtherJobsHoldIsWorthAnotherTry(t *testing.T) {
	b := &budget{limit: 100, reserved: &atomic.Int64{}}
	first := b.newAccount()
	second := b.newAccount()
	if err := first.Reserve(60); err != nil {
		t.Fatal(err)
	}
	if err := first.Reserve(60); !isLasting(err) {
		t.Errorf("a job that can never fit got %v", err)
	}
	if err := second.Reserve(60); !errors.Is(err, errMemoryTaken) {
		t.Errorf("a job that fits alone got %v", err)
	}
	first.releaseAll()
	if err := second.Reserve(100); err != nil {
		t.Error(err)
	}
}
