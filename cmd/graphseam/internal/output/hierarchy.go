package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// HierarchyNodes returns the Writer of a hierarchy's nodes, in any style but that of a page.
func HierarchyNodes(t Target) Writer[client.HierarchyNode] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.HierarchyNodes())
	case drawing.Has(style):
		return newHierarchyDrawing(t)
	case style == GMT:
		return newGeneSets(t, "node", 0, func(n client.HierarchyNode) geneSet { return geneSetOf(n.Biclique) })
	case style == printer.Table:
		return rows(t, writeNodeInTable)
	default:
		return rows(t, writeNodeRow)
	}
}

func writeNodeRow(out *printer.Printer, n client.HierarchyNode) error {
	out.Number("id", uint64(n.ID))
	out.Labels("left", n.Left)
	out.Labels("right", n.Right)
	out.Number("level", uint64(n.Level))
	printer.Numbers(out, "children", n.Children)
	return out.EndRow()
}

func writeNodeInTable(out *printer.Printer, n client.HierarchyNode) error {
	out.Number("id", uint64(n.ID))
	out.Number("level", uint64(n.Level))
	out.Text("size", sizeOf(n.Biclique))
	addListedSides(out, n.Biclique)
	printer.Numbers(out, "children", n.Children)
	return out.EndRow()
}

// WholeHierarchy is the Writer for a page, which needs all the nodes first.
type WholeHierarchy struct {
	Nodes page.Nodes
}

// Write takes the next node.
func (h *WholeHierarchy) Write(n client.HierarchyNode) error { return h.Nodes.Add(n) }

// Close implements Writer.
func (*WholeHierarchy) Close() error { return nil }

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
