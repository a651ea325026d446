package figure

import (
	"cmp"
	"io"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// mostSizeBars is how many sizes get a bar each. More are drawn as a map.
const mostSizeBars = 40

// size is the number of vertices on each side of a biclique.
type size struct{ left, right uint32 }

func sizeOf(counted *pb.SizeCount) size { return size{counted.GetLeft(), counted.GetRight()} }

func (s size) String() string { return words.BicliqueSize(s.left, s.right) }

func compareSizes(a, b size) int {
	return cmp.Or(cmp.Compare(a.left, b.left), cmp.Compare(a.right, b.right))
}

// Rounding keeps the first bits of a number.
const (
	keptBits   = 7
	exactBelow = 1 << keptBits
)

// rounded changes a size by less than a logarithmic axis can show.
func (s size) rounded() size {
	round := func(n uint32) uint32 {
		dropped := max(bits.Len32(n)-keptBits, 0)
		return max(n>>dropped<<dropped, 1)
	}
	return size{round(s.left), round(s.right)}
}

// maximum is a way to be the largest, and the sizes that are.
type maximum struct {
	name  string
	sizes []*pb.SizeCount
	// mark draws its symbol.
	mark func(c *canvas, middle point, radius float64)
}

func (m maximum) has(s size) bool {
	return slices.ContainsFunc(m.sizes, func(counted *pb.SizeCount) bool { return sizeOf(counted) == s })
}

func (m maximum) key() key {
	const mostNamed = 4
	var names []string
	for _, counted := range m.sizes[:min(len(m.sizes), mostNamed)] {
		names = append(names, sizeOf(counted).String())
	}
	if len(m.sizes) > mostNamed {
		names = append(names, number(len(m.sizes)-mostNamed)+" more")
	}
	return key{
		text: m.name + ": " + strings.Join(names, " or "),
		draw: func(c *canvas, b box) { m.mark(c, point{b.right() - 5, b.middle().y}, 3.5) },
	}
}

func markSquare(c *canvas, middle point, radius float64) {
	c.rect(boxAround(middle, 2*radius, 2*radius), transparent, pen{colour: ink, width: 1.1})
}

func markDiamond(c *canvas, middle point, radius float64) {
	reach := 1.4 * radius
	corners := []point{{0, -reach}, {reach, 0}, {0, reach}, {-reach, 0}}
	for i := range corners {
		corners[i] = corners[i].plus(middle)
	}
	c.polygon(corners, transparent, pen{colour: vermilion, width: 1.3})
}

type sizesFigure struct {
	w       io.Writer
	job     report.Job
	noun    string
	largest *pb.BicliqueSummary

	sizes int
	total uint64
	// exact has the counts of the first sizes, and rounded those of all.
	exact, rounded map[size]uint64
}

func (f *sizesFigure) Write(counted *pb.SizeCount) error {
	f.sizes++
	f.total += counted.GetCount()
	if f.sizes <= mostSizeBars {
		f.exact[sizeOf(counted)] += counted.GetCount()
	}
	f.rounded[sizeOf(counted).rounded()] += counted.GetCount()
	return nil
}

func (f *sizesFigure) Close() error {
	title := "Sizes of the " + f.noun + "s"
	if f.total == 0 {
		return newSheet(f.job, title, "").finishEmpty(f.w)
	}
	s := newSheet(f.job, title, count(f.total, f.noun)+" of "+count(f.sizes, "size"))
	maxima := f.maxima(s.record.Caveat != "")
	if f.sizes <= mostSizeBars {
		f.drawBars(s, maxima)
	} else {
		drawSizeMap(s, f.rounded, maxima, capitalised(f.noun)+"s")
	}
	var keys []key
	for _, m := range maxima {
		keys = append(keys, m.key())
	}
	s.legend(keys...)
	s.note("Km,n has m left and n right vertices. A vertex-maximum has the most vertices, " +
		"and an edge-maximum the most edges.")
	return s.finish(f.w)
}

func (f *sizesFigure) maxima(isIncomplete bool) []maximum {
	soFar := ""
	if isIncomplete {
		soFar = " so far"
	}
	maxima := []maximum{
		{"Vertex-maximum" + soFar, f.largest.GetVertexMaximum(), markSquare},
		{"Edge-maximum" + soFar, f.largest.GetEdgeMaximum(), markDiamond},
	}
	return slices.DeleteFunc(maxima, func(m maximum) bool { return len(m.sizes) == 0 })
}

// drawBars draws the histogram of Lu et al. (2020).
func (f *sizesFigure) drawBars(s *sheet, maxima []maximum) {
	const (
		height     = 180
		markHeight = 12
		widestBar  = 56
	)
	sizes := slices.SortedFunc(maps.Keys(f.exact), compareSizes)
	var values, labels []string
	for _, size := range sizes {
		values = append(values, number(f.exact[size]))
		labels = append(labels, size.String())
	}
	y := barScale(slices.Collect(maps.Values(f.exact)), height)
	plot := plotIn(box{margin, 0, contentWidth, height}, y.ticksUp())
	pitch := min(plot.width/float64(len(sizes)), widestBar)
	valueFont, room := barLabels(values, pitch)
	plot.width = pitch * float64(len(sizes))
	plot.y = s.y + room + markHeight*float64(len(maxima))
	y.start = plot.bottom()
	y.end = plot.y
	s.leftAxis(plot, y, y.ticksUp(), axisLabel(capitalised(f.noun)+"s", y))

	labelFont, labelRoom := barLabels(labels, pitch)
	for i, size := range sizes {
		top := y.at(float64(f.exact[size]))
		bar := box{plot.x + (float64(i)+0.14)*pitch, top, 0.72 * pitch, plot.bottom() - top}
		s.begin("bar", "")
		s.rect(bar, blue, pen{})
		s.barLabel(bar, values[i], valueFont)
		if labelFont.isUpright {
			s.text(point{bar.middle().x, plot.bottom() + 4}, labels[i], labelFont.ending())
		} else {
			s.text(point{bar.middle().x, plot.bottom() + 9}, labels[i], labelFont)
		}
		s.end()
		at := point{bar.middle().x, top - room - markHeight/2}
		for _, m := range maxima {
			if m.has(size) {
				s.begin("maximum", m.name+": "+labels[i])
				m.mark(&s.canvas, at, 3.5)
				s.end()
				at.y -= markHeight
			}
		}
	}
	s.line(point{plot.x, plot.bottom()}, point{plot.right(), plot.bottom()}, axisPen)
	s.text(point{plot.middle().x, plot.bottom() + labelRoom + 12}, "Size", sized(largeText).centred())
	s.y = plot.bottom() + labelRoom + 24
}

// barScale is logarithmic if the least of the counts could not be seen otherwise.
func barScale(counts []uint64, height float64) scale {
	most := float64(slices.Max(counts))
	if float64(slices.Min(counts))/most*height >= 1 {
		return countScale(most, height, 0)
	}
	return scale{low: 0.5, high: roundStep(most), start: height, isLog: true}
}

func axisLabel(text string, s scale) string {
	if s.isLog {
		return text + " (log scale)"
	}
	return text
}
