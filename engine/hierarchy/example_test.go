package hierarchy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/hierarchy"
	"github.com/graphseam/graphseam/engine/search"
)

func ExampleBuild() {
	ctx := context.Background()
	// Gene sets are on the left, and their genes on the right.
	var b graph.BipartiteBuilder
	b.Add("apoptosis", "TP53")
	b.Add("apoptosis", "BAX")
	b.Add("repair", "TP53")
	b.Add("repair", "BRCA1")
	g, err := b.Build(ctx)
	if err != nil {
		log.Fatal(err)
	}

	nodes, shape, _, err := hierarchy.Build(ctx, g, hierarchy.Query{MaxNodes: 1000}, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for i, node := range nodes {
		sets := names(g.Left, node.Left)
		genes := names(g.Right, node.Right)
		fmt.Println(i, sets, genes, "children:", node.Children)
	}
	fmt.Printf("%+v\n", shape)
	// Output:
	// 0 [apoptosis repair] [TP53] children: [1 2]
	// 1 [apoptosis] [TP53 BAX] children: []
	// 2 [repair] [TP53 BRCA1] children: []
	// {Nodes:3 Arcs:2 Roots:1 Leaves:2 Height:2 Width:2}
}

func names(side graph.Side, vertices []int32) []string {
	var labels []string
	for _, v := range vertices {
		labels = append(labels, side.Labels.At(v))
	}
	return labels
}

func ExampleTails() {
	// Of 99 random graphs, 60 had a hierarchy of height 2, 35 one of height 3, and 4 one of height 4.
	heights := map[int]uint64{2: 60, 3: 35, 4: 4}
	_, high := hierarchy.Tails(heights, 4)
	fmt.Println("the chance of a height of 4 or more is", high)
	// Output: the chance of a height of 4 or more is 0.05
}
