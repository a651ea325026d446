package format

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
)

// manyLabelledEdges has enough labels that they are looked up in batches.
func manyLabelledEdges() (edges [][2]string, text string) {
	r := rand.New(rand.NewPCG(3, 4))
	label := func() string {
		prefix := []string{"", "g", "ENSG0000000", strings.Repeat("x", 150)}[r.IntN(4)]
		return fmt.Sprint(prefix, r.IntN(20_000))
	}
	var lines bytes.Buffer
	for range 50_000 {
		source := label()
		for range 1 + r.IntN(2) {
			edge := [2]string{source, label()}
			edges = append(edges, edge)
			fmt.Fprintf(&lines, "%s\t%s\n", edge[0], edge[1])
		}
	}
	return edges, lines.String()
}

func TestALargeEdgeListIsNumberedByFirstAppearance(t *testing.T) {
	edges, text := manyLabelledEdges()
	var sides graph.BipartiteBuilder
	var nodes graph.Namer
	var pairs graph.Pairs
	for _, edge := range edges {
		sides.Edges.Add(sides.Left.Number([]byte(edge[0])), sides.Right.Number([]byte(edge[1])))
		pairs.Add(nodes.Number([]byte(edge[0])), nodes.Number([]byte(edge[1])))
	}
	bipartite, _ := sides.Build(t.Context())
	network, _ := graph.NewNetwork(t.Context(), nodes.Labels(), &pairs, true)
	for kind, want := range map[Kind]graph.Graph{Bipartite: bipartite, Network: network} {
		got, _, err := read(Options{Kind: kind}, input{content: text})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("the %s differs: %v", kind, err)
		}
	}
}

func TestItemsThatLookAlikeStayApart(t *testing.T) {
	const items = "7 007 7a 0 4194303 4194304 18446744073709551623,70"
	const content = "1 2 3 4 5\n" + items + "\n" + items + "\n"
	got, _, err := read(Options{}, input{content: content, options: FileOptions{Format: FIMI}})
	if err != nil {
		t.Fatal(err)
	}
	g := got.(*graph.Bipartite)
	if g.Right.Labels.Len() != 13 || !slices.Equal(g.Left.Neighbors.Of(1), g.Left.Neighbors.Of(2)) {
		t.Errorf("%d items, in the baskets %v", g.Right.Labels.Len(), g.Left.Neighbors)
	}
}

func TestAnEdgeThatWasHeldBackFailsAtItsOwnLine(t *testing.T) {
	edges, text := manyLabelledEdges()
	for _, limit := range []int{len(edges) - 1, len(edges) - 1001} {
		_, _, err := read(Options{Limits: Limits{Edges: limit}}, input{content: text})
		if err == nil || !strings.Contains(err.Error(), fmt.Sprintf("line %d:", limit+1)) {
			t.Errorf("with a limit of %d: got %v", limit, err)
		}
	}
}
