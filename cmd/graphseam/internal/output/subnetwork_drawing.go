package output

import (
	"strconv"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
)

// subnetworkDrawing draws all results as one graph, and numbers them on their edges.
type subnetworkDrawing struct {
	*drawing.Drawing
	layout      SubnetworkLayout
	number      int
	mergesEdges bool
}

func newSubnetworkDrawing(t Target, layout SubnetworkLayout) *subnetworkDrawing {
	d := &subnetworkDrawing{layout: layout, mergesEdges: t.MergeEdges}
	d.Drawing = drawing.New(t.Out, drawing.Schema{
		Directed:       layout.Collection.Directed,
		MergeEdges:     t.MergeEdges,
		EdgeAttributes: d.attributes(client.Subnetwork{}),
	})
	return d
}

func (d *subnetworkDrawing) Write(s client.Subnetwork) error {
	d.number++
	relation := "subnetwork"
	if !d.mergesEdges {
		relation += strconv.Itoa(d.number)
	}
	attributes := d.attributes(s)
	for _, ends := range s.Edges {
		source := d.Node(ends[0], ends[0])
		target := d.Node(ends[1], ends[1])
		d.Edge(source, target, relation, attributes...)
	}
	return d.Err()
}

func (d *subnetworkDrawing) attributes(s client.Subnetwork) []drawing.Attribute {
	if d.mergesEdges {
		return nil
	}
	attributes := []drawing.Attribute{
		{Name: "subnetwork", Value: d.number},
		{Name: "support", Value: s.Support},
		{Name: "probability", Value: s.Probability},
	}
	if d.layout.CompareSupport {
		attributes = append(attributes, drawing.Attribute{Name: "compare_support", Value: s.CompareSupport})
	}
	return attributes
}
