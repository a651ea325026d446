package figure

const (
	tickLength = 3.5
	// axisHeight is the room under a plot for its ticks and label.
	axisHeight = 36
)

var (
	axisPen = pen{colour: ink, width: 0.7}
	gridPen = pen{colour: lightGrey, width: 0.5}
)

// bottomAxis draws x along the bottom of plot.
func (c *canvas) bottomAxis(plot box, x scale, ticks []tick, label string) {
	y := plot.bottom()
	c.begin("x-axis", "")
	c.line(point{plot.x, y}, point{plot.right(), y}, axisPen)
	f := sized(plainText).centred()
	for _, t := range ticks {
		at := x.at(t.value)
		c.line(point{at, y}, point{at, y + tickLength}, axisPen)
		c.text(point{at, y + tickLength + 7}, t.text, f)
	}
	c.text(point{plot.middle().x, y + 25}, label, sized(largeText).centred())
	c.end()
}

// leftAxisWidth is the room that leftAxis needs beside a plot.
func leftAxisWidth(ticks []tick) float64 {
	width := 0.0
	for _, t := range ticks {
		width = max(width, sized(plainText).width(t.text))
	}
	return width + tickLength + largeText + 10
}

// leftAxis draws y along the left of plot, with grid lines across it.
func (c *canvas) leftAxis(plot box, y scale, ticks []tick, label string) {
	c.begin("y-axis", "")
	f := sized(plainText).ending()
	for _, t := range ticks {
		at := y.at(t.value)
		c.line(point{plot.x, at}, point{plot.right(), at}, gridPen)
		c.line(point{plot.x - tickLength, at}, point{plot.x, at}, axisPen)
		c.text(point{plot.x - tickLength - 2, at}, t.text, f)
	}
	c.line(point{plot.x, plot.y}, point{plot.x, plot.bottom()}, axisPen)
	at := point{plot.x - leftAxisWidth(ticks) + largeText/2, plot.middle().y}
	c.text(at, label, sized(largeText).centred().upright())
	c.end()
}

// plotIn returns what is left of area beside a left axis with these ticks.
func plotIn(area box, ticks []tick) box {
	indent := leftAxisWidth(ticks)
	return box{area.x + indent, area.y, area.width - indent, area.height}
}

// barLabels returns the font for the values over bars that stand pitch apart, and the height that
// they need. They stand upright if one is too wide.
func barLabels(values []string, pitch float64) (font, float64) {
	f := sized(smallText)
	width := 0.0
	for _, value := range values {
		width = max(width, f.width(value))
	}
	if width > pitch-2 {
		return f.upright(), width + 4
	}
	return f.centred(), smallText + 4
}

// barLabel writes a value over its bar, in the font from barLabels.
func (c *canvas) barLabel(bar box, value string, f font) {
	at := point{bar.middle().x, bar.y - 3}
	if !f.isUpright {
		at.y -= f.size / 2
	}
	c.text(at, value, f)
}
