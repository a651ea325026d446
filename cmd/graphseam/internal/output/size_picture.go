package output

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	// mostBins bounds the rows and the columns of the picture.
	mostBins = 12
	// binWidth has room for a shade, a short count and a gap.
	binWidth = 7
	// rowHeadWidth has room for a range such as 1024–2047.
	rowHeadWidth = 10
	largestShown = 5
)

// sizePicture shows counts by the sizes of both sides, and then the totals and the largest sizes.
func sizePicture(noun string, sizes []*pb.SizeCount, summary *pb.Summary, width int) string {
	var picture strings.Builder
	if len(sizes) > 0 {
		columns := max(min(mostBins, (width-rowHeadWidth)/binWidth), 2)
		writeSizeGrid(&picture, sizes, columns)
	}
	total := strings.ToUpper(noun[:1]) + noun[1:] + "s"
	writeFact := func(name, value string) {
		fmt.Fprintf(&picture, "%-*s  %s\n", len(total), name, value)
	}
	writeFact(total, words.Number(summary.GetResults()))
	writeFact("Vertex-maximum", sizeNames(summary.GetBicliques().GetVertexMaximum()))
	writeFact("Edge-maximum", sizeNames(summary.GetBicliques().GetEdgeMaximum()))
	if len(sizes) > 0 {
		writeLargest(&picture, sizes)
	}
	return picture.String()
}

func writeSizeGrid(picture *strings.Builder, sizes []*pb.SizeCount, columns int) {
	lefts := binsFor(sizes, (*pb.SizeCount).GetLeft, mostBins)
	rights := binsFor(sizes, (*pb.SizeCount).GetRight, columns)
	var counts [mostBins][mostBins]uint64
	var most uint64
	for _, size := range sizes {
		count := &counts[lefts.indexOf(size.GetLeft())][rights.indexOf(size.GetRight())]
		*count += size.GetCount()
		most = max(most, *count)
	}

	heading := "RIGHT SIZE"
	if !rights.areExact {
		heading += ", FROM"
	}
	fmt.Fprintf(picture, "%*s  %s\n", rowHeadWidth, "", heading)
	fmt.Fprintf(picture, "%*s", rowHeadWidth, "LEFT SIZE")
	for _, start := range rights.starts {
		fmt.Fprintf(picture, "%*d", binWidth, start)
	}
	picture.WriteString("\n")
	for row := range lefts.starts {
		fmt.Fprintf(picture, "%*s", rowHeadWidth, lefts.name(row))
		for column := range rights.starts {
			fmt.Fprintf(picture, "%*s", binWidth, shadedCount(counts[row][column], most))
		}
		picture.WriteString("\n")
	}
	picture.WriteString("\n")
}

func writeLargest(picture *strings.Builder, sizes []*pb.SizeCount) {
	edgesOf := func(size *pb.SizeCount) uint64 { return uint64(size.GetLeft()) * uint64(size.GetRight()) }
	byEdges := slices.SortedStableFunc(slices.Values(sizes), func(a, b *pb.SizeCount) int {
		return cmp.Compare(edgesOf(b), edgesOf(a))
	})
	const row = "%-13s %10s %10s\n"
	picture.WriteString("\n")
	fmt.Fprintf(picture, row, "LARGEST", "EDGES", "COUNT")
	for _, size := range byEdges[:min(len(byEdges), largestShown)] {
		name := words.BicliqueSize(size.GetLeft(), size.GetRight())
		fmt.Fprintf(picture, row, name, words.Number(edgesOf(size)), words.Number(size.GetCount()))
	}
}

// bins cuts the sizes of one side into ranges.
type bins struct {
	starts []uint32
	last   uint32
	// areExact is true if each range is one size.
	areExact bool
}

// binsFor gives each size a bin if there is room. Otherwise bins grow by one factor, since sizes
// usually span orders of magnitude.
func binsFor(sizes []*pb.SizeCount, side func(*pb.SizeCount) uint32, most int) bins {
	first := side(sizes[0])
	last := first
	for _, size := range sizes {
		first = min(first, side(size))
		last = max(last, side(size))
	}
	b := bins{starts: []uint32{first}, last: last, areExact: int(last-first) < most}
	for left := most - 1; left > 0; left-- {
		start := b.starts[len(b.starts)-1]
		factor := math.Pow(float64(last+1)/float64(start), 1/float64(left+1))
		next := start + 1
		if !b.areExact {
			next = max(next, uint32(math.Round(float64(start)*factor)))
		}
		if next > last {
			break
		}
		b.starts = append(b.starts, next)
	}
	return b
}

func (b bins) indexOf(size uint32) int {
	index, isStart := slices.BinarySearch(b.starts, size)
	if isStart {
		return index
	}
	return index - 1
}

func (b bins) name(index int) string {
	last := b.last
	if index+1 < len(b.starts) {
		last = b.starts[index+1] - 1
	}
	if last == b.starts[index] {
		return fmt.Sprint(last)
	}
	return fmt.Sprintf("%d–%d", b.starts[index], last)
}

// shadedCount puts after a count a block whose height goes with its logarithm.
func shadedCount(count, most uint64) string {
	if count == 0 {
		return "·"
	}
	const blocks = "▁▂▃▄▅▆▇█"
	share := math.Log(float64(count)) / math.Log(float64(max(most, 2)))
	height := int(math.Round(share * float64(utf8.RuneCountInString(blocks)-1)))
	return shortCount(count) + string([]rune(blocks)[height])
}

// shortCount takes at most four characters, such as 999, 1.2k or 35M.
func shortCount(count uint64) string {
	if count < 1000 {
		return strconv.FormatUint(count, 10)
	}
	value := float64(count)
	for _, unit := range "kMGTPE" {
		value /= 1000
		if value < 9.95 {
			return fmt.Sprintf("%.1f%c", value, unit)
		}
		if value < 999.5 {
			return fmt.Sprintf("%.0f%c", value, unit)
		}
	}
	return "many"
}
