package biclique_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
)

// purchases has people on the left, and what they bought on the right.
func purchases() *graph.Bipartite {
	var b graph.BipartiteBuilder
	b.Add("ann", "bread")
	b.Add("ann", "milk")
	b.Add("bob", "bread")
	b.Add("bob", "milk")
	b.Add("bob", "tea")
	b.Add("cy", "milk")
	b.Add("cy", "tea")
	g, err := b.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func names(side graph.Side, vertices []int32) []string {
	var labels []string
	for _, v := range vertices {
		labels = append(labels, side.Labels.At(v))
	}
	return labels
}

func ExampleEnumerate() {
	g := purchases()
	out := search.Output[biclique.Biclique]{
		// The workers encode their own results, here as lines of text.
		Append: func(dst []byte, b biclique.Biclique) []byte {
			return fmt.Appendln(dst, names(g.Left, b.Left), names(g.Right, b.Right))
		},
		Send: func(batch search.Batch) error {
			_, err := os.Stdout.Write(batch.Data)
			return err
		},
	}
	query := biclique.Query{MinLeft: 2}
	if _, err := biclique.Enumerate(context.Background(), g, query, search.Options{}, out); err != nil {
		log.Fatal(err)
	}
	// Unordered output:
	// [ann bob] [bread milk]
	// [bob cy] [milk tea]
	// [ann bob cy] [milk]
}

func ExampleCount() {
	outcome, err := biclique.Count(context.Background(), purchases(), biclique.Query{}, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Results, "maximal bicliques")
	// Output: 4 maximal bicliques
}

func ExampleHistogram() {
	counts, _, err := biclique.Histogram(context.Background(), purchases(), biclique.Query{}, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range counts {
		fmt.Printf("%d × %d: %d\n", c.Left, c.Right, c.Count)
	}
	// Output:
	// 1 × 3: 1
	// 2 × 2: 2
	// 3 × 1: 1
}
