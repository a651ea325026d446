package drawing

import (
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/internal/graphml"
)

type graphMLEncoder struct{ writer *graphml.Writer }

func newGraphMLEncoder(out *printer.Printer, schema Schema) encoder {
	writer := graphml.NewWriter(out, schema.Directed, schema.NodeAttributes, schema.EdgeAttributes)
	return graphMLEncoder{writer: writer}
}

func (e graphMLEncoder) node(n Node, attributes []Attribute) {
	e.writer.Node(n.id, n.label, attributes...)
}

func (e graphMLEncoder) edge(from, to Node, _ string, attributes []Attribute) {
	e.writer.Edge(from.id, to.id, attributes...)
}

func (e graphMLEncoder) end() {
	_ = e.writer.Close()
}
