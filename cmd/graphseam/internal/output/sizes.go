package output

import (
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Count writes the number of bicliques.
func Count(t Target, count uint64) error {
	if tabular.Has(t.Style()) {
		return WriteAll(newTable(t, tabular.Count()), []uint64{count})
	}
	return t.Out.Printf("%d\n", count)
}

// BicliqueSizes writes how many bicliques there are of each size. It returns, for the closing line,
// the details that the style has no place for. noun is what one of them is called.
func BicliqueSizes(t Target, noun string, sizes []*pb.SizeCount, summary *pb.Summary) ([]string, error) {
	largest := summary.GetBicliques()
	if t.Style() == printer.Table {
		return nil, t.Out.Printf("%s", sizePicture(noun, sizes, summary, t.Out.Width()))
	}
	details := []string{
		"vertex-maximum " + sizeNames(largest.GetVertexMaximum()),
		"edge-maximum " + sizeNames(largest.GetEdgeMaximum()),
	}
	return details, WriteAll(sizeWriter(t, noun, largest), sizes)
}

func sizeWriter(t Target, noun string, largest *pb.BicliqueSummary) Writer[*pb.SizeCount] {
	switch {
	case tabular.Has(t.Style()):
		return newTable(t, tabular.Sizes())
	case t.Style() == figure.SVG:
		return figure.Sizes(t.Out, t.Job, noun, largest)
	}
	return rowWriter[*pb.SizeCount](func(size *pb.SizeCount) error {
		t.Out.Number("left", uint64(size.GetLeft()))
		t.Out.Number("right", uint64(size.GetRight()))
		t.Out.Number("count", size.GetCount())
		return t.Out.EndRow()
	})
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
