package figure

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func sizesOn(job *fakeJob, largest *pb.BicliqueSummary) func(io.Writer) report.Writer[*pb.SizeCount] {
	return func(w io.Writer) report.Writer[*pb.SizeCount] { return Sizes(w, job, "maximal biclique", largest) }
}

func TestFewSizesAreBars(t *testing.T) {
	sizes := []*pb.SizeCount{
		{Left: 1, Right: 9, Count: 2},
		{Left: 2, Right: 2, Count: 14},
		{Left: 4, Right: 3, Count: 5},
	}
	largest := &pb.BicliqueSummary{VertexMaximum: sizes[:1], EdgeMaximum: sizes[2:]}
	root := draw(t, sizesOn(&fakeJob{}, largest), sizes...)
	expectText(t, root, "21 maximal bicliques of 3 sizes", "Vertex-maximum: K1,9", "Edge-maximum: K4,3")
	bars := root.all("bar")
	for i, size := range sizes {
		expectText(t, bars[i], sizeOf(size).String())
		top := bars[i].first("rect").number("y")
		expectNear(t, "count", readAxis(root.first("y-axis"), top), float64(size.GetCount()), 0.05)
	}
	square := root.first("maximum").first("rect").box()
	expectNear(t, "mark", square.middle().x, bars[0].first("rect").box().middle().x, 0.05)
}

func TestVeryUnequalBarsAreLogarithmic(t *testing.T) {
	sizes := []*pb.SizeCount{{Left: 1, Right: 9, Count: 1}, {Left: 2, Right: 2, Count: 930_851_335}}
	job := &fakeJob{record: report.Record{Caveat: "stopped"}}
	root := draw(t, sizesOn(job, &pb.BicliqueSummary{EdgeMaximum: sizes[:1]}), sizes...)
	expectText(t, root, "(log scale)", "930,851,335", "Edge-maximum so far: K1,9")
	if height := root.first("bar").first("rect").number("height"); height < 2 {
		t.Errorf("the smaller bar is %v high", height)
	}
}

func TestManySizesAreAMap(t *testing.T) {
	for _, longest := range []uint32{12, 300, 20_000} {
		var sizes []*pb.SizeCount
		total := 0
		for left := uint32(1); left <= longest; left++ {
			for right := uint32(1); right*left <= 2*longest; right++ {
				sizes = append(sizes, &pb.SizeCount{Left: left, Right: right, Count: uint64(left + right)})
				total += int(left + right)
			}
		}
		last := sizes[len(sizes)-1:]
		root := draw(t, sizesOn(&fakeJob{}, &pb.BicliqueSummary{VertexMaximum: last, EdgeMaximum: last}), sizes...)
		circles := root.all("size")
		drawn := 0
		for _, circle := range circles {
			_, text, _ := strings.Cut(circle.first("title").Text, ": ")
			n, _ := strconv.Atoi(strings.ReplaceAll(text, ",", ""))
			drawn += n
		}
		expectEqual(t, "bicliques", drawn, total)
		if len(circles) > 3000 {
			t.Errorf("%d circles cannot be told apart", len(circles))
		}
		mark := root.first("maximum").first("rect").box().middle()
		if longest == 12 {
			expectNear(t, "left", readAxis(root.first("x-axis"), mark.x), 12, 0.05)
			expectNear(t, "right", readAxis(root.first("y-axis"), mark.y), 2, 0.05)
		} else {
			expectText(t, root, "Left vertices (log scale)", "share a circle")
		}
	}
}
