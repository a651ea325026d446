package store

import (
	"errors"
	"io/fs"
	"os"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func TestAFullDiskIsRecognised(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full, on which every write finds the disk full")
	}
	defer func() { _ = full.Close() }()
	_, err = writeFile(full, &pb.GraphInfo{}, &graph.Intervals{})
	if !errors.Is(explainFullDisk(err), ErrDiskFull) {
		t.Errorf("got %v", explainFullDisk(err))
	}
	if errors.Is(explainFullDisk(fs.ErrPermission), ErrDiskFull) {
		t.Error("another error counts as a full disk")
	}
}
