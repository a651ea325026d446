package graph_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphseam/graphseam/engine/graph"
)

func ExampleBipartiteBuilder() {
	var b graph.BipartiteBuilder
	b.Add("ann", "bread")
	b.Add("bob", "milk")
	b.Add("ann", "milk")
	b.Add("ann", "bread") // A repeat counts once.
	g, err := b.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for left, right := range g.Left.Neighbors.All() {
		fmt.Println(g.Left.Labels.At(left), g.Right.Labels.At(right))
	}
	// Output:
	// ann bread
	// ann milk
	// bob milk
}

func ExampleNewNetwork() {
	var nodes graph.Namer
	a := nodes.Number([]byte("a"))
	b := nodes.Number([]byte("b"))
	c := nodes.Number([]byte("c"))
	var edges graph.Pairs
	edges.Add(a, b)
	edges.Add(b, c)
	edges.Add(c, c)

	const directed = false
	g, err := graph.NewNetwork(context.Background(), nodes.Labels(), &edges, directed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("edges:", g.Edges())
	fmt.Println("loops:", g.Loops())
	for _, neighbor := range g.Out.Of(b) {
		fmt.Println("b is next to", g.Nodes.At(neighbor))
	}
	// Output:
	// edges: 3
	// loops: 1
	// b is next to a
	// b is next to c
}
