package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// dataFile returns the path of a public data file. With GRAPHSEAM_DATA set, the file must be there.
func dataFile(tb testing.TB, name string) string {
	tb.Helper()
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" {
		tb.Skip("GRAPHSEAM_DATA does not name a folder of public data")
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("GRAPHSEAM_DATA is set, but lacks a file: %v", err)
	}
	return path
}

// BenchmarkBicliques runs the whole command, for profiles of everything but the start of a process.
func BenchmarkBicliques(b *testing.B) {
	files := []string{"kegg2016.gmt", "marvel.tsv", "mushroom.dat", "gobp2021.gmt", "youtube.txt", "retail.dat.gz"}
	for _, mode := range []string{"--count", "--output=jsonl"} {
		for _, file := range files {
			b.Run(mode+"/"+file, func(b *testing.B) {
				benchmarkCommand(b, "bicliques", dataFile(b, "bipartite/"+file), mode, "--threads", "1")
			})
		}
	}
}

func benchmarkCommand(b *testing.B, args ...string) {
	for b.Loop() {
		var stderr strings.Builder
		if run(b.Context(), args, nil, io.Discard, &stderr) != 0 {
			b.Fatal(stderr.String())
		}
	}
}
