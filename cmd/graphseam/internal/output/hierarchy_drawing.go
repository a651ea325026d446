package output

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
)

// hierarchyDrawing draws each node as it comes, and keeps only the arcs for the end.
type hierarchyDrawing struct {
	target   Target
	picture  *drawing.Drawing
	nodes    []drawing.Node
	children [][]int
}

func newHierarchyDrawing(t Target) *hierarchyDrawing {
	schema := drawing.Schema{Directed: true, NodeAttributes: nodeAttributes(client.HierarchyNode{})}
	return &hierarchyDrawing{target: t, picture: drawing.New(t.Out, schema)}
}

func (d *hierarchyDrawing) Write(n client.HierarchyNode) error {
	label := abridged(n.Left) + "\n" + abridged(n.Right)
	if d.target.Style() == drawing.SIF {
		// SIF knows a node only by its label, which must therefore be its own.
		label = fmt.Sprintf("%d: %s", n.ID, abridged(n.Left))
	}
	d.nodes = append(d.nodes, d.picture.Node(strconv.Itoa(n.ID), label, nodeAttributes(n)...))
	d.children = append(d.children, n.Children)
	return d.picture.Err()
}

func (d *hierarchyDrawing) Close() error {
	hasArc := make([]bool, len(d.nodes))
	for parent, children := range d.children {
		for _, child := range children {
			// A limit leaves out the last nodes.
			if child < len(d.nodes) {
				d.picture.Edge(d.nodes[parent], d.nodes[child], "parent_of")
				hasArc[parent] = true
				hasArc[child] = true
			}
		}
		if !hasArc[parent] {
			d.picture.Alone(d.nodes[parent])
		}
	}
	return d.picture.Close()
}

func nodeAttributes(n client.HierarchyNode) []drawing.Attribute {
	return []drawing.Attribute{
		{Name: "level", Value: n.Level},
		{Name: "left", Value: strings.Join(n.Left, ", ")},
		{Name: "right", Value: strings.Join(n.Right, ", ")},
	}
}

func abridged(labels []string) string {
	const shown = 3
	// "and 1 more" would be no shorter than the label.
	if len(labels) <= shown+1 {
		return strings.Join(labels, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(labels[:shown], ", "), len(labels)-shown)
}
