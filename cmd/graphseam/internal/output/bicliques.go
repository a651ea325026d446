package output

import (
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// longestBar is the length of a histogram's bar for the most common size.
const longestBar = 40

// BicliqueTable returns the Writer of maximal bicliques as a table, whose first column has both sizes.
func BicliqueTable(out *printer.Printer) Writer[client.Biclique] {
	return rowWriter[client.Biclique](func(b client.Biclique) error {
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
	})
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

// addSides adds a biclique's members to the row. A table first shows how many there are.
func addSides(out *printer.Printer, b client.Biclique) {
	if out.Style() == printer.Table {
		out.Text("size", words.BicliqueSize(len(b.Left), len(b.Right)))
	}
	out.Labels("left", b.Left)
	out.Labels("right", b.Right)
}

// BicliqueSizes writes how many bicliques there are of each size. It returns, for the closing line,
// the details that the style has no place for. noun is what one of them is called.
func BicliqueSizes(out *printer.Printer, noun string, sizes []*pb.SizeCount, summary *pb.Summary) ([]string, error) {
	vertexMaximum := sizeNames(summary.GetBicliques().GetVertexMaximum())
	edgeMaximum := sizeNames(summary.GetBicliques().GetEdgeMaximum())
	if out.Style() != printer.Table {
		details := []string{"vertex-maximum " + vertexMaximum, "edge-maximum " + edgeMaximum}
		return details, writeSizeRows(out, sizes)
	}
	if err := writeHistogram(out, sizes); err != nil {
		return nil, err
	}
	total := strings.ToUpper(noun[:1]) + noun[1:] + "s"
	return nil, out.Printf("\n%s  %s\n%-*s  %s\n%-*s  %s\n",
		total, words.Number(summary.GetResults()),
		len(total), "Vertex-maximum", vertexMaximum,
		len(total), "Edge-maximum", edgeMaximum)
}

func writeSizeRows(out *printer.Printer, sizes []*pb.SizeCount) error {
	for _, size := range sizes {
		out.Number("left", uint64(size.GetLeft()))
		out.Number("right", uint64(size.GetRight()))
		out.Number("count", size.GetCount())
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

func writeHistogram(out *printer.Printer, sizes []*pb.SizeCount) error {
	most := uint64(1)
	for _, size := range sizes {
		most = max(most, size.GetCount())
	}
	for _, size := range sizes {
		length := int(longestBar * float64(size.GetCount()) / float64(most))
		out.Text("size", words.BicliqueSize(size.GetLeft(), size.GetRight()))
		out.Text("count", words.Number(size.GetCount()))
		out.Text("", strings.Repeat("█", max(length, 1)))
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

func sizeNames(sizes []*pb.SizeCount) string {
	if len(sizes) == 0 {
		return "none"
	}
	names := make([]string, len(sizes))
	for i, size := range sizes {
		names[i] = words.BicliqueSize(size.GetLeft(), size.GetRight())
	}
	return strings.Join(names, " or ")
}
