package drawing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
)

type dotEncoder struct {
	out *printer.Printer
	// link stands between the ends of an edge.
	link string
}

func newDOTEncoder(out *printer.Printer, schema Schema) encoder {
	if schema.Directed {
		_ = out.Printf("digraph graphseam {\n")
		return dotEncoder{out: out, link: "->"}
	}
	_ = out.Printf("graph graphseam {\n")
	return dotEncoder{out: out, link: "--"}
}

func (e dotEncoder) node(n Node, attributes []Attribute) {
	label := []Attribute{{Name: "label", Value: n.label}}
	_ = e.out.Printf("  n%d [%s];\n", n.id, dotAttributes(slices.Concat(label, attributes)))
}

func (e dotEncoder) edge(from, to Node, _ string, attributes []Attribute) {
	_ = e.out.Printf("  n%d %s n%d [%s];\n", from.id, e.link, to.id, dotAttributes(attributes))
}

func (e dotEncoder) end() {
	_ = e.out.Printf("}\n")
}

// Graphviz reads entities and backslash sequences in a quoted string.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\r", "")

func dotAttributes(attributes []Attribute) string {
	parts := make([]string, len(attributes))
	for i, attribute := range attributes {
		value := dotEscapes.Replace(fmt.Sprint(attribute.Value))
		parts[i] = attribute.Name + `="` + value + `"`
	}
	return strings.Join(parts, ", ")
}
