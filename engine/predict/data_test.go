package predict

import (
	"hash/crc32"
	"math"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func publicGraph(t *testing.T, path string) graph.Graph {
	if testing.Short() {
		t.Skip("the public data takes too long for -short")
	}
	if strings.HasPrefix(path, "ppi/") {
		g := testgraph.Real(t, format.Options{Kind: format.Network}, path).(*graph.Network)
		return must(g.Undirected(t.Context()))
	}
	return testgraph.Real(t, format.Options{Kind: format.Bipartite}, path)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// edgeName is the labels of a pair with a tab between them: the left one first, or else the lower.
func edgeName(g graph.Graph, p pair) string {
	if b, ok := g.(*graph.Bipartite); ok {
		return b.Left.Labels.At(p.source) + "\t" + b.Right.Labels.At(p.target-int32(b.Left.Labels.Len()))
	}
	nodes := g.(*graph.Network).Nodes
	a, b := nodes.At(p.source), nodes.At(p.target)
	return min(a, b) + "\t" + max(a, b)
}

// hideTenth returns a graph with and without the edges whose names' checksums are multiples of 10.
func hideTenth(s stage, g graph.Graph) (whole, rest *simpleGraph) {
	_ = s.do(func(m *pool.Meter) {
		whole = newSimpleGraph(m, g)
		rest = whole.without(m, func(p pair) bool { return crc32.ChecksumIEEE([]byte(edgeName(g, p)))%10 == 0 })
	})
	return whole, rest
}

func TestTheHiddenTenthOfPublicGraphs(t *testing.T) {
	// baseline is the best of common neighbours, resource allocation and L3, from another program.
	cases := []struct {
		path                 string
		hidden, l3, baseline int
	}{
		{"ppi/krogan2006_core.txt", 740, 149, 149},
		{"ppi/gavin2006.txt", 747, 216, 310},
		{"ppi/vonmering.tsv", 1202, 386, 386},
		{"bipartite/kegg2016.gmt", 2510, 445, 445},
		{"bipartite/marvel.tsv", 9808, 1942, 1942},
	}
	product := 1.0
	for _, c := range cases {
		s := newStage(t.Context(), search.Options{})
		whole, rest := hideTenth(s, publicGraph(t, c.path))
		fitted := must(s.fit(must(s.withoutFold(rest, 0, checkFold)), 0))
		got := must(s.check(whole, rest, fitted.rank))
		t.Logf("%s: %+v", c.path, *got)
		if got.Hidden != c.hidden || got.FoundByL3 != c.l3 || got.Found < c.baseline {
			t.Errorf("got %+v, want %+v", *got, c)
		}
		product *= float64(got.Found) / float64(c.baseline)
	}
	if mean := math.Pow(product, 1/float64(len(cases))); mean < 1.15 {
		t.Errorf("found only %.2f times as many as the baselines", mean)
	}
}

func TestGavinConfirmsPredictionsFromKrogan(t *testing.T) {
	gavin := publicGraph(t, "ppi/gavin2006.txt").(*graph.Network)
	inGavin := map[string]bool{}
	for u, v := range gavin.Out.All() {
		inGavin[edgeName(gavin, pairOf(u, v))] = true
	}
	krogan := publicGraph(t, "ppi/krogan2006_core.txt")
	edges, _ := find(t, krogan, Query{Top: 100}, search.Options{})
	confirmed := 0
	for _, e := range edges {
		if inGavin[edgeName(krogan, pairOf(e.Source, e.Target))] {
			confirmed++
		}
	}
	t.Logf("Gavin has %d of the top 100", confirmed)
	const byCommonNeighbors = 34
	if confirmed <= byCommonNeighbors {
		t.Errorf("Gavin has only %d of the top 100", confirmed)
	}
}
