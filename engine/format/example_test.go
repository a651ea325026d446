package format_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
)

func ExampleReader() {
	const scores = `pathway,gene,score
apoptosis,TP53,0.9
apoptosis,BAX,0.8
repair,TP53,0.7
repair,BAX,0.1
`
	reader := format.NewReader(context.Background(), format.Options{})
	options := format.FileOptions{MinWeight: new(0.5)}
	if err := reader.Read("scores.csv", strings.NewReader(scores), options); err != nil {
		log.Fatal(err)
	}
	g, err := reader.Graph()
	if err != nil {
		log.Fatal(err)
	}
	sets := g.(*graph.Bipartite)
	fmt.Println(sets.Left.Labels.Len(), "pathways,", sets.Right.Labels.Len(), "genes,", sets.Edges(), "edges")
	fmt.Println(reader.Overview().Message)
	// Output:
	// 2 pathways, 2 genes, 3 edges
	// read as edges: 2 left (apoptosis, repair), 2 right (TP53, BAX), 3 edges; with a header
}

// An error names the options that settle it, and the caller spells them as its users know them.
func ExampleError() {
	reader := format.NewReader(context.Background(), format.Options{})
	err := reader.Read("pairs.csv", strings.NewReader("SET,TP53\nMYC,RB1\n"), format.FileOptions{})
	if fault, ok := errors.AsType[*format.Error](err); ok {
		inBrackets := func(o option.Option) string { return "[" + o.String() + "]" }
		fmt.Println(fault.Template.Spell(inBrackets))
	}
	// Output:
	// "SET" may name a column or a vertex; settle it with [header=true] or [header=false]
}

func ExampleWrite() {
	var builder graph.BipartiteBuilder
	builder.Add("apoptosis", "TP53")
	builder.Add("apoptosis", "BAX")
	builder.Add("repair", "TP53")
	g, err := builder.Build(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if err := format.Write(os.Stdout, g, format.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// left,right
	// apoptosis,TP53
	// apoptosis,BAX
	// repair,TP53
}

func ExampleFormats() {
	for _, info := range format.Formats()[:3] {
		fmt.Println(info.Number, info.Format, info.Extensions, info.Writable)
	}
	// Output:
	// 1 edges [.edges .tsv] true
	// 2 gmt [.gmt] true
	// 3 fimi [.fimi .dat] true
}
