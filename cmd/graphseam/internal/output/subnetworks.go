package output

import (
	"strconv"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
)

// SubnetworkStyles are the styles of subnetworks, beside those of rows.
var SubnetworkStyles = []printer.Style{drawing.SIF, drawing.GraphML, drawing.DOT}

// SubnetworkLayout says what there is to show of each subnetwork.
type SubnetworkLayout struct {
	// Directed matters only to a style that ShowsDirection.
	Directed bool
	// Ranked results say whether they are optimal. With a TimeBudget some may not be.
	Ranked     bool
	TimeBudget bool
	// These each add a column.
	CompareSupport bool
	Name           bool
	Networks       bool
}

// ShowsDirection reports whether directed and undirected subnetworks look different in a style.
func ShowsDirection(style printer.Style) bool {
	return style == printer.Table || style == drawing.GraphML || style == drawing.DOT
}

// Subnetworks returns the Writer of subnetworks.
func Subnetworks(out *printer.Printer, layout SubnetworkLayout) Writer[client.Subnetwork] {
	if drawing.Has(out.Style()) {
		schema := drawing.Schema{
			Directed:       layout.Directed,
			EdgeAttributes: layout.attributes(0, client.Subnetwork{}),
		}
		return &subnetworkDrawing{Drawing: drawing.New(out, schema), layout: layout}
	}
	return rowWriter[client.Subnetwork](func(s client.Subnetwork) error {
		return layout.writeRow(out, s)
	})
}

func (l SubnetworkLayout) writeRow(out *printer.Printer, s client.Subnetwork) error {
	// A table reads best with its long column last.
	edgesLast := out.Style() == printer.Table
	if !edgesLast {
		out.Edges("edges", ">", s.Edges)
	}
	out.Float("score", s.Score)
	out.Float("probability", s.Probability)
	out.Number("support", uint64(s.Support))
	if l.CompareSupport {
		out.Number("compare_support", uint64(s.CompareSupport))
	}
	if l.Name {
		out.Text("name", out.Escape(s.Name))
	}
	if l.Ranked {
		l.addProof(out, s)
	}
	if l.Networks {
		out.Labels("networks", out.EscapeAll(s.Networks))
	}
	if edgesLast {
		out.Edges("edges", l.tableLink(), s.Edges)
	}
	return out.EndRow()
}

func (l SubnetworkLayout) addProof(out *printer.Printer, s client.Subnetwork) {
	out.Bool("optimal", s.Optimal)
	// Under a header all rows need the same columns, and a later row may have a bound.
	keepsColumn := l.TimeBudget && out.Style() != printer.JSONL
	if !s.Optimal || keepsColumn {
		out.Float("bound", s.Bound)
	}
}

func (l SubnetworkLayout) tableLink() string {
	if l.Directed {
		return "→"
	}
	return "–"
}

// subnetworkDrawing draws all results as one graph, and numbers them on their edges.
type subnetworkDrawing struct {
	*drawing.Drawing
	layout SubnetworkLayout
	number int
}

func (d *subnetworkDrawing) Write(s client.Subnetwork) error {
	d.number++
	relation := "subnetwork" + strconv.Itoa(d.number)
	attributes := d.layout.attributes(d.number, s)
	for _, ends := range s.Edges {
		source := d.Node(ends[0], ends[0])
		target := d.Node(ends[1], ends[1])
		d.Edge(source, target, relation, attributes...)
	}
	return d.Err()
}

func (l SubnetworkLayout) attributes(number int, s client.Subnetwork) []drawing.Attribute {
	attributes := []drawing.Attribute{
		{Name: "subnetwork", Value: number},
		{Name: "support", Value: s.Support},
		{Name: "probability", Value: s.Probability},
	}
	if l.CompareSupport {
		attributes = append(attributes, drawing.Attribute{Name: "compare_support", Value: s.CompareSupport})
	}
	return attributes
}
