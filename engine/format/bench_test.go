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
			r := rand.New(rand.NewPCG(1, 1))
			var text []byte
			for range edges {
				text = fmt.Appendf(text, "set%d\tgene%d\n", r.IntN(edges/20), r.IntN(edges/10))
			}
			var scanning, loading time.Duration
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				start, fields := time.Now(), 0
				for lines := bufio.NewScanner(bytes.NewReader(text)); lines.Scan(); {
					fields += len(bytes.Fields(lines.Bytes()))
				}
				scanning += time.Since(start)
				b.StartTimer()
				start = time.Now()
				reader := NewReader(b.Context(), Options{})
				if err := reader.Read("edges", bytes.NewReader(text), FileOptions{}); err != nil || fields != 2*edges {
					b.Fatal(err, fields)
				}
				if _, err := reader.Graph(); err != nil {
					b.Fatal(err)
				}
				loading += time.Since(start)
			}
			b.ReportMetric(float64(loading)/float64(scanning), "×scan")
		})
	}
}
