package figure

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	mostNullBars = 30
	// shortAxis is how many values always have room for a bar each.
	shortAxis  = 15
	nullHeight = 140
	// breakWidth is the part of an axis that is set aside for an observed value far from the rest.
	breakWidth = 40
)

var observedPen = pen{colour: vermilion, width: 1.6, dashes: "5 2"}

type significanceFigure struct {
	w         io.Writer
	job       report.Job
	nullModel string
	estimates []*pb.Significance
}

func (f *significanceFigure) Write(estimate *pb.Significance) error {
	f.estimates = append(f.estimates, proto.CloneOf(estimate))
	return nil
}

func (f *significanceFigure) Close() error {
	s := newSheet(f.job, "Significance of the hierarchy", f.subtitle())
	if len(f.estimates) == 0 {
		return s.finishEmpty(f.w)
	}
	const (
		columns = 3
		gap     = 16
		width   = (contentWidth - (columns-1)*gap) / columns
		height  = nullHeight + axisHeight + 52
	)
	hasBreak := false
	for i, estimate := range f.estimates {
		corner := point{margin + float64(i%columns)*(width+gap), s.y + float64(i/columns)*height}
		s.begin("panel", "")
		s.panelHeading(corner, width, panelLetter(i), statisticName(estimate))
		if drawNull(s, box{corner.x, corner.y + headingHeight, width, height}, estimate) {
			hasBreak = true
		}
		s.end()
	}
	s.y += height * math.Ceil(float64(len(f.estimates))/columns)
	s.legend(swatchKey("Random graphs", skyBlue), lineKey("Observed value", observedPen))
	s.note("p(at most) is (1 + the random graphs with at most the observed value) / (1 + all random graphs), " +
		"and p(at least) likewise.")
	if hasBreak {
		s.note("Two slashes mark a break in an axis.")
	}
	return s.finish(f.w)
}

func (f *significanceFigure) subtitle() string {
	if len(f.estimates) == 0 {
		return ""
	}
	text := "Compared with " + count(f.estimates[0].GetResamples(), "random graph")
	switch f.nullModel {
	case "":
		return text
	case "edges":
		return text + " with the same number of edges"
	case "set-sizes":
		return text + " with the same set sizes"
	case "degrees":
		return text + " with the same degrees"
	default:
		return text + " (null model: " + f.nullModel + ")"
	}
}

func statisticName(estimate *pb.Significance) string {
	return capitalised(words.Enum(estimate.GetStatistic()))
}

func statisticUnit(estimate *pb.Significance) string {
	switch estimate.GetStatistic() {
	case pb.Statistic_STATISTIC_NODES:
		return "Number of nodes"
	default:
		return statisticName(estimate) + " of the hierarchy"
	}
}

// histogram counts values in bins of one width, of which the first starts at first.
type histogram struct {
	first, width uint64
	counts       []uint64
}

// nullHistogram has bins wide enough to be seen on an axis that spans reach values.
func nullHistogram(estimate *pb.Significance, reach uint64) histogram {
	values := estimate.GetNullValues()
	if len(values) == 0 {
		return histogram{first: estimate.GetObserved(), width: 1, counts: []uint64{0}}
	}
	bars := min(max(2.5*math.Sqrt(float64(estimate.GetResamples())), shortAxis), mostNullBars)
	h := histogram{width: uint64(roundStep(max(float64(reach)/bars, 1)))}
	h.first = values[0] / h.width * h.width
	h.counts = make([]uint64, (values[len(values)-1]-h.first)/h.width+1)
	for i, value := range values {
		h.counts[(value-h.first)/h.width] += estimate.GetNullCounts()[i]
	}
	return h
}

// edge returns where a bin starts, halfway between two whole numbers.
func (h histogram) edge(bin int) float64 { return float64(h.first+uint64(bin)*h.width) - 0.5 }

