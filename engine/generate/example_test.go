package generate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphseam/graphseam/engine/generate"
)

func ExampleUniform() {
	const (
		left    = 100
		right   = 50
		density = 0.1
		seed    = 1
	)
	g, err := generate.Uniform(context.Background(), left, right, density, seed)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Left.Labels.Len(), "×", g.Right.Labels.Len(), "with", g.Edges(), "edges")
	// Output: 100 × 50 with 503 edges
}

func ExampleMutate() {
	ctx := context.Background()
	bipartite, err := generate.Uniform(ctx, 20, 20, 0.2, 1)
	if err != nil {
		log.Fatal(err)
	}
	base, err := bipartite.Network(ctx)
	if err != nil {
		log.Fatal(err)
	}

	mutation := generate.Mutation{
		Networks:     10,
		Rate:         0.5,
		PlantedEdges: 3,
		PlantedShare: 1,
		Seed:         1,
	}
	collection, planted, err := generate.Mutate(ctx, base, mutation)
	if err != nil {
		log.Fatal(err)
	}
	for _, ends := range planted {
		edge, _ := collection.Edge(ends[0], ends[1])
		fmt.Println("a planted edge is in", collection.Holders.Degree(edge), "networks")
	}
	// Output:
	// a planted edge is in 10 networks
	// a planted edge is in 10 networks
	// a planted edge is in 10 networks
}
