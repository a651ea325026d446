package format

import (
	"errors"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
)

func bipartiteOf(t *testing.T, edges [][2]string) *graph.Bipartite {
	t.Helper()
	var builder graph.BipartiteBuilder
	for _, edge := range edges {
		builder.Add(edge[0], edge[1])
	}
	g, err := builder.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func written(t *testing.T, g graph.Graph, format Format) string {
	t.Helper()
	var text strings.Builder
	if err := Write(&text, g, format); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWrittenFilesReadBack(t *testing.T) {
	g := bipartiteOf(t, [][2]string{{"=a b", "x"}, {"b,é", "x"}, {"b,é", "<y>"}, {"x", "z"}})
	for _, format := range []Format{Edges, CSV, EL, Matrix, BMAT, CXT, GMT, SIF, GraphML} {
		text := written(t, g, format)
		back, _, err := read(Options{}, input{content: text})
		if err != nil || edgesText(back) != edgesText(g) {
			t.Errorf("%s: %v in\n%s", format, err, text)
		}
	}
}

func TestTablesForSpreadsheetsHoldNoFormula(t *testing.T) {
	g := bipartiteOf(t, [][2]string{{"=a b", "x"}})
	for _, format := range []Format{Edges, CSV, Matrix} {
		if text := written(t, g, format); !strings.Contains(text, "'=a b") {
			t.Errorf("%s leaves a formula in\n%s", format, text)
		}
	}
}

func TestAWriteErrorComesBeforeAnyOutput(t *testing.T) {
	g := bipartiteOf(t, [][2]string{{"a\tb", "x"}})
	cases := []struct {
		graph  graph.Graph
		format Format
		want   WriteError
	}{
		{g, GMT, `gmt cannot hold the label "a\tb"; json can`},
		{
			g,
			KGML,
			"kgml can be read but not written; " +
				"use edges, csv, el, matrix, bmat, xlsx, parquet, json, mtx, cxt, gmt, fimi, sif or graphml",
		},
		{&graph.Intervals{}, GMT, "a collection or intervals can be written as edges, csv, xlsx or parquet"},
	}
	for _, c := range cases {
		var text strings.Builder
		err := Write(&text, c.graph, c.format)
		if !errors.Is(err, c.want) || text.Len() > 0 {
			t.Errorf("%s: got %v after %q", c.format, err, text.String())
		}
	}
}
