package figure

import (
	"fmt"
	"strings"
)

const (
	widestRowName    = 185
	widestColumnName = 90
	// leastPitch is the distance at which lines of small text do not touch.
	leastPitch   = smallText + 0.5
	largestCell  = 22
	matrixHeight = 480
)

// matrixPanel draws a membership matrix.
type matrixPanel struct {
	*sheet
	*membership
	modules             []module
	rowNoun, columnNoun string

	plot box
	cell point
}

func (p *matrixPanel) draw() {
	rows := float64(len(p.rows))
	columns := float64(len(p.columns))
	var rowNames []name
	rowFont := sized(smallText).ending()
	p.cell.y = matrixHeight / rows
	if len(p.rows) <= mostRows {
		p.cell.y = min(max(p.cell.y, leastPitch), largestCell)
		if p.cell.y > 1.5*plainText {
			rowFont.size = plainText
		}
		rowNames = shorten(p.rows, rowFont, widestRowName)
	} else {
		p.leaveOut("does not name its %s", count(len(p.rows), "row"))
	}
	lists := p.moduleLists(len(rowNames))
	left := margin + largeText + 10 + widest(rowNames, rowFont)
	room := contentRight - left - max(widest(lists, sized(smallText)), sized(smallText).bold().width("Modules")) - 5
	p.cell.x = min(room/columns, largestCell)
	p.plot = box{left, p.y + 6, p.cell.x * columns, p.cell.y * rows}

	colours := p.colours()
	p.drawCells(colours)
	p.drawRanks(colours)
	p.drawRowNames(rowNames, rowFont, lists)
	p.y = p.plot.bottom() + 4
	p.drawColumnNames()
	p.drawLegend(colours)
}

// moduleLists returns the ranks of the modules of each of the first rows.
func (p *matrixPanel) moduleLists(rows int) []name {
	const widestList = 62
	lists := make([]name, rows)
	for row := range lists {
		var marks []string
		for _, module := range p.rowModules[row].members() {
			marks = append(marks, p.modules[module].mark())
		}
		lists[row].whole = strings.Join(marks, ", ")
		lists[row].shown = lists[row].whole
		for kept := len(marks) - 1; sized(smallText).width(lists[row].shown) > widestList; kept-- {
			lists[row].shown = fmt.Sprintf("%s +%d", strings.Join(marks[:kept], ", "), len(marks)-kept)
		}
	}
	return lists
}

func (p *matrixPanel) boxOf(b block) box {
	return box{
		x:      p.plot.x + float64(b.column)*p.cell.x,
		y:      p.plot.y + float64(b.row)*p.cell.y,
		width:  float64(b.columns) * p.cell.x,
		height: float64(b.rows) * p.cell.y,
	}
}

func (p *matrixPanel) drawCells(colours []string) {
	p.begin("other-edges", "")
	p.drawBlocks(p.others, otherEdgeColour)
	p.end()
	for i, module := range p.modules {
		p.begin("module", module.describe())
		p.drawBlocks(p.owned[i], colours[i])
		p.end()
	}
	p.begin("grid", "")
	const leastLinedCell = 6
	divider := pen{colour: white, width: 0.5}
	for row := 1; row < len(p.rows) && p.cell.y >= leastLinedCell; row++ {
		y := p.plot.y + float64(row)*p.cell.y
		p.line(point{p.plot.x, y}, point{p.plot.right(), y}, divider)
	}
	for column := 1; column < len(p.columns) && p.cell.x >= leastLinedCell; column++ {
		x := p.plot.x + float64(column)*p.cell.x
		p.line(point{x, p.plot.y}, point{x, p.plot.bottom()}, divider)
	}
	p.rect(p.plot, transparent, pen{colour: darkGrey, width: 0.6})
	p.end()
}

const otherEdgeColour = "#c8c8c8"

// drawBlocks draws one path in units of cells, whose whole numbers keep the file small.
func (p *matrixPanel) drawBlocks(blocks []block, colour string) {
	// XML readers refuse very long attributes.
	const mostPerPath = 2000
	for start := 0; start < len(blocks); start += mostPerPath {
		var path strings.Builder
		for _, b := range blocks[start:min(start+mostPerPath, len(blocks))] {
			fmt.Fprintf(&path, "M%d %dh%dv%dh-%dz", b.column, b.row, b.columns, b.rows, b.columns)
		}
		p.element(`<path transform="translate(%s %s) scale(%.6g %.6g)" fill="%s" d="%s"/>`,
			decimal(p.plot.x), decimal(p.plot.y), p.cell.x, p.cell.y, colour, path.String())
	}
}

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

func (p *matrixPanel) drawRowNames(names []name, f font, lists []name) {
	label := capitalised(count(len(p.rows), p.rowNoun))
	labelFont := sized(largeText).centred().upright()
	// Beside a short matrix, the label must not reach up into the heading.
	middle := max(p.plot.middle().y, p.plot.y+labelFont.width(label)/2-4)
	p.text(point{margin + largeText/2, middle}, label, labelFont)
	rowAt := func(row int) float64 { return p.plot.y + (float64(row)+0.5)*p.cell.y }
	p.begin("rows", "")
	for row, n := range names {
		p.name(point{p.plot.x - 4, rowAt(row)}, n, f)
	}
	p.end()
	if len(lists) == 0 {
		return
	}
	p.begin("row-modules", "")
	p.text(point{p.plot.right() + 5, p.plot.y - 7}, "Modules", sized(smallText).bold())
	for row, list := range lists {
		p.name(point{p.plot.right() + 5, rowAt(row)}, list, sized(smallText).in(darkGrey))
	}
	p.end()
}

func (p *matrixPanel) drawColumnNames() {
	if p.cell.x >= leastPitch {
		f := sized(min(p.cell.x-0.5, plainText)).ending().upright()
		names := shorten(p.columns, f, widestColumnName)
		p.begin("columns", "")
		for column, n := range names {
			p.name(point{p.plot.x + (float64(column)+0.5)*p.cell.x, p.y}, n, f)
		}
		p.end()
		p.y += widest(names, f)
	} else {
		p.leaveOut("does not name its %s", count(len(p.columns), "column"))
	}
	label := count(len(p.columns), p.columnNoun)
	f := sized(largeText).centred()
	middle := max(p.plot.middle().x, p.plot.x+f.width(label)/2)
	p.text(point{middle, p.y + 9}, label, f)
	const rowLabelLength = 76
	p.y = max(p.y+20, p.plot.y+rowLabelLength)
}

func (p *matrixPanel) drawLegend(colours []string) {
	p.legend(
		swatchKey("Edge of a module, in the colour of the first that has it", colours[:min(len(colours), 3)]...),
		swatchKey("Other edge", otherEdgeColour),
		key{text: "Rank of the module", draw: func(c *canvas, b box) {
			badge := box{b.right() - 9, b.y, 9, b.height}
			c.rect(badge, white, pen{colour: colours[0], width: 0.9})
			c.text(badge.middle(), "1", sized(smallText).bold().centred())
		}},
	)
	if len(colours) > 1 {
		p.note("A module that shares vertices with others may lie in several pieces.")
	}
	if len(colours) > len(moduleColours) {
		p.note("Colours repeat.")
	}
	p.y += 10
}
