package quasi_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/quasi"
	"github.com/graphseam/graphseam/engine/search"
)

// interactions joins each of A, B and C to each of x, y and z, but for C and z.
func interactions() *graph.Bipartite {
	var builder graph.BipartiteBuilder
	for _, edge := range [][2]string{
		{"A", "x"}, {"A", "y"}, {"A", "z"},
		{"B", "x"}, {"B", "y"}, {"B", "z"},
		{"C", "x"}, {"C", "y"},
	} {
		builder.Add(edge[0], edge[1])
	}
	g, err := builder.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func ExampleFind() {
	g := interactions()
	report := func(best quasi.Best) error {
		fmt.Printf("%d by %d vertices, %d edges\n", len(best.Left), len(best.Right), best.Edges())
		for i := 0; i < len(best.Missing); i += 2 {
			fmt.Println("missing:", g.Left.Labels.At(best.Missing[i]), g.Right.Labels.At(best.Missing[i+1]))
		}
		return nil
	}
	q := quasi.Query{MinSide: 3, MaxMissing: 1}
	findings, err := quasi.Find(context.Background(), g, q, quasi.Scope{}, search.Options{}, report)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("vertices with a result:", findings.Covered)
	// Output:
	// 3 by 3 vertices, 8 edges
	// missing: C z
	// vertices with a result: 6
}

func ExampleEnumerate() {
	out := search.Output[quasi.Biclique]{
		// Workers encode their own results, here as lines of vertex numbers.
		Append: func(dst []byte, b quasi.Biclique) []byte {
			return fmt.Appendln(dst, b.Left, b.Right, "without", b.Missing)
		},
		Send: func(batch search.Batch) error {
			_, err := os.Stdout.Write(batch.Data)
			return err
		},
	}
	q := quasi.Query{MinSide: 3, MaxMissing: 1}
	if _, err := quasi.Enumerate(context.Background(), interactions(), q, search.Options{}, out); err != nil {
		log.Fatal(err)
	}
	// Output: [0 1 2] [0 1 2] without [2 2]
}
