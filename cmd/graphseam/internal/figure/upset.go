package figure

import (
	"cmp"
	"io"
	"maps"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const (
	mostIntersections = 30
	mostSets          = 50
)

// intersection is a combination of sets, and the number of members that are in exactly those.
type intersection struct {
	sets    []string
	members int
}

type upSetFigure struct {
	w       io.Writer
	job     report.Job
	results int
	// shown are the first results, as many as there is room for.
	shown []intersection
	sets  side
}

func (f *upSetFigure) Write(b client.Biclique) error {
	hasAllEarlier := len(f.shown) == f.results
	f.results++
	if !hasAllEarlier || len(f.shown) == mostIntersections {
		return nil
	}
	if len(f.shown) == 0 || f.sets.sizeWith(b.Left) <= mostSets {
		f.sets.add(b.Left, len(f.shown))
		f.shown = append(f.shown, intersection{sets: slices.Clone(b.Left), members: len(b.Exclusive)})
	}
	return nil
}

func (f *upSetFigure) Close() error {
	s := newSheet(f.job, "Exclusive intersections",
		"Each bar counts the members that are in exactly the sets marked under it")
	if f.results == 0 {
		return s.finishEmpty(f.w)
	}
	sets := slices.Sorted(maps.Keys(f.sets))
	sizes, err := f.job.LeftDegrees(sets)
	if err != nil {
		return err
	}
	slices.SortStableFunc(sets, func(a, b string) int { return cmp.Compare(sizes[b], sizes[a]) })
	if len(f.shown) < f.results {
		s.leaveOut("shows the %s largest of %s, and only their sets",
			number(len(f.shown)), count(f.results, "intersection"))
	}
	if len(sets) > mostSets {
		s.leaveOut("shows the %d largest of the %s of its intersection", mostSets, count(len(sets), "set"))
		sets = sets[:mostSets]
	}
	if len(sets) == 0 {
		s.leaveOut("does not name the sets, because the results do not list them")
	}
	plot := upSetPlot{sheet: s, intersections: f.shown, sets: sets, sizes: sizes}
	plot.draw()
	return s.finish(f.w)
}

// upSetPlot has the layout of Lex et al. (2014): a matrix of dots with bars above and beside it.
type upSetPlot struct {
	*sheet
	intersections []intersection
	sets          []string
	sizes         map[string]int

	matrix box
	cell   point
}

const setBarsWidth = 90

func (p *upSetPlot) draw() {
	const (
		barsHeight   = 150
		widestColumn = 34
	)
	f := sized(plainText).ending()
	names := shortenNames(p.briefNames(p.sets), f, 205)
	left := margin + setBarsWidth + 10 + widest(names, f)
	columns := float64(len(p.intersections))
	p.cell = point{min((contentRight-left)/columns, widestColumn), 16}
	if len(p.sets) > mostSets/3 {
		p.cell.y = 12
	}
	p.matrix = box{left, p.y + barsHeight + 6, p.cell.x * columns, p.cell.y * float64(len(p.sets))}
	p.drawBars(box{left, p.y, p.matrix.width, barsHeight})
	for row := 0; row < len(p.sets); row += 2 {
		start := margin + setBarsWidth + 3
		p.rect(box{start, p.dot(0, row).y - p.cell.y/2, p.matrix.right() - start, p.cell.y}, paleGrey, pen{})
	}
	p.begin("sets", "")
	for row, n := range names {
		p.name(point{left - 4, p.dot(0, row).y}, n, f)
	}
	p.end()
	for column := range p.intersections {
		p.drawDots(column)
	}
	p.y = p.matrix.bottom() + 3
	if len(p.sets) > 0 {
		p.drawSetSizes()
		p.y += axisHeight
		p.legend(dotKey("In the set", 4, ink), dotKey("Not in the set", 2, lightGrey))
	}
}

func (p *upSetPlot) dot(column, row int) point {
	return point{p.matrix.x + (float64(column)+0.5)*p.cell.x, p.matrix.y + (float64(row)+0.5)*p.cell.y}
}

func (p *upSetPlot) drawBars(area box) {
	most := 0
	values := make([]string, len(p.intersections))
	for i, intersection := range p.intersections {
		most = max(most, intersection.members)
		values[i] = number(intersection.members)
	}
	f, room := barLabels(values, p.cell.x)
	plot := box{area.x, area.y + room, area.width, area.height - room}
	y := countScale(float64(most), plot.bottom(), plot.y)
	p.leftAxis(plot, y, y.ticksUp(), "Members")
	for i, intersection := range p.intersections {
		top := y.at(float64(intersection.members))
		width := 0.72 * p.cell.x
		bar := box{p.dot(i, 0).x - width/2, top, width, plot.bottom() - top}
		p.begin("bar", "")
		p.rect(bar, blue, pen{})
		p.barLabel(bar, values[i], f)
		p.end()
	}
	p.line(point{plot.x, plot.bottom()}, point{plot.right(), plot.bottom()}, axisPen)
}

func (p *upSetPlot) drawDots(column int) {
	radius := 0.32 * min(p.cell.x, p.cell.y)
	var members []point
	p.begin("combination", "")
	for row, set := range p.sets {
		if slices.Contains(p.intersections[column].sets, set) {
			members = append(members, p.dot(column, row))
		} else {
			p.circle(p.dot(column, row), 0.55*radius, lightGrey, pen{})
		}
	}
	if len(members) > 1 {
		p.line(members[0], members[len(members)-1], pen{colour: ink, width: 1.4})
	}
	for _, member := range members {
		p.circle(member, radius, ink, pen{})
	}
	p.end()
}

// drawSetSizes draws bars that grow to the left, each with its value at its end.
func (p *upSetPlot) drawSetSizes() {
	f := sized(smallText).ending()
	largest := p.sizes[p.sets[0]]
	room := f.width(number(largest)) + 3
	plot := box{margin + room, p.matrix.y, setBarsWidth - room, p.matrix.height + 3}
	x := scale{high: float64(max(largest, 1)), start: plot.right(), end: plot.x}
	for row, set := range p.sets {
		left := x.at(float64(p.sizes[set]))
		middle := p.dot(0, row).y
		p.begin("set-size", "")
		p.rect(box{left, middle - 0.33*p.cell.y, plot.right() - left, 0.66 * p.cell.y}, skyBlue, pen{})
		p.text(point{left - 2, middle}, number(p.sizes[set]), f)
		p.end()
	}
	p.bottomAxis(plot, x, x.ticksAcross(), "Set size")
}
