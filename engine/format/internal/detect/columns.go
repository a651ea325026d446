package detect

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// NoColumn is the place of a part that a table does not have.
const NoColumn = -1

// Columns says where a table keeps each part of an edge.
type Columns struct{ Network, Left, Right, Weight int }

func (c Columns) uses(column int) bool {
	switch column {
	case c.Network, c.Left, c.Right, c.Weight:
		return true
	}
	return false
}

func (c Columns) lacksBothEnds() bool { return c.Left == NoColumn && c.Right == NoColumn }

// ChosenColumn resolves what the caller gave for an option, and returns NoColumn if that is nothing.
func ChosenColumn(t *scan.Table, header scan.Row, choice string, name option.Text) int {
	if choice == "" {
		return NoColumn
	}
	number, err := strconv.Atoi(choice)
	if err == nil && hasColumnNumber(t, header, number) {
		return number - 1
	}
	column := IndexOfName(header, choice)
	switch {
	case header.Cells == nil:
		t.FailAt(0, "%s %s: the file has no header, and its columns are numbered from 1 to %d",
			name, cell.Quote(choice), t.Sample.Widest())
	case column == NoColumn:
		t.FailAt(0, "%s %s: there is no such column among %.300q", name, cell.Quote(choice), header.Cells)
	}
	return column
}

func hasColumnNumber(t *scan.Table, header scan.Row, number int) bool {
	if number < 1 {
		return false
	}
	return len(t.Sample) == 0 || number <= max(t.Sample.Widest(), len(header.Cells))
}

// EdgeColumnsOf finds the columns of an edge list: those that the caller chose, or else those with the
// usual names, or else the first that are free. With guessNetwork, a collection's first column may
// name the networks though no header says so.
func EdgeColumnsOf(t *scan.Table, header scan.Row, kind build.Kind, guessNetwork bool) Columns {
	var c Columns
	c.Network = ChosenColumn(t, header, t.Options.NetworkColumn, "{network_column}")
	c.Weight = ChosenColumn(t, header, t.Options.WeightColumn, "{weight_column}")
	c.Left = ChosenColumn(t, header, t.Options.LeftColumn, "{left_column}")
	c.Right = ChosenColumn(t, header, t.Options.RightColumn, "{right_column}")
	if c.Network != NoColumn && kind != build.Collection {
		t.FailAt(0, "{network_column} makes a collection, and here a %s graph is needed", kind)
	}
	if c.Network == NoColumn && kind == build.Collection {
		c.Network = findNetwork(t, header, c, guessNetwork)
	}
	findEnds(t, header, &c)
	if c.Left == c.Right {
		t.FailAt(0, "{left_column} and {right_column} are the same column")
	}
	FindWeight(t, header, &c)
	return c
}

// freeColumnNamed returns the first unused column whose name has a role.
func freeColumnNamed(header scan.Row, c Columns, role Role) int {
	for column, name := range header.Cells {
		if header.Step() && RoleOf(name) == role && !c.uses(column) {
			return column
		}
	}
	return NoColumn
}

func findNetwork(t *scan.Table, header scan.Row, c Columns, guess bool) int {
	if named := freeColumnNamed(header, c, NetworkRole); named != NoColumn {
		return named
	}
	if !guess || !c.lacksBothEnds() || isOneNetwork(t, header) {
		return NoColumn
	}
	if header.Cells == nil {
		t.FailIfSeveral(t.Sample[0].Line, "the first of three columns may be a network or a source; "+
			"settle it with {network_column=1} or {left_column=1}")
	}
	return 0
}

// isOneNetwork tells one network, perhaps with weights, from a table of network, source and target.
func isOneNetwork(t *scan.Table, header scan.Row) bool {
	width, _ := t.Sample.WithSeveralCells().CommonWidth()
	if width < 3 || namesWeightedEdges(header) {
		return true
	}
	if !t.Sample.IsNumeric(2) {
		return false
	}
	if t.HasThreshold() && width == 3 {
		return true
	}
	// Nodes that are numbers fill the second column too, and are whole.
	return !t.Sample.IsNumeric(1) || !t.Sample.AllIn(2, cell.IsWhole)
}

// namesWeightedEdges reports whether a header of three names or more starts as "source, target, weight" does.
func namesWeightedEdges(header scan.Row) bool {
	if len(header.Cells) < 3 {
		return false
	}
	return RoleOf(header.Cells[0]) == SourceRole || RoleOf(header.Cells[2]) == WeightRole
}

func findEnds(t *scan.Table, header scan.Row, c *Columns) {
	source := freeColumnNamed(header, *c, SourceRole)
	target := freeColumnNamed(header, *c, TargetRole)
	bothNamed := source != NoColumn && target != NoColumn
	if bothNamed && c.lacksBothEnds() {
		c.Left = source
		c.Right = target
	}
	if c.Left == NoColumn {
		c.Left = firstFreeEnd(t, header, *c)
	}
	if c.Right == NoColumn {
		c.Right = firstFreeEnd(t, header, *c)
	}
}

// firstFreeEnd returns the first unused column that may hold vertices. It may lie beyond the table.
func firstFreeEnd(t *scan.Table, header scan.Row, c Columns) int {
	column := 0
	for c.uses(column) || isWeightOrRowName(header, column) || isBlank(t.Sample, header, column) {
		column++
	}
	return column
}

// isWeightOrRowName reports whether a header marks a column as no end of an edge. It passes over none
// that an edge could not do without.
func isWeightOrRowName(header scan.Row, column int) bool {
	width := len(header.Cells)
	if width <= 2 || column >= width-1 {
		return false
	}
	name := header.Cells[column]
	isRowName := column == 0 && len(name) == 0
	return isRowName || RoleOf(name) == WeightRole
}

func isBlank(rows scan.Rows, header scan.Row, column int) bool {
	if column >= rows.Widest() {
		return false
	}
	return len(header.Cell(column)) == 0 && rows.AllIn(column, cell.IsEmpty)
}
