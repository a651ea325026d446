package figure

import "strings"

// drawRanks numbers each module: on its largest block if that has room, and otherwise beside it.
func (p *matrixPanel) drawRanks(colours []string) {
	var coloured []box
	for _, blocks := range p.owned {
		for _, b := range blocks {
			coloured = append(coloured, p.boxOf(b))
		}
	}
	space := freeSpace{within: p.plot}
	f := sized(smallText).bold().centred()
	var crowdedOut []string
	type badge struct {
		module int
		place  box
	}
	var badges []badge
	for i, module := range p.modules {
		target := p.targetOf(i)
		place, found := placeRank(&space, target, f.width(module.mark())+4, coloured)
		if !found {
			crowdedOut = append(crowdedOut, module.mark())
			continue
		}
		if !target.holds(place.grown(-1)) {
			end := target.grown(-min(target.width, target.height, 6) / 2).nearest(place.middle())
			p.line(place.nearest(end), end, pen{colour: ink, width: 0.6})
		}
		badges = append(badges, badge{i, place})
	}
	for _, b := range badges {
		p.begin("rank", p.modules[b.module].describe())
		p.rect(b.place.grown(-0.75), white, pen{colour: colours[b.module], width: 0.9})
		p.text(b.place.middle(), p.modules[b.module].mark(), f)
		p.end()
	}
	if len(crowdedOut) > 0 {
		p.leaveOut("has no room for the number of module %s", strings.Join(crowdedOut, ", "))
	}
}

// targetOf returns the largest block in a module's colour. One whose edges are all in better
// modules has none, and gets its largest piece.
func (p *matrixPanel) targetOf(module int) box {
	largest := block{}
	for _, b := range p.owned[module] {
		if b.rows*b.columns > largest.rows*largest.columns {
			largest = b
		}
	}
	if largest.rows == 0 {
		largest = p.largestPiece(module)
	}
	return p.boxOf(largest)
}

// placeRank finds a place for a number that is near target, and hides little of what is coloured.
func placeRank(space *freeSpace, target box, width float64, coloured []box) (box, bool) {
	const height = smallText + 3
	inside := boxAround(target.middle(), width, height)
	if target.holds(inside.grown(1)) && space.isFree(inside) {
		space.taken = append(space.taken, inside)
		return inside, true
	}
	gaps := []float64{2, 6, 12, 20, 30, 44, 60}
	var near []box
	for _, b := range coloured {
		if b.overlap(target.grown(gaps[len(gaps)-1]+width)) > 0 {
			near = append(near, b)
		}
	}
	candidates := append(placesAround(target, width, height, gaps...), inside)
	return space.take(candidates, func(place box) float64 {
		end := target.nearest(place.middle())
		cost := 4*place.nearest(end).minus(end).length() + 0.1*place.middle().minus(target.middle()).length()
		for _, b := range near {
			cost += place.overlap(b)
		}
		return cost
	})
}