// nullReach returns how many values the axis spans, and whether the observed one is too far from
// the others to share their scale.
func nullReach(estimate *pb.Significance) (reach uint64, isFar bool) {
	values := estimate.GetNullValues()
	if len(values) == 0 {
		return 1, false
	}
	low := values[0]
	high := values[len(values)-1]
	own := high - low + 1
	withObserved := max(high, estimate.GetObserved()) - min(low, estimate.GetObserved()) + 1
	if withObserved > max(2*own, shortAxis) {
		return own, true
	}
	return withObserved, false
}

// drawNull draws one statistic, and reports whether its axis has a break.
func drawNull(s *sheet, area box, estimate *pb.Significance) bool {
	pValues := fmt.Sprintf("p(at most) = %s, p(at least) = %s", pValue(estimate.GetPLow()), pValue(estimate.GetPHigh()))
	s.text(point{area.x, area.y + 2}, pValues, sized(plainText))

	reach, isFar := nullReach(estimate)
	h := nullHistogram(estimate, reach)
	top := area.y + 32
	y := countScale(float64(slices.Max(h.counts)), top+nullHeight, top)
	plot := plotIn(box{area.x, top, area.width - 8, nullHeight}, y.ticksUp())
	s.leftAxis(plot, y, y.ticksUp(), "Random graphs")

	observed := float64(estimate.GetObserved())
	x := scale{low: h.edge(0), high: h.edge(len(h.counts)), start: plot.x, end: plot.right()}
	if !isFar {
		x.low = min(x.low, observed-0.5)
		x.high = max(x.high, observed+0.5)
	}
	padding := max(0.05*(x.high-x.low), 0.9)
	x.low -= padding
	x.high += padding
	observedAt := x.at(observed)
	breakAt := 0.0
	switch {
	case isFar && observed < x.low:
		x.start += breakWidth
		observedAt = plot.x + breakWidth/4
		breakAt = x.start - breakWidth/3
	case isFar:
		x.end -= breakWidth
		observedAt = plot.right() - breakWidth/4
		breakAt = x.end + breakWidth/3
	}
	drawNullBars(s, h, x, y)
	s.bottomAxis(plot, x, x.ticksAcross(), statisticUnit(estimate))
	if isFar {
		drawAxisBreak(s, point{breakAt, plot.bottom()})
	}
	drawObserved(s, plot, observedAt, estimate.GetObserved())
	return isFar
}

func pValue(p float64) string { return strconv.FormatFloat(p, 'g', 3, 64) }

func drawNullBars(s *sheet, h histogram, x, y scale) {
	for bin, graphs := range h.counts {
		if graphs == 0 {
			continue
		}
		first := h.first + uint64(bin)*h.width
		values := number(first)
		if h.width > 1 {
			values += " to " + number(first+h.width-1)
		}
		left := x.at(h.edge(bin))
		top := y.at(float64(graphs))
		s.begin("bar", values+": "+count(graphs, "graph"))
		s.rect(box{left, top, x.at(h.edge(bin+1)) - left, y.start - top}, skyBlue, pen{colour: blue, width: 0.5})
		s.end()
	}
}

func drawAxisBreak(s *sheet, at point) {
	s.begin("break", "")
	s.rect(boxAround(at, 4, 3), white, pen{})
	slant := point{2, -4}
	for _, offset := range []float64{-2, 2} {
		middle := at.plus(point{offset, 0})
		s.line(middle.minus(slant), middle.plus(slant), axisPen)
	}
	s.end()
}

func drawObserved(s *sheet, plot box, x float64, value uint64) {
	f := sized(plainText).bold().centred().in(vermilion)
	text := "Observed " + number(value)
	half := f.width(text) / 2
	middle := min(max(x, plot.x+half), plot.right()+8-half)
	s.begin("observed", "")
	s.line(point{x, plot.bottom()}, point{x, plot.y - 5}, observedPen)
	s.text(point{middle, plot.y - 12}, text, f)
	s.end()
}
