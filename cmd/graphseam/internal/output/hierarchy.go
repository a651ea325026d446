package output

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// HTML is the style of a page that works offline.
const HTML printer.Style = "html"

// HierarchyStyles are the styles of a hierarchy, beside those of rows.
var HierarchyStyles = []printer.Style{drawing.DOT, drawing.GraphML, HTML}

// Hierarchy is the Writer of a hierarchy's nodes. Rows are printed as they come, but a drawing or a
// page needs all the nodes first.
type Hierarchy struct {
	out *printer.Printer
	// picture is nil unless the style is that of a drawing.
	picture *drawing.Drawing
	nodes   []page.Node
}

// NewHierarchy returns a Hierarchy.
func NewHierarchy(out *printer.Printer) *Hierarchy {
	h := &Hierarchy{out: out}
	if drawing.Has(out.Style()) {
		h.picture = drawing.New(out, drawing.Schema{Directed: true, NodeAttributes: nodeAttributes(page.Node{})})
	}
	return h
}

// Write takes the next node.
func (h *Hierarchy) Write(n client.HierarchyNode) error {
	if h.out.Style().HasRows() {
		return h.writeRow(n)
	}
	h.nodes = append(h.nodes, page.Node{
		ID:       n.ID,
		Level:    n.Level,
		Left:     slices.Clone(n.Left),
		Right:    slices.Clone(n.Right),
		Children: n.Children,
	})
	return nil
}

func (h *Hierarchy) writeRow(n client.HierarchyNode) error {
	h.out.Number("id", uint64(n.ID))
	h.out.Labels("left", n.Left)
	h.out.Labels("right", n.Right)
	h.out.Number("level", uint64(n.Level))
	printer.Numbers(h.out, "children", n.Children)
	return h.out.EndRow()
}

// Close writes the drawing, if there is one. A page waits for WritePage.
func (h *Hierarchy) Close() error {
	// A limit leaves out the last nodes, and a picture must not have arcs to them.
	isLeftOut := func(child int) bool { return child >= len(h.nodes) }
	for i, n := range h.nodes {
		h.nodes[i].Children = slices.DeleteFunc(n.Children, isLeftOut)
	}
	if h.picture == nil {
		return nil
	}
	drawHierarchy(h.picture, h.nodes)
	return h.picture.Close()
}

// WritePage writes the nodes as an HTML page, with any estimates of their significance.
func (h *Hierarchy) WritePage(title, nullModel string, estimates []*pb.Significance) error {
	data := page.Data{Title: title, Nodes: h.nodes, NullModel: nullModel}
	for _, estimate := range estimates {
		data.Resamples = estimate.GetResamples()
		data.Statistics = append(data.Statistics, pageStatistic(estimate))
	}
	return page.Write(h.out, data)
}

func drawHierarchy(picture *drawing.Drawing, nodes []page.Node) {
	drawn := make([]drawing.Node, len(nodes))
	for i, n := range nodes {
		label := abridged(n.Left) + "\n" + abridged(n.Right)
		drawn[i] = picture.Node(strconv.Itoa(i), label, nodeAttributes(n)...)
	}
	for i, n := range nodes {
		for _, child := range n.Children {
			picture.Edge(drawn[i], drawn[child], "")
		}
	}
}

func nodeAttributes(n page.Node) []drawing.Attribute {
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

// HierarchyDetail describes a hierarchy's shape for the closing line.
func HierarchyDetail(summary *pb.Summary) string {
	shape := summary.GetHierarchy()
	return fmt.Sprintf("%s, %s, %s, height %d, width %s",
		words.Count(shape.GetArcs(), "arc"),
		words.Count(shape.GetRoots(), "root"),
		words.Count(shape.GetLeaves(), "leaf"),
		shape.GetHeight(),
		words.Number(shape.GetWidth()),
	)
}
