package figure

import (
	"math"
	"slices"
)

// With more than these, marks and text are smaller.
const (
	manyEdges = 150
	manyNames = 30
)

// networkPanel draws a network as dots and lines.
type networkPanel struct {
	*canvas
	network
	isDirected bool
	// isMarked says which edges stand out.
	isMarked func(source, target string) bool

	places []point
	radius float64
	plain  pen
}

var (
	edgePen   = pen{colour: darkGrey, width: 1}
	markedPen = pen{colour: vermilion, width: 2}
)

// draw returns how many vertices have no room for their name.
func (p *networkPanel) draw(area box) (unnamed int) {
	f := sized(plainText).centred()
	if len(p.labels) > manyNames {
		f.size = smallText
	}
	p.radius = 4
	p.plain = edgePen
	if len(p.edges) > manyEdges {
		p.radius = 2.6
		p.plain = pen{colour: grey, width: 0.4}
	}
	names := shorten(p.labels, f, min(0.42*area.width, 130))
	padding := min(widest(names, f)+p.radius+4, 0.2*area.width)
	p.places = p.layOut(boxAround(area.middle(), area.width-2*padding, area.height-40))

	space := freeSpace{within: area}
	for _, at := range p.places {
		space.taken = append(space.taken, boxAround(at, 2*p.radius, 2*p.radius))
	}
	p.drawEdges(&space, false, p.plain)
	p.drawEdges(&space, true, markedPen)
	for vertex, n := range names {
		p.begin("vertex", n.whole)
		if place, ok := p.placeName(&space, vertex, f.width(n.shown)+2, f.size+1); ok {
			p.drawLeader(vertex, place)
			p.veil(place)
			p.text(place.middle(), n.shown, f)
		} else {
			unnamed++
		}
		p.circle(p.places[vertex], p.radius, blue, pen{colour: white, width: 0.6})
		p.end()
	}
	return unnamed
}

func (p *networkPanel) drawEdges(space *freeSpace, areMarked bool, stroke pen) {
	for _, edge := range p.edges {
		if p.isMarked(p.labels[edge[0]], p.labels[edge[1]]) != areMarked {
			continue
		}
		p.begin("edge", "")
		if edge[0] == edge[1] {
			space.taken = append(space.taken, p.drawLoop(edge[0], stroke))
		} else {
			p.drawLine(edge, stroke)
		}
		p.end()
	}
}

func (p *networkPanel) drawLine(edge [2]int, stroke pen) {
	from := p.places[edge[0]]
	to := p.places[edge[1]]
	if !p.isDirected {
		p.line(from, to, stroke)
		return
	}
	along := to.minus(from).times(1 / max(to.minus(from).length(), 1))
	// An edge and its reverse share a line, unless they look different.
	if slices.Contains(p.edges, [2]int{edge[1], edge[0]}) {
		source := p.labels[edge[0]]
		target := p.labels[edge[1]]
		if p.isMarked(source, target) == p.isMarked(target, source) {
			from = from.plus(to).times(0.5)
		} else {
			aside := point{-along.y, along.x}.times(0.6 * p.radius)
			from = from.plus(aside)
			to = to.plus(aside)
		}
	}
	p.arrow(from, to.minus(along.times(p.radius+0.5)), stroke)
}

// arrow draws a line with a head of its own, because a marker would need an id.
func (c *canvas) arrow(from, tip point, stroke pen) {
	along := tip.minus(from).times(1 / max(tip.minus(from).length(), 1))
	length := 3.5 + 2*stroke.width
	base := tip.minus(along.times(length))
	aside := point{-along.y, along.x}.times(0.4 * length)
	c.line(from, base, stroke)
	c.polygon([]point{tip, base.plus(aside), base.minus(aside)}, stroke.colour, pen{})
}

// drawLoop draws an edge from a vertex to itself, where it has no others, and returns the room taken.
func (p *networkPanel) drawLoop(vertex int, stroke pen) box {
	radius := 1.4 * p.radius
	middle := p.places[vertex].plus(heading(p.openAngle(vertex)).times(radius + 1))
	p.circle(middle, radius, transparent, stroke)
	return boxAround(middle, 2*radius, 2*radius)
}

// openAngle returns the middle of the widest gap between the edges of a vertex.
func (p *networkPanel) openAngle(vertex int) float64 {
	var angles []float64
	for _, neighbour := range p.neighbours[vertex] {
		if neighbour != vertex {
			apart := p.places[neighbour].minus(p.places[vertex])
			angles = append(angles, math.Atan2(apart.y, apart.x))
		}
	}
	if len(angles) == 0 {
		return -math.Pi / 2
	}
	slices.Sort(angles)
	angles = append(angles, angles[0]+2*math.Pi)
	var open, widestGap float64
	for i, angle := range angles[1:] {
		if gap := angle - angles[i]; gap > widestGap {
			widestGap = gap
			open = angle - gap/2
		}
	}
	return open
}

// drawLeader joins a vertex to a name that had no room next to it.
func (p *networkPanel) drawLeader(vertex int, place box) {
	const adjacent = 14
	at := p.places[vertex]
	if end := place.nearest(at); end.minus(at).length() > adjacent {
		p.line(at, end, pen{colour: blue, width: 0.6, dashes: "1 1.5"})
	}
}

// placeName finds a place next to a vertex that hides few edges and is near no other vertex.
func (p *networkPanel) placeName(space *freeSpace, vertex int, width, height float64) (box, bool) {
	at := p.places[vertex]
	open := heading(p.openAngle(vertex))
	candidates := placesAround(boxAround(at, 2*p.radius, 2*p.radius), width, height, 1, 5)
	if len(p.edges) <= manyEdges {
		candidates = append(candidates, placesAround(boxAround(at, 0, 0), width, height, 16, 24, 34)...)
	}
	return space.take(candidates, func(place box) float64 {
		apart := place.middle().minus(at)
		distance := place.nearest(at).minus(at).length()
		cost := distance/2 - (apart.x*open.x+apart.y*open.y)/apart.length()
		for _, edge := range p.edges {
			if place.isCrossed(p.places[edge[0]], p.places[edge[1]]) {
				cost += 3
			}
		}
		for other, p := range p.places {
			if other != vertex && place.nearest(p).minus(p).length() < distance+3 {
				cost += 5
			}
		}
		return cost
	})
}
