package replay

import (
	"errors"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func readFromStart(t *testing.T, r *Recorder, limit int64) string {
	t.Helper()
	content, err := r.FromStart()
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(io.LimitReader(content, limit))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestEachReaderStartsAgain(t *testing.T) {
	const text = "0123456789"
	r := NewRecorder(strings.NewReader(text), func(err error) { t.Error(err) })
	for _, limit := range []int{0, 4, 2, 7, 100, 100} {
		if got := readFromStart(t, r, int64(limit)); got != text[:min(limit, len(text))] {
			t.Errorf("the first %d bytes are %q", limit, got)
		}
	}
}

func TestAFullDiskFailsOnlyASecondReading(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_RDWR, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	var loss error
	r := NewRecorder(strings.NewReader("text"), func(err error) { loss = err })
	r.create = func() (*os.File, error) { return full, nil }
	if got := readFromStart(t, r, 100); got != "text" || !errors.Is(loss, syscall.ENOSPC) {
		t.Errorf("read %q, and was told of %v", got, loss)
	}
	if _, err := r.FromStart(); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("the second reading gave %v", err)
	}
}
