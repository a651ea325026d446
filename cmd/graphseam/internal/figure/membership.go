package figure

import (
	"cmp"
	"slices"
)

// side maps the vertices on one side of some modules to the modules that have them.
type side map[string]moduleSet

func (s side) add(labels []string, module int) {
	for _, label := range labels {
		s[label] |= 1 << module
	}
}

// sizeWith returns how many vertices there would be with these.
func (s side) sizeWith(labels []string) int {
	size := len(s)
	for _, label := range labels {
		if s[label] == 0 {
			size++
		}
	}
	return size
}

// ordered returns the vertices with each module's together, as far as can be. tie orders those
// that are in the same modules.
func (s side) ordered(preferred func(moduleSet) float64, tie func(a, b string) int) []string {
	groups := map[moduleSet][]string{}
	sizes := map[moduleSet]int{}
	for label, modules := range s {
		sizes[modules]++
		groups[modules] = append(groups[modules], label)
	}
	places := map[moduleSet]float64{}
	for modules := range groups {
		places[modules] = preferred(modules)
	}
	var labels []string
	for _, modules := range seriate(sizes, places) {
		slices.SortFunc(groups[modules], tie)
		labels = append(labels, groups[modules]...)
	}
	return labels
}

// block is a rectangle of cells.
type block struct{ column, row, columns, rows int }

// membership is the matrix of the edges among the vertices of some modules.
type membership struct {
	rows, columns []string
	// rowModules and columnModules are in the same order as the labels.
	rowModules, columnModules []moduleSet
	// owned holds each module's cells that no better module has.
	owned [][]block
	// others are the edges that no module has.
	others []block
}

// newMembership orders a matrix. Each edge goes from a row to a column.
func newMembership(rows, columns side, modules int, edges [][2]string) *membership {
	m := &membership{owned: make([][]block, modules)}
	m.rows = rows.ordered(func(set moduleSet) float64 { return float64(set.best()) }, cmp.Compare)
	for _, label := range m.rows {
		m.rowModules = append(m.rowModules, rows[label])
	}
	// Columns with the same edges stand together, which makes longer runs of cells.
	rowsOf := m.rowsOfColumns(edges)
	m.columns = columns.ordered(m.meanRow(), func(a, b string) int {
		return cmp.Or(slices.Compare(rowsOf[a], rowsOf[b]), cmp.Compare(a, b))
	})
	edgesOfRow := make([][]int, len(m.rows))
	for column, label := range m.columns {
		m.columnModules = append(m.columnModules, columns[label])
		for _, row := range rowsOf[label] {
			edgesOfRow[row] = append(edgesOfRow[row], column)
		}
	}
	m.findBlocks(edgesOfRow)
	return m
}

// rowsOfColumns returns the rows in which each column has an edge, ascending.
func (m *membership) rowsOfColumns(edges [][2]string) map[string][]int {
	rowOf := placesOf(m.rows)
	rowsOf := map[string][]int{}
	for _, edge := range edges {
		rowsOf[edge[1]] = append(rowsOf[edge[1]], rowOf[edge[0]])
	}
	for _, rows := range rowsOf {
		slices.Sort(rows)
	}
	return rowsOf
}

// meanRow returns a function that says where the rows of some modules lie. Columns in that order
// put the modules on the diagonal.
func (m *membership) meanRow() func(moduleSet) float64 {
	sums := make([]int, len(m.owned))
	counts := make([]int, len(m.owned))
	for row, modules := range m.rowModules {
		for _, module := range modules.members() {
			sums[module] += row
			counts[module]++
		}
	}
	return func(modules moduleSet) float64 {
		sum := 0
		rows := 0
		for _, module := range modules.members() {
			sum += sums[module]
			rows += counts[module]
		}
		return float64(sum) / float64(rows)
	}
}

func (m *membership) findBlocks(edgesOfRow [][]int) {
	for row, rowModules := range m.rowModules {
		for column, columnModules := range m.columnModules {
			if shared := rowModules & columnModules; shared != 0 {
				m.owned[shared.best()] = addCell(m.owned[shared.best()], column, row)
			}
		}
		for _, column := range edgesOfRow[row] {
			if rowModules&m.columnModules[column] == 0 {
				m.others = addCell(m.others, column, row)
			}
		}
	}
	for module, runs := range m.owned {
		m.owned[module] = stack(runs)
	}
	m.others = stack(m.others)
}

// addCell lengthens the last run of cells, or starts one.
func addCell(runs []block, column, row int) []block {
	if len(runs) > 0 {
		last := &runs[len(runs)-1]
		if last.row == row && last.column+last.columns == column {
			last.columns++
			return runs
		}
	}
	return append(runs, block{column, row, 1, 1})
}

// stack joins the runs that lie exactly under each other. They come from the top down.
func stack(runs []block) []block {
	var blocks []block
	latest := map[[2]int]int{}
	for _, run := range runs {
		span := [2]int{run.column, run.columns}
		if i, ok := latest[span]; ok && blocks[i].row+blocks[i].rows == run.row {
			blocks[i].rows++
			continue
		}
		latest[span] = len(blocks)
		blocks = append(blocks, run)
	}
	return blocks
}

// largestPiece returns the largest rectangle of a module's cells, whoever owns them.
func (m *membership) largestPiece(module int) block {
	row, rows := longestRun(m.rowModules, module)
	column, columns := longestRun(m.columnModules, module)
	return block{column, row, columns, rows}
}

func longestRun(sets []moduleSet, module int) (start, length int) {
	current := 0
	for i, set := range sets {
		current++
		if !set.has(module) {
			current = 0
		}
		if current > length {
			length = current
			start = i + 1 - current
		}
	}
	return start, length
}

// colours gives each module the colour that is least used by those that share its rows or columns.
func (m *membership) colours() []string {
	neighbours := make([]moduleSet, len(m.owned))
	for _, sets := range [][]moduleSet{m.rowModules, m.columnModules} {
		var previous moduleSet
		for _, set := range sets {
			for _, module := range (set | previous).members() {
				neighbours[module] |= set | previous
			}
			previous = set
		}
	}
	chosen := make([]int, len(m.owned))
	colours := make([]string, len(m.owned))
	for module := range chosen {
		var clashes [len(moduleColours)]int
		for earlier := range module {
			clashes[chosen[earlier]]++
			if neighbours[module].has(earlier) {
				clashes[chosen[earlier]] += len(chosen)
			}
		}
		chosen[module] = slices.Index(clashes[:], slices.Min(clashes[:]))
		colours[module] = moduleColours[chosen[module]]
	}
	return colours
}
