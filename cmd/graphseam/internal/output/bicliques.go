package output

import (
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Bicliques returns the Writer of maximal bicliques in any style but those of BicliqueLines.
func Bicliques(t Target, members pb.Members, exclusive bool) Writer[client.Biclique] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.Bicliques(members, exclusive))
	case drawing.Has(style):
		return newBicliqueDrawing(t, func(b client.Biclique) client.Biclique { return b })
	case style == figure.SVG:
		return figure.UpSet(t.Out, t.Job)
	case style == GMT && exclusive:
		return newGeneSets(t, "intersection", 1, func(b client.Biclique) geneSet {
			return geneSet{description: describeLeft(b), members: b.Exclusive}
		})
	case style == GMT:
		return newGeneSets(t, "biclique", 1, geneSetOf)
	}
	return rows(t, writeBicliqueInTable)
}

func writeBicliqueInTable(out *printer.Printer, b client.Biclique) error {
	out.Text("size", sizeOf(b))
	if len(b.Exclusive) == 0 {
		addListedSides(out, b)
		return out.EndRow()
	}
	out.Number("count", uint64(len(b.Exclusive)))
	if len(b.Left) > 0 {
		out.Labels("left", b.Left)
	}
	out.Labels("exclusive", b.Exclusive)
	return out.EndRow()
}

// geneSetOf makes a gene set of the right side, and describes it by the left.
func geneSetOf(b client.Biclique) geneSet {
	return geneSet{description: describeLeft(b), members: b.Right}
}

func describeLeft(b client.Biclique) string {
	if b.LeftSize > 0 {
		return "shared by " + words.Number(uint64(b.LeftSize))
	}
	return strings.Join(b.Left, "; ")
}

// sizeOf names a biclique's size, whichever sides it lists.
func sizeOf(b client.Biclique) string {
	return words.BicliqueSize(max(len(b.Left), b.LeftSize), max(len(b.Right), b.RightSize))
}

func addListedSides(out *printer.Printer, b client.Biclique) {
	if len(b.Left) > 0 {
		out.Labels("left", b.Left)
	}
	if len(b.Right) > 0 {
		out.Labels("right", b.Right)
	}
}

// BicliqueLines returns the Writer of maximal bicliques as JSON Lines or TSV.
func BicliqueLines(out *printer.Printer) Writer[client.JoinedBiclique] {
	return rowWriter[client.JoinedBiclique](func(b client.JoinedBiclique) error {
		switch {
		case b.LeftSize > 0:
			out.JoinedLabels("right", b.Right)
			out.Number("left_size", uint64(b.LeftSize))
		case b.RightSize > 0:
			out.JoinedLabels("left", b.Left)
			out.Number("right_size", uint64(b.RightSize))
		default:
			out.JoinedLabels("left", b.Left)
			out.JoinedLabels("right", b.Right)
		}
		if len(b.Exclusive) > 0 {
			out.JoinedLabels("exclusive", b.Exclusive)
		}
		return out.EndRow()
	})
}
