package edgelist

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// Weigh returns the evidence that a table is an edge list.
func Weigh(s detect.Sample) detect.Evidence {
	return detect.Evidence{
		Strength: strengthOf(s),
		Reading:  detect.Reading{Option: "{format=edges}", Edges: detect.RowEdges(s.Rows, 1, 2)},
	}
}

func strengthOf(s detect.Sample) detect.Strength {
	switch {
	case s.Counts != nil, s.Options.ChoosesBothEnds(), s.Options.NetworkColumn != "", hasWrittenHeader(s.Rows):
		return detect.Stated
	case s.Rows.Widest() == 2, namesItsEnds(s), hasColumnOfLists(s):
		return detect.EdgeColumns
	case s.Kind == build.Collection:
		return detect.KindNeeded
	case hasManyLengths(s.Rows) && detect.IsMostlyUnique(s.Rows, 0):
		return detect.AnyTable
	case s.Delimiter == ' ', !s.Rows.IsUnique(0):
		return detect.EdgeLikeRows
	case s.Rows.AreEven(), s.Rows.Widest() <= widestEdge:
		return detect.SteadyColumns
	default:
		return detect.AnyTable
	}
}

// hasWrittenHeader recognises the tables that Write makes, whatever their labels look like.
func hasWrittenHeader(rows scan.Rows) bool {
	header := string(bytes.Join(rows[0].Cells, []byte(" ")))
	isWritten := slices.Contains([]string{"left right", "source target", "network source target"}, header)
	return isWritten && rows.Widest() == len(rows[0].Cells)
}

// widestEdge is the most cells that a row has as a rule: two ends, a weight and a time.
const widestEdge = 4

// namesItsEnds passes over a header such as "set, genes" or "item1, item2, item3" above lists.
func namesItsEnds(s detect.Sample) bool {
	p := s.Profile()
	headsLists := p.HasListHeader && p.Ragged && (p.MembersMove || p.Second.RecursInRest() || hasManyLengths(p.Rows))
	return detect.NamedHeader(s.Sample) >= 0 && !headsLists
}

// hasColumnOfLists recognises the reports of enrichment tools.
func hasColumnOfLists(s detect.Sample) bool {
	return !s.Profile().Ragged && detect.JoinedColumn(s.Table, s.Rows.Body()) != detect.NoColumn
}

// hasManyLengths reports whether rows vary more than a few optional columns would explain.
func hasManyLengths(rows scan.Rows) bool {
	_, alike := rows.CommonWidth()
	return rows.Widest() > widestEdge && 2*alike <= len(rows) && !rows.Any(cell.IsEmpty) && !rows.Any(cell.IsFraction)
}
