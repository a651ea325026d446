package main

import (
	"io"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkBicliques runs the whole command, for profiles of everything but the start of a process.
func BenchmarkBicliques(b *testing.B) {
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" {
		b.Skip("needs GRAPHSEAM_DATA")
	}
	for _, mode := range []string{"--count", "--output=jsonl"} {
		for _, file := range []string{"kegg2016.gmt", "marvel.tsv", "mushroom.dat", "gobp2021.gmt", "youtube.txt", "retail.dat.gz"} {
			b.Run(mode+"/"+file, func(b *testing.B) {
				for b.Loop() {
					if run(b.Context(), []string{"bicliques", filepath.Join(folder, "bipartite", file), mode, "--threads", "1"}, nil, io.Discard, io.Discard) != 0 {
						b.Fatal("the command failed")
					}
				}
			})
		}
	}
}
