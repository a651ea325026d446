package figure

import (
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/client"
)

// mostSteps is more points than can be told apart across a figure.
const mostSteps = 1024

// step is the share of the edges that some first results have.
type step struct {
	results  int
	share    float64
	isProven bool
}

// coverage is the curve of edges covered. Of very many results, it keeps evenly spaced ones.
type coverage struct {
	results, unproven int
	steps             []step
	last              step
	// halvings says how often every second step has been dropped.
	halvings int
}

func (c *coverage) add(b client.RankedBiclique) {
	c.results++
	if !b.Optimal {
		c.unproven++
	}
	c.last = step{results: c.results, share: b.Covered, isProven: b.Optimal}
	c.steps = append(c.steps, c.last)
	if len(c.steps) > mostSteps {
		c.halvings++
		c.steps = slices.DeleteFunc(c.steps, c.isBetweenSteps)
	} else if c.isBetweenSteps(c.last) {
		c.steps = c.steps[:len(c.steps)-1]
	}
}

func (c *coverage) isBetweenSteps(s step) bool { return s.results%(1<<c.halvings) != 0 }

func (c *coverage) draw(s *sheet) {
	const (
		height   = 110
		mostDots = 100
	)
	top := s.y + 4
	y, ticks := percentScale(c.last.share, top+height, top)
	plot := plotIn(box{margin, top, contentWidth - 44, height}, ticks)
	x := scale{high: float64(c.results), start: plot.x, end: plot.right()}
	s.leftAxis(plot, y, ticks, "Share of all edges")
	s.bottomAxis(plot, x, x.wholeTicks(45), "Modules, in order of rank")

	at := func(s step) point { return point{x.at(float64(s.results)), y.at(s.share)} }
	steps := c.steps
	if c.isBetweenSteps(c.last) {
		steps = append(steps, c.last)
	}
	points := []point{at(step{})}
	for _, step := range steps {
		points = append(points, at(step))
	}
	s.begin("curve", "")
	s.polyline(points, pen{colour: blue, width: 1.4})
	for _, step := range steps {
		switch {
		case !step.isProven:
			s.circle(at(step), 2.4, white, pen{colour: blue, width: 1})
		case c.results <= mostDots:
			s.circle(at(step), 2.4, blue, pen{})
		}
	}
	s.text(at(c.last).plus(point{6, 0}), percent(c.last.share), sized(plainText).bold().in(blue))
	s.end()
	s.y = plot.bottom() + axisHeight
}

// percent rounds a share, but not to all or nothing.
func percent(share float64) string {
	switch {
	case 0 < share && share < 0.001:
		return "<0.1%"
	case 0.999 < share && share < 1:
		return ">99.9%"
	default:
		return fmt.Sprintf("%.1f%%", 100*share)
	}
}
