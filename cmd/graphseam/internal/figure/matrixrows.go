package figure

import (
	"fmt"
	"math"
	"strings"
)

const modulesHeading = "Modules"

// rowNames is the text on both sides of a matrix: each row's name, and the ranks of its modules.
// Where rows are too thin for that, one of every few is named.
type rowNames struct {
	rows         []int
	names, lists []name
	// stride is the number of rows for each name.
	stride int
	font   font
}

func (p *matrixPanel) nameRows() rowNames {
	const rounding = 1e-9
	r := rowNames{stride: int(math.Ceil(leastPitch/p.cell.y - rounding)), font: sized(plainText).ending()}
	r.rows = p.tellingRows(r.stride)
	brief := p.briefNames(p.rows)
	var names []name
	for _, row := range r.rows {
		names = append(names, brief[row])
		r.lists = append(r.lists, p.moduleList(row))
		if r.font.width(brief[row].shown) > widestRowName || p.cell.y < 1.3*plainText {
			r.font.size = smallText
		}
	}
	width := float64(widestRowName)
	if len(r.rows) < len(p.rows) {
		// So crowded a matrix needs the room more than the names do.
		width *= 0.8
		p.leaveOut("names %s of its %s", number(len(r.rows)), count(len(p.rows), "row"))
	}
	r.names = shortenNames(names, r.font, width)
	return r
}

// tellingRows picks one row of every stride: that of the module with the fewest rows, about which
// a name says the most.
func (m *membership) tellingRows(stride int) []int {
	moduleRows := make([]int, len(m.owned))
	for _, modules := range m.rowModules {
		for _, module := range modules.members() {
			moduleRows[module]++
		}
	}
	fewestRows := func(row int) int {
		fewest := len(m.rows)
		for _, module := range m.rowModules[row].members() {
			fewest = min(fewest, moduleRows[module])
		}
		return fewest
	}
	var rows []int
	for start := 0; start < len(m.rows); start += stride {
		end := min(start+stride, len(m.rows))
		best := (start + end - 1) / 2
		for row := start; row < end; row++ {
			if fewestRows(row) < fewestRows(best) {
				best = row
			}
		}
		rows = append(rows, best)
	}
	return rows
}

func (p *matrixPanel) moduleList(row int) name {
	const widestList = 56
	var marks []string
	for _, module := range p.rowModules[row].members() {
		marks = append(marks, p.modules[module].mark())
	}
	list := name{whole: strings.Join(marks, ", ")}
	list.shown = list.whole
	for kept := len(marks) - 1; kept > 0 && sized(smallText).width(list.shown) > widestList; kept-- {
		list.shown = fmt.Sprintf("%s +%d", strings.Join(marks[:kept], ", "), len(marks)-kept)
	}
	return list
}

// gap is the room between the matrix and the text, which may have to hold a line to the row.
func (r rowNames) gap() float64 {
	if r.stride > 1 {
		return 10
	}
	return 4
}

func (r rowNames) leftWidth() float64 { return widest(r.names, r.font) + r.gap() }

func (r rowNames) rightWidth() float64 {
	f := sized(smallText)
	return max(widest(r.lists, f), f.bold().width(modulesHeading)) + r.gap()
}

func (r rowNames) draw(c *canvas, plot box, rowHeight float64) {
	left := plot.x - r.gap()
	right := plot.right() + r.gap()
	leader := pen{colour: darkGrey, width: 0.5}
	c.text(point{right, plot.y - 7}, modulesHeading, sized(smallText).bold())
	for i, row := range r.rows {
		y := plot.y + (float64(i)+0.5)*float64(r.stride)*rowHeight
		c.begin("row", "")
		c.name(point{left, y}, r.names[i], r.font)
		c.name(point{right, y}, r.lists[i], sized(smallText).in(darkGrey))
		if r.stride > 1 {
			rowY := plot.y + (float64(row)+0.5)*rowHeight
			c.line(point{left + 2, y}, point{plot.x, rowY}, leader)
			c.line(point{right - 2, y}, point{plot.right(), rowY}, leader)
		}
		c.end()
	}
}
