package edgelist

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/internal/cell"
)

// findMembers settles whether the cells of the right column hold several members. In the report of an
// enrichment tool, it first moves that column from the description or the statistics to the members.
func (l *list) findMembers() {
	c := &l.columns
	if l.Options.RightColumn == "" && l.width > 2 {
		joined := detect.JoinedColumn(l.Table, l.Sample)
		if joined == detect.NoColumn {
			joined = l.namedColumnOfLists()
		}
		switch {
		case joined <= c.Right || joined == c.Left:
		case l.startsWithCategory():
			c.Left = c.Right
			c.Right = joined
		case l.describesSets(c.Right):
			c.Right = joined
		default:
			l.Notice(0, "column %d holds lists, and is not read; {right_column=%d} reads them as the members",
				joined+1, joined+1)
		}
	}
	l.separator = detect.Separator(l.Table, c.Right)
}

// namedColumnOfLists returns a later column that may hold lists under a name such as "genes", or NoColumn.
func (l *list) namedColumnOfLists() int {
	for column := l.columns.Right + 1; column < len(l.header.Cells) && l.header.Step(); column++ {
		namesMembers := detect.RoleOf(l.header.Cells[column]) == detect.VertexRole
		if namesMembers && detect.JoiningOf(l.Table, l.Sample, column).Separator != 0 {
			return column
		}
	}
	return detect.NoColumn
}

// startsWithCategory recognises the reports of DAVID and GSEApy, in which the terms follow their library.
func (l *list) startsWithCategory() bool {
	c := l.columns
	namesTerms := detect.HasPrefixFold(l.header.Cell(c.Right), "term") && detect.IsMostlyUnique(l.Sample, c.Right)
	return l.Options.LeftColumn == "" && namesTerms && !detect.IsMostlyUnique(l.Sample, c.Left)
}

// describesSets reports whether a column holds descriptions, statistics or ratios such as 5/200.
func (l *list) describesSets(column int) bool {
	isStatistic := func(text []byte) bool {
		part, whole, _ := bytes.Cut(text, []byte("/"))
		return cell.IsMissing(text) || cell.IsFraction(text) || cell.IsWhole(part) && cell.IsWhole(whole)
	}
	return detect.NamesDescription(l.header.Cell(column)) || l.Sample.AllIn(column, isStatistic)
}

// readJoinedRows is readRows for a right column whose cells hold several members.
func (l *list) readJoinedRows() (rows int) {
	c := l.columns
	filtering := l.filtersByWeight()
	for r := range l.All {
		if l.header.Cells != nil && detect.IsRepeat(r, l.header) {
			l.Count("a repeat of the header is ignored")
			continue
		}
		if c.Network != detect.NoColumn {
			l.out.EnterNetwork(r.Cell(c.Network))
		}
		if len(r.Cells) > l.width {
			l.checkWidth(r, l.width)
		}
		rows++
		l.NotePlaceholder(r.Cell(c.Left))
		left := l.out.First(r.Cell(c.Left))
		passes := !filtering || l.Passes(r.Cell(c.Weight))
		for member := range cell.Members(r.Cell(c.Right), l.separator) {
			if !l.Budget.Step() {
				return rows
			}
			if l.SkipsPlaceholder(member) {
				continue
			}
			right := l.out.Second(member)
			if passes {
				l.out.Link(left, right)
			}
		}
	}
	return rows
}
