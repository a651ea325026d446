package search

import "testing"

func TestThePartsOfZeroOptionsAreUsable(t *testing.T) {
	var opts Options

	opts.Progress.Set(1, 0.5)
	results, share := opts.Progress.Read()
	if results != 0 || share != 0 {
		t.Errorf("a nil Progress read %d and %v", results, share)
	}

	opts.Cache.Store("prepared")
	if value := opts.Cache.Load(); value != nil {
		t.Errorf("a nil Cache kept %v", value)
	}

	if !opts.Cores.Acquire(t.Context()) || opts.Cores.Waiting() != 0 {
		t.Error("a nil Cores has a limit")
	}
	opts.Cores.Release()
}
