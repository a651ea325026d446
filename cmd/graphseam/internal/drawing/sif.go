package drawing

import (
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
)

// sifEncoder writes a line for each edge.
type sifEncoder struct{ out *printer.Printer }

func newSIFEncoder(out *printer.Printer, _ Schema) encoder {
	return sifEncoder{out: out}
}

func (sifEncoder) node(Node, []Attribute) {}

func (e sifEncoder) edge(from, to Node, relation string, _ []Attribute) {
	// SIF has no way to escape a tab or a line end.
	_ = e.out.Printf("%s\t%s\t%s\n", terminal.Printable(from.label), relation, terminal.Printable(to.label))
}

func (e sifEncoder) loneNode(n Node) {
	_ = e.out.Printf("%s\n", terminal.Printable(n.label))
}

func (sifEncoder) end() {}
