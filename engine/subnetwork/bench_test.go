package subnetwork

import (
	"fmt"
	"testing"
	"time"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func semiSynthetic(b *testing.B, m generate.Mutation) *graph.Collection {
	c, _, err := generate.Mutate(b.Context(), testgraph.Real(b, format.Options{}, "formats/kgml/hsa04*").(*graph.Network), m)
	if err != nil {
		b.Fatal(err)
	}
	return c
}

// BenchmarkPaperTables repeats Tables 2 to 4 of Hasan et al.: the mean support, over ten
// collections, of the most probable subnetwork and of the most frequent one.
func BenchmarkPaperTables(b *testing.B) {
	for _, c := range [][3]int{
		{5, 70, 15}, {10, 70, 15}, {20, 70, 15}, {30, 70, 15}, {40, 70, 15},
		{10, 50, 15}, {10, 60, 15}, {10, 80, 15}, {10, 90, 15}, {10, 95, 15},
		{10, 70, 5}, {10, 70, 10}, {10, 70, 20},
	} {
		b.Run(fmt.Sprintf("rate=%d/share=%d/k=%d", c[0], c[1], c[2]), func(b *testing.B) {
			for b.Loop() {
				sums := map[Rank]int{}
				for seed := range uint64(10) {
					collection := semiSynthetic(b, generate.Mutation{Networks: 100, Rate: float64(c[0]) / 100, PlantedShare: float64(c[1]) / 100, PlantedEdges: c[2], Seed: seed})
					for _, rank := range []Rank{Probable, Frequent} {
						sums[rank] += support(collection, find(b, collection, Query{c[2], c[2], 1, rank}, search.Options{})[0].Edges)
					}
				}
				b.ReportMetric(float64(sums[Probable])/10, "probable")
				b.ReportMetric(float64(sums[Frequent])/10, "frequent")
			}
		})
	}
}

// BenchmarkAgainstSiS compares one thread of each search at the largest k that SiS does in a minute.
func BenchmarkAgainstSiS(b *testing.B) {
	for name, c := range map[string]*graph.Collection{
		"kegg_gut116": testgraph.Real(b, format.Options{Kind: format.Collection}, "networks/kegg_gut116.tsv.gz").(*graph.Collection),
		"planted":     semiSynthetic(b, generate.Mutation{Networks: 100, Rate: 0.1, PlantedShare: 0.7, PlantedEdges: 15}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for k := 10; ; k++ {
					start := time.Now()
					reference := find(b, c, Query{k, k, 50, ProbableBySiS}, search.Options{Deadline: start.Add(time.Minute)})
					slow := time.Since(start)
					if slow >= time.Minute {
						break
					}
					start = time.Now()
					tuned := find(b, c, Query{k, k, 50, Probable}, search.Options{Threads: 1})
					fast := time.Since(start)
					if !sameValues([]float64{Score(c, tuned[49].Edges)}, []float64{Score(c, reference[49].Edges)}) {
						b.Fatalf("k=%d: the searches disagree", k)
					}
					b.ReportMetric(float64(k), "k")
					b.ReportMetric(slow.Seconds(), "SiS-s")
					b.ReportMetric(fast.Seconds(), "tuned-s")
				}
			}
		})
	}
}
