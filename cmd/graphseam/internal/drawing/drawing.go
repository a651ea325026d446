// Package drawing streams results as one graph, in a format that Cytoscape or Graphviz opens.
package drawing

import (
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/internal/graphml"
)

// The styles of drawings.
const (
	SIF     printer.Style = "sif"
	GraphML printer.Style = "graphml"
	DOT     printer.Style = "dot"
)

// Attribute is a named value on a node or an edge.
type Attribute = graphml.Attribute

// Schema is what a format may need to know before the first node.
type Schema struct {
	Directed bool
	// MergeEdges leaves out an edge that has been drawn.
	MergeEdges bool
	// NodeAttributes and EdgeAttributes hold an example of each attribute that will be used.
	NodeAttributes []Attribute
	EdgeAttributes []Attribute
}

// Node is a node that has been drawn.
type Node struct {
	id    int
	label string
}

// encoder writes one format. It leaves errors to the printer, which keeps the first.
type encoder interface {
	node(n Node, attributes []Attribute)
	edge(from, to Node, relation string, attributes []Attribute)
	end()
}

var encoders = map[printer.Style]func(*printer.Printer, Schema) encoder{
	SIF:     newSIFEncoder,
	GraphML: newGraphMLEncoder,
	DOT:     newDOTEncoder,
}

// Has reports whether a style is that of a drawing.
func Has(style printer.Style) bool {
	return encoders[style] != nil
}

// Drawing is a graph that is being written.
type Drawing struct {
	out     *printer.Printer
	encoder encoder
	// ids numbers the nodes written so far, by their keys.
	ids map[string]int
	// edges holds the ends of those written so far, if edges are merged.
	edges  map[[2]int]bool
	schema Schema
}

// New starts a drawing in the printer's style, for which Has must hold.
func New(out *printer.Printer, schema Schema) *Drawing {
	newEncoder := encoders[out.Style()]
	return &Drawing{
		out:     out,
		encoder: newEncoder(out, schema),
		ids:     map[string]int{},
		edges:   map[[2]int]bool{},
		schema:  schema,
	}
}

// Node draws the node with the given key, unless that has been done.
func (d *Drawing) Node(key, label string, attributes ...Attribute) Node {
	if id, drawn := d.ids[key]; drawn {
		return Node{id: id, label: label}
	}
	n := Node{id: len(d.ids), label: label}
	d.ids[key] = n.id
	d.encoder.node(n, attributes)
	return n
}

// HasNode reports whether the node with the given key has been drawn.
func (d *Drawing) HasNode(key string) bool {
	_, drawn := d.ids[key]
	return drawn
}

// Edge draws an edge. SIF shows only its relation, and the other formats only its attributes.
func (d *Drawing) Edge(from, to Node, relation string, attributes ...Attribute) {
	if d.schema.MergeEdges && !d.markEdge(from.id, to.id) {
		return
	}
	d.encoder.edge(from, to, relation, attributes)
}

// Alone says that a node has no edge. SIF would otherwise lose it.
func (d *Drawing) Alone(n Node) {
	if sif, isSIF := d.encoder.(sifEncoder); isSIF {
		sif.loneNode(n)
	}
}

func (d *Drawing) markEdge(from, to int) (isNew bool) {
	ends := [2]int{from, to}
	if !d.schema.Directed {
		ends = [2]int{min(from, to), max(from, to)}
	}
	isNew = !d.edges[ends]
	d.edges[ends] = true
	return isNew
}

// Err returns the first error so far.
func (d *Drawing) Err() error {
	return d.out.Err()
}

// Close ends the drawing.
func (d *Drawing) Close() error {
	d.encoder.end()
	return d.Err()
}
