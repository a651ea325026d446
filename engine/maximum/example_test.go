package maximum_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/maximum"
	"github.com/graphseam/graphseam/engine/search"
)

func ExampleFind() {
	ctx := context.Background()
	var builder graph.BipartiteBuilder
	for _, edge := range [][2]string{
		{"Ann", "tea"}, {"Ann", "milk"}, {"Ann", "rice"},
		{"Bob", "tea"}, {"Bob", "milk"}, {"Bob", "rice"},
		{"Cy", "tea"}, {"Cy", "salt"},
	} {
		builder.Add(edge[0], edge[1])
	}
	g, err := builder.Build(ctx)
	if err != nil {
		log.Fatal(err)
	}

	// No answer is worse than the one before it, so only the last is kept.
	var best maximum.Biclique
	_, err = maximum.Find(ctx, g, maximum.Query{}, search.Options{}, func(b maximum.Biclique) error {
		best = b
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range best.Left {
		fmt.Println("left:", g.Left.Labels.At(v))
	}
	for _, v := range best.Right {
		fmt.Println("right:", g.Right.Labels.At(v))
	}
	fmt.Println("optimal:", best.Optimal)
	// Output:
	// left: Ann
	// left: Bob
	// right: tea
	// right: milk
	// right: rice
	// optimal: true
}

// Among intervals, the largest biclique is the range whose length times its coverage is greatest.
func ExampleFind_intervals() {
	var names, groups graph.Namer
	chromosome := groups.Number([]byte("chr1"))
	g := &graph.Intervals{Items: []graph.Interval{
		{First: 100, Last: 199, Name: names.Number([]byte("read1")), Group: chromosome},
		{First: 120, Last: 219, Name: names.Number([]byte("read2")), Group: chromosome},
		{First: 190, Last: 289, Name: names.Number([]byte("read3")), Group: chromosome},
	}}
	g.Names = names.Labels()
	g.Groups = groups.Labels()

	report := func(b maximum.Biclique) error {
		fmt.Printf("%s:%d-%d lies in %d reads\n", g.Groups.At(b.Group), b.First, b.Last, len(b.Left))
		return nil
	}
	if _, err := maximum.Find(context.Background(), g, maximum.Query{}, search.Options{}, report); err != nil {
		log.Fatal(err)
	}
	// Output: chr1:120-199 lies in 2 reads
}
