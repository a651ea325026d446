package testgraph

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
)

// Real reads the files of the public data that match a pattern, or skips the test without it.
func Real(tb testing.TB, opts format.Options, pattern string) graph.Graph {
	tb.Helper()
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" {
		tb.Skip("needs GRAPHSEAM_DATA")
	}
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	paths, err := filepath.Glob(filepath.Join(folder, pattern))
	if check(err); len(paths) == 0 {
		tb.Fatalf("nothing matches %s", pattern)
	}
	reader := format.NewReader(tb.Context(), opts)
	for _, path := range paths {
		content, err := os.ReadFile(path)
		check(err)
		check(reader.Read(path, bytes.NewReader(content), format.FileOptions{}))
	}
	g, err := reader.Graph()
	check(err)
	return g
}
