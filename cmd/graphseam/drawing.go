package main

import (
	"encoding/xml"
	"fmt"
	"strings"
)

const (
	styleSIF     = "sif"
	styleGraphML = "graphml"
	styleDOT     = "dot"
)

// attribute is a named value on a node or an edge: a string, a bool, an int or a float64.
type attribute struct {
	name  string
	value any
}

// drawing streams one graph as SIF, GraphML or DOT.
type drawing struct {
	out      *printer
	directed bool
	// ids numbers the nodes written so far.
	ids map[string]int
}

// newDrawing returns nil unless the output style is a graph format. The attributes are examples of
// those that nodes and edges will have.
func newDrawing(out *printer, directed bool, ofNodes, ofEdges []attribute) *drawing {
	d := &drawing{out: out, directed: directed, ids: map[string]int{}}
	switch out.style {
	case styleSIF:
	case styleDOT:
		d.write("%s graphseam {\n", d.pick("digraph", "graph"))
	case styleGraphML:
		d.write("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
		for i, attributes := range [][]attribute{append([]attribute{{"name", ""}}, ofNodes...), ofEdges} {
			for _, a := range attributes {
				kind := map[string]string{"string": "string", "bool": "boolean", "int": "int", "float64": "double"}[fmt.Sprintf("%T", a.value)]
				d.write("<key id=%q for=%q attr.name=%[1]q attr.type=%[3]q/>\n", a.name, []string{"node", "edge"}[i], kind)
			}
		}
		d.write("<graph edgedefault=%q>\n", d.pick("directed", "undirected"))
	default:
		return nil
	}
	return d
}

func (d *drawing) pick(directed, undirected string) string {
	if d.directed {
		return directed
	}
	return undirected
}

// write leaves any error to the printer, which keeps it.
func (d *drawing) write(format string, args ...any) { _ = d.out.printf(format, args...) }

func (d *drawing) err() error { return d.out.printf("") }

// node is a node that has been drawn.
type node struct {
	id    int
	label string
}

// node draws the node with the given key, unless that has been done.
func (d *drawing) node(key, label string, attributes ...attribute) node {
	id, known := d.ids[key]
	if !known {
		id, d.ids[key] = len(d.ids), len(d.ids)
		switch d.out.style {
		case styleDOT:
			d.write("  n%d [%s];\n", id, dotAttributes(append([]attribute{{"label", label}}, attributes...)))
		case styleGraphML:
			d.write("<node id=\"n%d\">%s</node>\n", id, graphMLData(append([]attribute{{"name", label}}, attributes...)))
		}
	}
	return node{id, label}
}

// edge draws an edge. SIF has room for its relation only.
func (d *drawing) edge(from, to node, relation string, attributes ...attribute) {
	switch d.out.style {
	case styleSIF:
		d.write("%s\t%s\t%s\n", printable(from.label), relation, printable(to.label))
	case styleDOT:
		d.write("  n%d %s n%d [%s];\n", from.id, d.pick("->", "--"), to.id, dotAttributes(attributes))
	case styleGraphML:
		d.write("<edge source=\"n%d\" target=\"n%d\">%s</edge>\n", from.id, to.id, graphMLData(attributes))
	}
}

// close ends the drawing, if there is one.
func (d *drawing) close() {
	if d != nil {
		d.write("%s", map[string]string{styleDOT: "}\n", styleGraphML: "</graph>\n</graphml>\n"}[d.out.style])
	}
}

// Graphviz reads entities and backslash sequences in a quoted string.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`, "\r", "")

func dotAttributes(attributes []attribute) string {
	parts := make([]string, len(attributes))
	for i, a := range attributes {
		parts[i] = a.name + `="` + dotEscapes.Replace(fmt.Sprint(a.value)) + `"`
	}
	return strings.Join(parts, ", ")
}

func graphMLData(attributes []attribute) string {
	var text strings.Builder
	for _, a := range attributes {
		fmt.Fprintf(&text, "<data key=%q>", a.name)
		// A strings.Builder cannot fail.
		_ = xml.EscapeText(&text, fmt.Append(nil, a.value))
		text.WriteString("</data>")
	}
	return text.String()
}
