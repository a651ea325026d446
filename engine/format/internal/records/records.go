// Package records makes a table of records whose fields have names, and may hold lists.
package records

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// Column describes a field of all records.
type Column struct {
	Name   string
	IsList bool
}

// Record holds the values of each column: none for a null, and several only in a list.
type Record struct {
	Fields [][]string
	Line   int
}

type table struct {
	file    *scan.File
	columns []Column
	next    func() (Record, bool)
	// members is the list column that gives a row for each of its values, or detect.NoColumn.
	members int
	// isNumbered says that no column names the lists, so that their numbers do.
	isNumbered bool
	count      int
	// row stands for the current record, whose members in pending have had no row yet.
	row     scan.TextRow
	pending []string
}

// Present makes the file the text of a table, whose header has the columns' names. If there are
// lists, the table is an edge list with a row for each member.
func Present(f *scan.File, columns []Column, next func() (Record, bool)) {
	t := &table{file: f, columns: columns, next: next}
	t.members = t.findMembers()
	var header []string
	for _, c := range columns {
		header = append(header, c.Name)
	}
	if t.members != detect.NoColumn {
		t.chooseEnds()
	}
	if t.isNumbered {
		header = append(header, "row")
	}
	needsHeader := !f.Options.DeniesHeader()
	f.Options.Header = new(needsHeader)
	f.Options.NoComments = true
	f.Present(func() (scan.TextRow, bool) {
		if needsHeader {
			needsHeader = false
			return scan.TextRow{Cells: header, Line: 1}, true
		}
		return t.nextRow()
	})
}

func (t *table) isChosen(column int, choices ...string) bool {
	return slices.ContainsFunc(choices, func(choice string) bool {
		return choice != "" && (choice == strconv.Itoa(column+1) || strings.EqualFold(choice, t.columns[column].Name))
	})
}

// findMembers prefers the list that the caller chose, and then one with a usual name.
func (t *table) findMembers() int {
	options := t.file.Options
	var lists []int
	for i, c := range t.columns {
		if !c.IsList {
			continue
		}
		if t.isChosen(i, options.LeftColumn, options.RightColumn) {
			return i
		}
		lists = append(lists, i)
	}
	if len(lists) == 0 || options.ChoosesBothEnds() {
		return detect.NoColumn
	}
	// Beside both ends of an edge, a list is only an attribute.
	if t.scalarNamed(detect.SourceRole) >= 0 && t.scalarNamed(detect.TargetRole) >= 0 {
		return detect.NoColumn
	}
	named := slices.IndexFunc(lists, func(i int) bool { return t.roleOf(i) != detect.UnknownRole })
	members := lists[max(named, 0)]
	if len(lists) > 1 {
		t.file.Notice(0, "of %d lists, %.60q is taken for the members; {right_column} chooses another",
			len(lists), t.columns[members].Name)
	}
	return members
}

func (t *table) roleOf(column int) detect.Role { return detect.RoleOf([]byte(t.columns[column].Name)) }

func (t *table) scalarNamed(role detect.Role) int {
	for i, c := range t.columns {
		if !c.IsList && t.roleOf(i) == role {
			return i
		}
	}
	return detect.NoColumn
}

// chooseEnds makes the members one end of each edge, and what names their list the other.
func (t *table) chooseEnds() {
	options := &t.file.Options
	membersEnd := &options.RightColumn
	namesEnd := &options.LeftColumn
	namesAreRight := options.RightColumn != "" && !t.isChosen(t.members, options.RightColumn)
	if namesAreRight || t.isChosen(t.members, options.LeftColumn) {
		membersEnd, namesEnd = namesEnd, membersEnd
	}
	*membersEnd = strconv.Itoa(t.members + 1)
	if *namesEnd != "" {
		return
	}
	names := t.findNames()
	if names == detect.NoColumn {
		t.isNumbered = true
		names = len(t.columns)
		t.file.Remark("lists numbered from 1")
	} else {
		t.file.Remark("lists named by %.60q", t.columns[names].Name)
	}
	*namesEnd = strconv.Itoa(names + 1)
}

// findNames returns the first column that may name the lists. One without a name comes last, since
// it mostly numbers the rows.
func (t *table) findNames() int {
	options := t.file.Options
	found := detect.NoColumn
	for i, c := range t.columns {
		isTaken := t.isChosen(i, options.WeightColumn, options.NetworkColumn) || t.roleOf(i) == detect.WeightRole
		if c.IsList || isTaken {
			continue
		}
		if c.Name != "" {
			return i
		}
		found = i
	}
	return found
}

func (t *table) nextRow() (scan.TextRow, bool) {
	for len(t.pending) == 0 {
		record, ok := t.next()
		if !ok || !t.file.Budget.Step() {
			return scan.TextRow{}, false
		}
		t.setRow(record)
		if t.members == detect.NoColumn {
			return t.row, true
		}
		t.pending = slices.DeleteFunc(record.Fields[t.members], func(member string) bool { return member == "" })
		if len(t.pending) == 0 {
			t.file.Line = record.Line
			t.file.Count("a record without members is left out")
		}
	}
	t.row.Cells[t.members] = t.pending[0]
	t.pending = t.pending[1:]
	return t.row, true
}

func (t *table) setRow(record Record) {
	t.count++
	t.row.Line = record.Line
	t.row.Cells = t.row.Cells[:0]
	for i, values := range record.Fields {
		if i == t.members {
			values = nil
		}
		t.row.Cells = append(t.row.Cells, strings.Join(values, ","))
	}
	if t.isNumbered {
		t.row.Cells = append(t.row.Cells, strconv.Itoa(t.count))
	}
}
