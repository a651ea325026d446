package figure

import "slices"

var (
	presentPen = pen{colour: "#9a9a9a", width: 0.6}
	missingPen = pen{colour: vermilion, width: 1.6, dashes: "4 2.5"}
)

// needsMatrix reports whether there are too many edges to follow as lines.
func (q quasi) needsMatrix() bool {
	const (
		longestSide = 16
		mostLines   = 100
	)
	return max(len(q.left), len(q.right)) > longestSide || len(q.left)*len(q.right) > mostLines
}

// drawQuasiNetworks draws each result as two columns of vertices with lines between them.
func drawQuasiNetworks(s *sheet, results []quasi, bipartite, isLettered bool) {
	const gap = 20
	columns := min(len(results), 2)
	width := min((contentWidth-float64(columns-1)*gap)/float64(columns), 0.75*contentWidth)
	index := 0
	for row := range slices.Chunk(results, columns) {
		longest := 0
		for _, q := range row {
			longest = max(longest, len(q.left), len(q.right))
		}
		height := max(14*float64(longest), 110)
		for column, q := range row {
			corner := point{margin + float64(column)*(width+gap), s.y}
			s.begin("panel", "")
			s.panelHeading(corner, width, markIf(isLettered, panelLetter(index)), q.describe())
			drawQuasiNetwork(s, box{corner.x, corner.y + headingHeight, width, height}, q)
			s.end()
			index++
		}
		s.y += headingHeight + height + 12
	}
	sides := [2]string{"One side", "Other side"}
	if bipartite {
		sides = [2]string{"Left side", "Right side"}
	}
	s.legend(
		dotKey(sides[0], 4, blue),
		key{text: sides[1], draw: func(c *canvas, b box) { drawRightVertex(c, point{b.right() - 5, b.middle().y}) }},
		lineKey("Edge", presentPen),
		lineKey("Missing edge", missingPen),
	)
}

func drawRightVertex(c *canvas, at point) { c.rect(boxAround(at, 7.5, 7.5), green, pen{}) }

func drawQuasiNetwork(s *sheet, area box, q quasi) {
	const nameGap = 8
	f := sized(plainText)
	leftNames := shortenNames(s.briefNames(q.left), f, 0.34*area.width)
	rightNames := shortenNames(s.briefNames(q.right), f, 0.34*area.width)
	leftX := area.x + max(widest(leftNames, f)+nameGap, 0.16*area.width)
	rightX := area.right() - max(widest(rightNames, f)+nameGap, 0.16*area.width)
	leftAt := func(i int) point {
		return point{leftX, area.y + (float64(i)+0.5)*area.height/float64(len(q.left))}
	}
	rightAt := func(i int) point {
		return point{rightX, area.y + (float64(i)+0.5)*area.height/float64(len(q.right))}
	}
	drawPairs := func(part string, areMissing bool, p pen) {
		s.begin(part, "")
		for i, left := range q.left {
			for j, right := range q.right {
				if q.missing[[2]string{left, right}] == areMissing {
					s.line(leftAt(i), rightAt(j), p)
				}
			}
		}
		s.end()
	}
	drawPairs("present", false, presentPen)
	drawPairs("missing", true, missingPen)
	for i, n := range leftNames {
		s.begin("vertex", "")
		s.circle(leftAt(i), 4, blue, pen{})
		s.name(leftAt(i).minus(point{nameGap, 0}), n, f.ending())
		s.end()
	}
	for i, n := range rightNames {
		s.begin("vertex", "")
		drawRightVertex(&s.canvas, rightAt(i))
		s.name(rightAt(i).plus(point{nameGap, 0}), n, f)
		s.end()
	}
}
