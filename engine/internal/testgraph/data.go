package testgraph

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
)

// Real reads the files of the public data that match a pattern. It skips the test if GRAPHSEAM_DATA
// is not set, and fails it if that is set and no file matches.
func Real(tb testing.TB, opts format.Options, pattern string) graph.Graph {
	tb.Helper()
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" {
		tb.Skipf("needs %s of the public data: set GRAPHSEAM_DATA to the folder that holds it", pattern)
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if err != nil {
		tb.Fatal(err)
	}
	if len(paths) == 0 {
		tb.Fatalf("GRAPHSEAM_DATA is %s, but nothing there matches %s", folder, pattern)
	}
	reader := format.NewReader(tb.Context(), opts)
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		err = reader.Read(path, bytes.NewReader(content), format.FileOptions{})
		if err != nil {
			tb.Fatal(err)
		}
	}
	g, err := reader.Graph()
	if err != nil {
		tb.Fatal(err)
	}
	return g
}
