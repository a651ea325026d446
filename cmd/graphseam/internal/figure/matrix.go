package figure

import (
	"fmt"
	"strings"
)

const (
	widestRowName    = 205
	widestColumnName = 90
	// leastPitch is the distance at which lines of small text do not touch.
	leastPitch  = smallText + 0.5
	largestCell = 22
	// A matrix grows from its usual height, up to that of a page, to make room for names.
	usualMatrixHeight = 400
	mostMatrixHeight  = 650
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
	p.cell.y = min(max(usualMatrixHeight/rows, leastPitch), largestCell, mostMatrixHeight/rows)
	names := p.nameRows()
	left := margin + largeText + 8 + names.leftWidth()
	p.cell.x = min((contentRight-left-names.rightWidth())/columns, largestCell)
	p.plot = box{left, p.y + 6, p.cell.x * columns, p.cell.y * rows}

	colours := p.colours()
	p.drawCells(colours)
	p.drawRanks(colours)
	p.drawRowLabel()
	names.draw(&p.canvas, p.plot, p.cell.y)
	p.y = p.plot.bottom() + 4
	p.drawColumnNames()
	p.drawLegend(colours)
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

func (p *matrixPanel) drawRowLabel() {
	label := capitalised(count(len(p.rows), p.rowNoun))
	labelFont := sized(largeText).centred().upright()
	// Beside a short matrix, the label must not reach up into the heading.
	middle := max(p.plot.middle().y, p.plot.y+labelFont.width(label)/2-4)
	p.text(point{margin + largeText/2, middle}, label, labelFont)
}

func (p *matrixPanel) drawColumnNames() {
	if p.cell.x >= tinyText {
		f := sized(min(p.cell.x, plainText)).ending().upright()
		spareHeight := mostMatrixHeight - p.plot.height
		names := shortenNames(p.briefNames(p.columns), f, widestColumnName+min(spareHeight, 70))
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
