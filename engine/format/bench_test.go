package format

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"
)

// BenchmarkEdgeList reports the cost of loading as a multiple of scanning lines and splitting fields.
func BenchmarkEdgeList(b *testing.B) {
	for _, edges := range []int{1_000_000, 10_000_000} {
		b.Run(fmt.Sprint(edges), func(b *testing.B) {
			text := randomEdgeList(edges)
			var scanning, loading time.Duration
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				start := time.Now()
				fields := countFields(text)
				scanning += time.Since(start)
				if fields != 2*edges {
					b.Fatalf("got %d fields", fields)
				}
				b.StartTimer()

				start = time.Now()
				load(b, text)
				loading += time.Since(start)
			}
			b.ReportMetric(float64(loading)/float64(scanning), "×scan")
		})
	}
}

func randomEdgeList(edges int) []byte {
	random := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for range edges {
		text = fmt.Appendf(text, "user%d\titem%d\n", random.IntN(edges/5), random.IntN(edges/10))
	}
	return text
}

func countFields(text []byte) int {
	fields := 0
	lines := bufio.NewScanner(bytes.NewReader(text))
	for lines.Scan() {
		fields += len(bytes.Fields(lines.Bytes()))
	}
	return fields
}

func load(b *testing.B, text []byte) {
	reader := NewReader(b.Context(), Options{})
	if err := reader.Read("edges", bytes.NewReader(text), FileOptions{}); err != nil {
		b.Fatal(err)
	}
	if _, err := reader.Graph(); err != nil {
		b.Fatal(err)
	}
}
