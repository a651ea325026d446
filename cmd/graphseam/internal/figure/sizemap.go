package figure

import (
	"maps"
	"math"
	"slices"
)

const (
	// circlePitch is the least distance between the circles of a size map.
	circlePitch = 8
	largestDot  = circlePitch / 2
)

// binnedAxis gives sizes places on an axis, with one place for those that would touch.
type binnedAxis struct {
	scale
	// bin maps a size to the middle of those that share its place.
	bin map[uint32]float64
}

func newBinnedAxis(sizes []uint32, start, end float64) binnedAxis {
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)
	low := float64(sizes[0])
	high := float64(sizes[len(sizes)-1])
	axis := binnedAxis{scale: scale{start: start, end: end}, bin: map[uint32]float64{}}
	tooClose := (high-low+2)*circlePitch > axis.length()
	axis.isLog = tooClose && high >= 10*low
	if axis.isLog {
		padding := math.Pow(high/low, 0.04)
		axis.low = low / padding
		axis.high = high * padding
	} else {
		padding := max(0.04*(high-low), 0.9)
		axis.low = low - padding
		axis.high = high + padding
	}
	// Sizes keep their own places as long as there is room. The rest share evenly spaced ones.
	direction := math.Copysign(1, end-start)
	origin := math.NaN()
	for _, size := range sizes {
		at := axis.at(float64(size))
		hasRoom := math.Abs(axis.at(float64(size)+1)-at) >= circlePitch
		if !hasRoom && math.IsNaN(origin) {
			origin = at
		}
		if !hasRoom {
			at = origin + direction*circlePitch*math.Round(math.Abs(at-origin)/circlePitch)
		}
		axis.bin[size] = at
	}
	return axis
}

// sizeGroup is the sizes that one circle stands for.
type sizeGroup struct {
	at          point
	least, most size
	count       uint64
}

func (g sizeGroup) describe() string {
	if g.least == g.most && g.least.left < exactBelow && g.least.right < exactBelow {
		return g.least.String() + ": " + number(g.count)
	}
	return "Near " + g.least.String() + ": " + number(g.count)
}

// drawSizeMap draws a circle for each size, at its left and right side, that shows its count.
func drawSizeMap(s *sheet, counts map[size]uint64, maxima []maximum, plural string) {
	const (
		height      = 400
		legendWidth = 130
	)
	sizes := slices.SortedFunc(maps.Keys(counts), compareSizes)
	var lefts, rights []uint32
	for _, size := range sizes {
		lefts = append(lefts, size.left)
		rights = append(rights, size.right)
	}
	top := s.y + 4
	y := newBinnedAxis(rights, top+height, top)
	plot := plotIn(box{margin, top, contentWidth - legendWidth, height}, y.ticksUp())
	x := newBinnedAxis(lefts, plot.x, plot.right())
	for _, t := range x.ticksAcross() {
		s.line(point{x.at(t.value), plot.y}, point{x.at(t.value), plot.bottom()}, gridPen)
	}
	s.leftAxis(plot, y.scale, y.ticksUp(), axisLabel("Right vertices", y.scale))
	s.bottomAxis(plot, x.scale, x.ticksAcross(), axisLabel("Left vertices", x.scale))

	place := func(s size) point { return point{x.bin[s.left], y.bin[s.right]} }
	groups := groupSizes(sizes, counts, place)
	classes := newCountClasses(groups)
	for _, group := range groups {
		s.begin("size", group.describe())
		classes.draw(&s.canvas, group.at, classes.of(group.count))
		s.end()
	}
	markMaxima(s, plot, groups, maxima, func(s size) point { return place(s.rounded()) })
	classes.drawLegend(s, point{plot.right() + 18, plot.y + 6}, plural)
	if len(groups) < len(sizes) {
		s.note("Sizes too close to tell apart share a circle, which shows their sum.")
	}
	s.y = plot.bottom() + axisHeight
}

func groupSizes(sizes []size, counts map[size]uint64, place func(size) point) []sizeGroup {
	var groups []sizeGroup
	groupAt := map[point]int{}
	for _, size := range sizes {
		at := place(size)
		if _, ok := groupAt[at]; !ok {
			groupAt[at] = len(groups)
			groups = append(groups, sizeGroup{at: at, least: size})
		}
		groups[groupAt[at]].most = size
		groups[groupAt[at]].count += counts[size]
	}
	return groups
}

func markMaxima(s *sheet, plot box, groups []sizeGroup, maxima []maximum, place func(size) point) {
	const radius = largestDot + 2
	f := sized(plainText).bold().centred()
	space := freeSpace{within: plot}
	var marked []size
	for _, m := range maxima {
		for _, counted := range m.sizes {
			size := sizeOf(counted)
			s.begin("maximum", m.name+": "+size.String())
			m.mark(&s.canvas, place(size), radius)
			s.end()
			space.taken = append(space.taken, boxAround(place(size), 3*radius, 3*radius))
			if !slices.Contains(marked, size) {
				marked = append(marked, size)
			}
		}
	}
	// A name must hide no circle. The legend has any that finds no place.
	for _, group := range groups {
		space.taken = append(space.taken, boxAround(group.at, circlePitch, circlePitch))
	}
	first := func(box) float64 { return 0 }
	for _, size := range marked {
		target := boxAround(place(size), 3*radius, 3*radius)
		if at, ok := space.take(placesAround(target, f.width(size.String())+2, f.size+2, 1), first); ok {
			s.veil(at)
			s.text(at.middle(), size.String(), f)
		}
	}
}

// countClasses are the least counts of each kind of circle, ascending.
type countClasses []uint64

// newCountClasses returns the finest series of round numbers for which there are enough colours.
func newCountClasses(groups []sizeGroup) countClasses {
	most := uint64(1)
	for _, group := range groups {
		most = max(most, group.count)
	}
	series := []struct {
		stride  float64
		factors []float64
	}{{10, []float64{1, 2, 5}}, {10, []float64{1, 3}}, {10, []float64{1}}, {1000, []float64{1}}}
	var classes countClasses
	for _, candidate := range series {
		classes = nil
		for power := 1.0; power <= float64(most); power *= candidate.stride {
			for _, factor := range candidate.factors {
				if factor*power <= float64(most) {
					classes = append(classes, uint64(factor*power))
				}
			}
		}
		if len(classes) <= len(viridis) {
			break
		}
	}
	return classes
}

func (classes countClasses) of(count uint64) int {
	class, startsClass := slices.BinarySearch(classes, count)
	if startsClass {
		return class
	}
	return max(class-1, 0)
}

// draw shows a class by both colour and size.
func (classes countClasses) draw(c *canvas, at point, class int) {
	const smallestDot = 1.9
	share := float64(class) / float64(max(len(classes)-1, 1))
	colour := viridis[int(math.Round(share*float64(len(viridis)-1)))]
	c.circle(at, smallestDot+share*(largestDot-smallestDot), colour, pen{colour: darkGrey, width: 0.35})
}

func (classes countClasses) drawLegend(s *sheet, at point, heading string) {
	s.begin("legend", "")
	f := sized(plainText)
	s.text(at, f.bold().clip(heading, contentRight-at.x), f.bold())
	for class, least := range slices.Backward(classes) {
		at.y += 14
		text := number(least)
		switch {
		case class == len(classes)-1:
			text += " or more"
		case classes[class+1] > least+1:
			text += "–" + number(classes[class+1]-1)
		}
		classes.draw(&s.canvas, at.plus(point{largestDot, 0}), class)
		s.text(at.plus(point{13, 0}), f.clip(text, sheetWidth-at.x-13), f)
	}
	s.end()
}
