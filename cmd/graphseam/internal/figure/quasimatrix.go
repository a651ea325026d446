package figure

import (
	"fmt"
	"math"
	"slices"
)

const (
	quasiMatrixHeight = 760
	mostQuasiRows     = 70
	presentColour     = "#a5d5f3"
)

// quasiMatrix draws a quasi-biclique with its shorter side as rows. Its longer side is cut into
// bands that stand under each other, so that every vertex keeps its name.
type quasiMatrix struct {
	*sheet
	rows      []name
	isMissing func(row, column string) bool
	left      float64
	cell      float64
}

func drawQuasiMatrix(s *sheet, q quasi, bipartite bool) {
	nouns := [2]string{"left vertex", "right vertex"}
	rows := q.left
	columns := q.right
	m := quasiMatrix{sheet: s, isMissing: func(row, column string) bool { return q.missing[[2]string{row, column}] }}
	if len(rows) > len(columns) {
		rows, columns = columns, rows
		slices.Reverse(nouns[:])
		m.isMissing = func(row, column string) bool { return q.missing[[2]string{column, row}] }
	}
	f := sized(smallText)
	m.rows = shortenNames(s.briefNames(rows[:min(len(rows), mostQuasiRows)]), f, widestRowName)
	m.left = margin + widest(m.rows, f) + 4
	room := contentRight - m.left
	mostInBand := int(room / leastPitch)
	bands := int(math.Ceil(float64(len(columns)) / float64(mostInBand)))
	inBand := int(math.Ceil(float64(len(columns)) / float64(bands)))
	m.cell = min(room/float64(inBand), largestCell, max(quasiMatrixHeight/2/float64(len(m.rows)), leastPitch))

	// No more columns than this can be drawn, and naming takes time.
	named := columns[:min(len(columns), inBand*quasiMatrixHeight/20)]
	names := shortenNames(s.briefNames(named), f, max(widestColumnName, 160/float64(bands)))
	bandHeight := m.cell*float64(len(m.rows)) + widest(names, f) + 14
	mostBands := max(int(quasiMatrixHeight/bandHeight), 1)
	names = names[:min(len(names), mostBands*inBand)]

	axes := "Rows: one side. Columns: the other"
	if bipartite {
		axes = fmt.Sprintf("Rows: %s. Columns: %s", count(len(rows), nouns[0]), count(len(columns), nouns[1]))
	}
	if len(names) > inBand {
		axes += ", continued from band to band"
	}
	s.y -= 3
	s.paragraph(axes+".", sized(plainText).in(darkGrey))
	s.y += 4
	for band := range slices.Chunk(names, inBand) {
		m.drawBand(band)
		s.y += bandHeight
	}
	s.y -= 6
	s.legend(
		swatchKey("Edge", presentColour),
		key{text: "Missing edge", draw: func(c *canvas, b box) {
			drawMissingCell(c, box{b.right() - b.height, b.y, b.height, b.height})
		}},
	)
	if len(m.rows) < len(rows) || len(names) < len(columns) {
		s.leaveOut("shows %s of %s and %s of %s, those with the most missing edges",
			number(len(m.rows)), count(len(rows), "row"), number(len(names)), count(len(columns), "column"))
	}
}

func (m *quasiMatrix) drawBand(columns []name) {
	band := box{m.left, m.y, m.cell * float64(len(columns)), m.cell * float64(len(m.rows))}
	cellAt := func(column, row int) box {
		return box{band.x + float64(column)*m.cell, band.y + float64(row)*m.cell, m.cell, m.cell}
	}
	f := sized(smallText).ending()
	divider := pen{colour: white, width: 0.8}
	m.begin("band", "")
	m.rect(band, presentColour, pen{})
	m.begin("rows", "")
	for row, n := range m.rows {
		first := cellAt(0, row)
		m.line(point{band.x, first.y}, point{band.right(), first.y}, divider)
		m.name(point{band.x - 4, first.middle().y}, n, f)
	}
	m.end()
	m.begin("columns", "")
	for column, n := range columns {
		first := cellAt(column, 0)
		m.line(point{first.x, band.y}, point{first.x, band.bottom()}, divider)
		m.name(point{first.middle().x, band.bottom() + 3}, n, f.upright())
	}
	m.end()
	for row, rowName := range m.rows {
		for column, columnName := range columns {
			if m.isMissing(rowName.whole, columnName.whole) {
				m.begin("missing", rowName.shown+" – "+columnName.shown)
				drawMissingCell(&m.canvas, cellAt(column, row))
				m.end()
			}
		}
	}
	m.end()
}

func drawMissingCell(c *canvas, cell box) {
	c.rect(cell.grown(-0.4), vermilion, pen{})
	cross := cell.grown(-cell.width / 4)
	p := pen{colour: white, width: 1.2}
	c.line(point{cross.x, cross.y}, point{cross.right(), cross.bottom()}, p)
	c.line(point{cross.x, cross.bottom()}, point{cross.right(), cross.y}, p)
}
