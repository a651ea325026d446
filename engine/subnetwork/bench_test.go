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
	pathways := testgraph.Real(b, format.Options{}, "formats/kgml/hsa04*").(*graph.Network)
	c, _, err := generate.Mutate(b.Context(), pathways, m)
	if err != nil {
		b.Fatal(err)
	}
	return c
}

// BenchmarkPaperTables repeats Tables 2 to 4 of Hasan et al.: the mean support, over ten
// collections, of the most probable subnetwork and of the most frequent one.
func BenchmarkPaperTables(b *testing.B) {
	for _, row := range []struct{ ratePercent, sharePercent, k int }{
		{5, 70, 15}, {10, 70, 15}, {20, 70, 15}, {30, 70, 15}, {40, 70, 15},
		{10, 50, 15}, {10, 60, 15}, {10, 80, 15}, {10, 90, 15}, {10, 95, 15},
		{10, 70, 5}, {10, 70, 10}, {10, 70, 20},
	} {
		mutation := generate.Mutation{
			Networks:     100,
			Rate:         float64(row.ratePercent) / 100,
			PlantedShare: float64(row.sharePercent) / 100,
			PlantedEdges: row.k,
		}
		name := fmt.Sprintf("rate=%d/share=%d/k=%d", row.ratePercent, row.sharePercent, row.k)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				reportMeanSupports(b, mutation)
			}
		})
	}
}

func reportMeanSupports(b *testing.B, mutation generate.Mutation) {
	const collections = 10
	sums := map[Rank]int{}
	for seed := range uint64(collections) {
		mutation.Seed = seed
		c := semiSynthetic(b, mutation)
		for _, rank := range []Rank{Probable, Frequent} {
			q := Query{MinEdges: mutation.PlantedEdges, Top: 1, Rank: rank}
			best := find(b, c, q, search.Options{})[0]
			sums[rank] += support(c, best.Edges)
		}
	}
	b.ReportMetric(float64(sums[Probable])/collections, "probable")
	b.ReportMetric(float64(sums[Frequent])/collections, "frequent")
}

// BenchmarkAgainstSiS compares one thread of each search at the largest k that SiS does in a minute.
func BenchmarkAgainstSiS(b *testing.B) {
	kegg := testgraph.Real(b, format.Options{Kind: format.Collection}, "networks/kegg_gut116.tsv.gz")
	planted := semiSynthetic(b, generate.Mutation{
		Networks:     100,
		Rate:         0.1,
		PlantedShare: 0.7,
		PlantedEdges: 15,
	})
	for name, c := range map[string]*graph.Collection{
		"kegg_gut116": kegg.(*graph.Collection),
		"planted":     planted,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				compareWithSiS(b, c)
			}
		})
	}
}

func compareWithSiS(b *testing.B, c *graph.Collection) {
	const top = 50
	for k := 10; ; k++ {
		q := Query{MinEdges: k, Top: top, Rank: ProbableBySiS}
		start := time.Now()
		reference := find(b, c, q, search.Options{Deadline: start.Add(time.Minute)})
		sisTime := time.Since(start)
		if sisTime >= time.Minute {
			return
		}
		q.Rank = Probable
		start = time.Now()
		tuned := find(b, c, q, search.Options{Threads: 1})
		tunedTime := time.Since(start)
		if !nearlyEqual(Score(c, tuned[top-1].Edges), Score(c, reference[top-1].Edges)) {
			b.Fatalf("k=%d: the searches disagree", k)
		}
		b.ReportMetric(float64(k), "k")
		b.ReportMetric(sisTime.Seconds(), "SiS-s")
		b.ReportMetric(tunedTime.Seconds(), "tuned-s")
	}
}
