package figure

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const mostQuasiPanels = 4

// quasi is a quasi-biclique whose sides start with the vertices that miss the most.
type quasi struct {
	left, right []string
	missing     map[[2]string]bool
	edges       uint64
	isUnproven  bool
}

func newQuasi(q client.QuasiBiclique) quasi {
	missing := map[[2]string]bool{}
	leftMisses := map[string]int{}
	rightMisses := map[string]int{}
	for _, edge := range q.Missing {
		missing[edge] = true
		leftMisses[edge[0]]++
		rightMisses[edge[1]]++
	}
	return quasi{
		left:       byMisses(q.Left, leftMisses),
		right:      byMisses(q.Right, rightMisses),
		missing:    missing,
		edges:      q.Edges,
		isUnproven: isUnproven(q),
	}
}

// isUnproven is false for a listed quasi-biclique, which does not claim to be the best of anything.
func isUnproven(q client.QuasiBiclique) bool {
	return !q.Optimal && len(q.BestForLeft)+len(q.BestForRight) > 0
}

func byMisses(labels []string, misses map[string]int) []string {
	return slices.SortedFunc(slices.Values(labels), func(a, b string) int {
		return cmp.Or(cmp.Compare(misses[b], misses[a]), cmp.Compare(a, b))
	})
}

// largestFirst breaks ties by the members, so that the order of the results does not matter.
func largestFirst(a, b quasi) int {
	return cmp.Or(cmp.Compare(b.edges, a.edges), slices.Compare(a.left, b.left), slices.Compare(a.right, b.right))
}

func (q quasi) describe() string {
	text := fmt.Sprintf("%s × %s: %s, %s missing",
		number(len(q.left)), number(len(q.right)), count(q.edges, "edge"), number(len(q.missing)))
	if q.isUnproven {
		text += " (not proven largest)"
	}
	return text
}

type quasiFigure struct {
	w         io.Writer
	job       report.Job
	bipartite bool

	results, unproven int
	largest           []quasi
	// verticesByEdges counts the vertices whose best result has so many edges.
	verticesByEdges map[uint64]int
}

func (f *quasiFigure) Write(q client.QuasiBiclique) error {
	f.results++
	if isUnproven(q) {
		f.unproven++
	}
	if vertices := len(q.BestForLeft) + len(q.BestForRight); vertices > 0 {
		f.verticesByEdges[q.Edges] += vertices
	}
	if len(f.largest) == mostQuasiPanels && q.Edges < f.largest[mostQuasiPanels-1].edges {
		return nil
	}
	f.largest = append(f.largest, newQuasi(q))
	slices.SortStableFunc(f.largest, largestFirst)
	f.largest = f.largest[:min(len(f.largest), mostQuasiPanels)]
	return nil
}

func (f *quasiFigure) Close() error {
	s := newSheet(f.job, "Quasi-bicliques", "Two sides with all but a few of the edges between them")
	if f.results == 0 {
		return s.finishEmpty(f.w)
	}
	hasCurve := len(f.verticesByEdges) > 1 && f.results > mostQuasiPanels
	panels := 1
	if slices.ContainsFunc(f.largest, quasi.needsMatrix) {
		s.panel(markIf(hasCurve, "a"), f.largest[0].describe())
		drawQuasiMatrix(s, f.largest[0], f.bipartite)
	} else {
		panels = len(f.largest)
		drawQuasiNetworks(s, f.largest, f.bipartite, hasCurve || panels > 1)
	}
	switch {
	case panels == 1 && f.results > 1:
		s.leaveOut("shows the largest of %s", count(f.results, "quasi-biclique"))
	case panels < f.results:
		s.leaveOut("shows the %d largest of %s", panels, count(f.results, "quasi-biclique"))
	}
	if hasCurve {
		s.y += 8
		s.panel(panelLetter(panels), "The largest quasi-biclique found for each vertex")
		drawBestSizes(s, f.verticesByEdges)
	}
	if f.unproven > 0 {
		s.note(fmt.Sprintf("Not proven largest: %s of %s.", number(f.unproven), count(f.results, "result")))
	}
	if !f.bipartite {
		s.note("Edges within a side are not drawn.")
	}
	return s.finish(f.w)
}

func markIf(isNeeded bool, mark string) string {
	if isNeeded {
		return mark
	}
	return ""
}

// drawBestSizes draws the size of every vertex's best result, as Liu et al. (2008) do in Figure 2.
func drawBestSizes(s *sheet, verticesByEdges map[uint64]int) {
	const height = 100
	sizes := slices.Sorted(maps.Keys(verticesByEdges))
	total := 0
	for _, vertices := range verticesByEdges {
		total += vertices
	}
	top := s.y + 4
	y := countScale(float64(sizes[len(sizes)-1]), top+height, top)
	plot := plotIn(box{margin, top, contentWidth - 16, height}, y.ticksUp())
	x := scale{high: float64(total), start: plot.x, end: plot.right()}
	outline := []point{{plot.x, plot.bottom()}}
	passed := 0
	for _, edges := range slices.Backward(sizes) {
		level := y.at(float64(edges))
		outline = append(outline, point{x.at(float64(passed)), level})
		passed += verticesByEdges[edges]
		outline = append(outline, point{x.at(float64(passed)), level})
	}
	outline = append(outline, point{plot.right(), plot.bottom()})
	s.leftAxis(plot, y, y.ticksUp(), "Edges")
	s.begin("curve", "")
	s.polygon(outline, skyBlue, pen{colour: blue, width: 0.8})
	s.end()
	s.bottomAxis(plot, x, x.wholeTicks(45), "Vertices that have one, largest first")
	s.y = plot.bottom() + axisHeight
}
