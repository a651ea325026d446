// Package graphml writes one graph as GraphML, a node or an edge at a time. Package format reads it.
package graphml

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
)

// labelKey is where Cytoscape and igraph look for a node's label.
const labelKey = "name"

// Attribute is a named value on a node or an edge.
type Attribute struct {
	Name string
	// Value is a string, a bool, an int or a float64.
	Value any
}

// Writer writes a document. It passes each node and edge on at once, so a caller with many should
// give it a buffered destination. After an error it writes nothing more, and Close returns the error.
type Writer struct {
	destination io.Writer
	pending     bytes.Buffer
	err         error
}

// NewWriter starts a document. GraphML declares attributes before their use, so ofNodes and ofEdges
// hold an example of each one that nodes and edges will have.
func NewWriter(destination io.Writer, directed bool, ofNodes, ofEdges []Attribute) *Writer {
	w := &Writer{destination: destination}
	w.pending.WriteString(xml.Header)
	w.pending.WriteString(`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	w.declare("node", Attribute{Name: labelKey, Value: ""})
	for _, example := range ofNodes {
		w.declare("node", example)
	}
	for _, example := range ofEdges {
		w.declare("edge", example)
	}
	if directed {
		w.endLine(`<graph edgedefault="directed">`)
	} else {
		w.endLine(`<graph edgedefault="undirected">`)
	}
	return w
}

// Node writes a node. Edges name it by its id, which no other node may have.
func (w *Writer) Node(id int, label string, attributes ...Attribute) {
	w.pending.WriteString("<node")
	w.nodeID("id", id)
	w.pending.WriteString(">")
	w.data(labelKey, label)
	w.attributes(attributes)
	w.endLine("</node>")
}

// Edge writes an edge between the nodes with the given ids.
func (w *Writer) Edge(source, target int, attributes ...Attribute) {
	w.startEdge(source, target)
	w.pending.WriteString(">")
	w.attributes(attributes)
	w.endLine("</edge>")
}

// BareEdge writes an edge without attributes in the short form, which has no end tag.
func (w *Writer) BareEdge(source, target int) {
	w.startEdge(source, target)
	w.endLine("/>")
}

// Close ends the document and returns the first error. It does not close the destination.
func (w *Writer) Close() error {
	w.endLine("</graph>\n</graphml>")
	return w.err
}

func (w *Writer) declare(owner string, example Attribute) {
	w.pending.WriteString(`<key id="`)
	w.text(example.Name)
	w.pending.WriteString(`" for="` + owner + `" attr.name="`)
	w.text(example.Name)
	w.pending.WriteString(`" attr.type="` + typeName(example.Value) + "\"/>\n")
}

func typeName(value any) string {
	switch value.(type) {
	case bool:
		return "boolean"
	case int:
		return "int"
	case float64:
		return "double"
	default:
		return "string"
	}
}

func (w *Writer) startEdge(source, target int) {
	w.pending.WriteString("<edge")
	w.nodeID("source", source)
	w.nodeID("target", target)
}

func (w *Writer) nodeID(name string, id int) {
	w.pending.WriteString(" ")
	w.pending.WriteString(name)
	w.pending.WriteString(`="n`)
	w.pending.Write(strconv.AppendInt(w.pending.AvailableBuffer(), int64(id), 10))
	w.pending.WriteString(`"`)
}

func (w *Writer) attributes(attributes []Attribute) {
	for _, attribute := range attributes {
		w.data(attribute.Name, fmt.Sprint(attribute.Value))
	}
}

func (w *Writer) data(key, value string) {
	w.pending.WriteString(`<data key="`)
	w.text(key)
	w.pending.WriteString(`">`)
	w.text(value)
	w.pending.WriteString("</data>")
}

func (w *Writer) text(text string) {
	// A bytes.Buffer cannot fail.
	_ = xml.EscapeText(&w.pending, []byte(text))
}

// endLine adds the last text of a line, and passes on all that is pending.
func (w *Writer) endLine(last string) {
	w.pending.WriteString(last)
	w.pending.WriteString("\n")
	if w.err == nil {
		_, w.err = w.destination.Write(w.pending.Bytes())
	}
	w.pending.Reset()
}
