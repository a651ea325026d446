package graphml_test

import (
	"errors"
	"io"
	"log"
	"os"
	"testing"

	"github.com/graphseam/graphseam/internal/graphml"
)

func ExampleWriter() {
	level := graphml.Attribute{Name: "level", Value: 2}
	score := graphml.Attribute{Name: "score", Value: 0.5}
	missing := graphml.Attribute{Name: "missing", Value: true}
	w := graphml.NewWriter(os.Stdout, true, []graphml.Attribute{level}, []graphml.Attribute{score, missing})
	w.Node(0, "a & b", level)
	w.Node(1, "x")
	w.Edge(0, 1, score, missing)
	w.Edge(1, 0)
	w.BareEdge(1, 1)
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
	// <key id="name" for="node" attr.name="name" attr.type="string"/>
	// <key id="level" for="node" attr.name="level" attr.type="int"/>
	// <key id="score" for="edge" attr.name="score" attr.type="double"/>
	// <key id="missing" for="edge" attr.name="missing" attr.type="boolean"/>
	// <graph edgedefault="directed">
	// <node id="n0"><data key="name">a &amp; b</data><data key="level">2</data></node>
	// <node id="n1"><data key="name">x</data></node>
	// <edge source="n0" target="n1"><data key="score">0.5</data><data key="missing">true</data></edge>
	// <edge source="n1" target="n0"></edge>
	// <edge source="n1" target="n1"/>
	// </graph>
	// </graphml>
}

type brokenWriter struct{ calls int }

func (b *brokenWriter) Write([]byte) (int, error) {
	b.calls++
	return 0, io.ErrClosedPipe
}

func TestTheFirstErrorEndsTheWriting(t *testing.T) {
	var destination brokenWriter
	w := graphml.NewWriter(&destination, false, nil, nil)
	w.Node(0, "a")
	err := w.Close()
	if !errors.Is(err, io.ErrClosedPipe) || destination.calls != 1 {
		t.Errorf("got %v after %d calls", err, destination.calls)
	}
}
