package subnetwork_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	"github.com/graphseam/graphseam/engine/subnetwork"
)

// tissues returns three directed networks that all have A→B and B→C. Two have C→D too.
func tissues() *graph.Collection {
	var nodes, networks graph.Namer
	var edges graph.Pairs
	var networkOf []int32
	for _, row := range []struct{ network, source, target string }{
		{"liver", "A", "B"}, {"liver", "B", "C"}, {"liver", "C", "D"},
		{"heart", "A", "B"}, {"heart", "B", "C"}, {"heart", "C", "D"},
		{"brain", "A", "B"}, {"brain", "B", "C"}, {"brain", "A", "E"},
	} {
		edges.Add(nodes.Number([]byte(row.source)), nodes.Number([]byte(row.target)))
		networkOf = append(networkOf, networks.Number([]byte(row.network)))
	}
	const directed = true
	c, err := graph.NewCollection(context.Background(), nodes.Labels(), networks.Labels(), &edges, networkOf, directed)
	if err != nil {
		log.Fatal(err)
	}
	return c
}

func edgeNames(c *graph.Collection, edges []int32) string {
	ends := c.Ends()
	var names []string
	for _, e := range edges {
		names = append(names, c.Nodes.At(ends[e][0])+"→"+c.Nodes.At(ends[e][1]))
	}
	return strings.Join(names, " ")
}

func ExampleFind() {
	c := tissues()
	report := func(results []subnetwork.Ranked) error {
		for _, r := range results {
			support := len(subnetwork.Holders(c, r.Edges))
			fmt.Printf("%s: score %.2f, in %d networks\n", edgeNames(c, r.Edges), subnetwork.Score(c, r.Edges), support)
		}
		return nil
	}
	q := subnetwork.Query{MinEdges: 2, MaxEdges: 2, Top: 2}
	if _, err := subnetwork.Find(context.Background(), c, q, search.Options{}, report); err != nil {
		log.Fatal(err)
	}
	// Output:
	// A→B B→C: score 0.00, in 3 networks
	// B→C C→D: score 0.41, in 2 networks
}

func ExampleEnumerateMaximal() {
	c := tissues()
	out := search.Output[subnetwork.Maximal]{
		// Workers encode their own results, here as lines of text.
		Append: func(dst []byte, m subnetwork.Maximal) []byte {
			return fmt.Appendf(dst, "%s: in %d networks\n", edgeNames(c, m.Edges), len(m.Networks))
		},
		Send: func(batch search.Batch) error {
			_, err := os.Stdout.Write(batch.Data)
			return err
		},
	}
	const minSupport = 2
	if _, err := subnetwork.EnumerateMaximal(context.Background(), c, minSupport, search.Options{}, out); err != nil {
		log.Fatal(err)
	}
	// Output: A→B B→C C→D: in 2 networks
}
