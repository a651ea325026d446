package sets

import (
	"bytes"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// Three readings have a list a row, and differ in what precedes the members: a name and a description
// (GMT), a name (sets), or nothing (baskets). A column holds members if its labels recur among those
// of the later columns.

// WeighGMT returns the evidence that each row is a name, a description and members.
func WeighGMT(s detect.Sample) detect.Evidence {
	p := s.Profile()
	e := rowReading(p, "{format=gmt}", gmtFirstMember)
	switch {
	case s.Hinted && fitsGMT(s):
		e.Strength = detect.Extension
	case p.Rows.Widest() <= gmtFirstMember:
	case s.Rows.AllIn(gmtDescription, isDescription):
		e.Strength = detect.SetLikeRows
		mayBeEdges := s.Kind == build.Collection || detect.NamedHeader(s.Sample) >= 0
		if p.Ragged && hasNames(p) && !mayBeEdges {
			e.Strength = detect.Vocabulary
		}
	case p.Second.RecursInRest():
	case p.MembersMove && (hasDescriptions(p) || isWrittenAsGMT(s)):
		e.Strength = detect.SetLikeRows
	case mayHoldLists(p) && hasNames(p):
		e.Strength = detect.UnevenRows
	}
	return e
}

// isWrittenAsGMT reports whether a table has tabs and no header, as the format demands.
func isWrittenAsGMT(s detect.Sample) bool { return s.Delimiter == '\t' && !s.Profile().HasListHeader }

// WeighSets returns the evidence that each row is a name and members.
func WeighSets(s detect.Sample) detect.Evidence {
	p := s.Profile()
	e := rowReading(p, "{format=sets}", 1)
	mayBeSets := mayHoldLists(p) || scan.Extension(s.Name) == ".gmt" && p.Rest.Cells > 0
	if !mayBeSets || !hasNames(p) || hasDescriptions(p) {
		return e
	}
	e.Strength = detect.UnevenRows
	e.Arguable = true
	if secondHoldsMembers(s) && firstHoldsNames(p) {
		e.Strength = detect.MingledCells
	}
	return e
}

// WeighBaskets returns the evidence that each row is members alone.
func WeighBaskets(s detect.Sample) detect.Evidence {
	p := s.Profile()
	e := rowReading(p, "{format=baskets}", 0)
	if !mayHoldLists(p) || hasDescriptions(p) || startsWithNames(p) {
		return e
	}
	mingles := p.First.RecursElsewhere() && p.Second.RecursElsewhere() && p.Rest.InOtherPart > 0
	switch {
	case hasNames(p):
		e.Strength = detect.UnevenRows
		e.Arguable = true
	case mingles && p.Ragged && !mayBeWeightedEdges(p.Rows):
		e.Strength = detect.MingledCells
	case mingles, p.Ragged && p.MembersMove:
		e.Strength = detect.UnevenRows
		e.Arguable = true
	}
	return e
}

// rowReading is the evidence before any clue.
func rowReading(p *detect.Profile, name option.Text, firstMember int) detect.Evidence {
	var e detect.Evidence
	e.Reading = detect.Reading{Option: name, Edges: detect.RowEdges(p.Rows, firstMember, math.MaxInt)}
	if p.Rows.Widest() > gmtFirstMember {
		e.Strength = detect.AnyTable
	}
	return e
}

// mayHoldLists reports whether the columns from the third on may be members, and not attributes.
func mayHoldLists(p *detect.Profile) bool {
	if p.Rest.Cells == 0 || p.RowsRepeatLabels {
		return false
	}
	isRaggedList := p.Ragged && !p.Rows.Any(cell.IsFraction)
	return p.MembersMove || isRaggedList || p.Second.RecursInRest() && p.First.RecursInRest()
}

// mayBeWeightedEdges recognises pairs of numbered vertices, some with a whole weight or a time.
func mayBeWeightedEdges(rows scan.Rows) bool {
	return rows.Widest() <= widestEdge && len(rows.WithSeveralCells()) == len(rows) && rows.AllFrom(2, cell.IsWhole)
}

// hasNames reports whether the first column could name the rows.
func hasNames(p *detect.Profile) bool { return detect.IsMostlyUnique(p.Rows, 0) }

func startsWithNames(p *detect.Profile) bool { return hasNames(p) && firstHoldsNames(p) }

// firstHoldsNames reports whether a first column without repeats can hardly be members.
func firstHoldsNames(p *detect.Profile) bool {
	switch {
	case countsUp(p.Rows):
		return true
	case p.First.RecursElsewhere():
		return false
	default:
		return p.First.IsUnlikeRest() || p.First.Cells == 0 || wouldRecur(p, p.First)
	}
}

// wouldRecur reports whether several labels of a part would be in other rows, if they were members.
func wouldRecur(p *detect.Profile, part detect.Part) bool {
	const several = 4
	return p.Rest.Recurring > 0 && part.Cells*p.Rest.Recurring >= several*p.Rest.Cells
}

// countsUp recognises ids such as T1, T2, T3.
func countsUp(rows scan.Rows) bool {
	stem, start, _ := detect.SplitNumber(rows[0].Cell(0))
	for i, r := range rows {
		other, number, ok := detect.SplitNumber(r.Cell(0))
		if !ok || number != start+i || !bytes.Equal(other, stem) {
			return false
		}
	}
	return len(rows) > 2
}

func secondHoldsMembers(s detect.Sample) bool {
	p := s.Profile()
	if mayBeWeightedEdges(p.Rows) && !countsUp(p.Rows) {
		return false
	}
	return p.Second.RecursInRest() && (p.Ragged || p.MembersMove)
}

// hasDescriptions reports whether the second column is of another sort than the members after it.
func hasDescriptions(p *detect.Profile) bool {
	if p.Second.RecursInRest() {
		return false
	}
	repeatsName := !slices.ContainsFunc(p.Rows, func(r scan.Row) bool { return !bytes.Equal(r.Cell(0), r.Cell(1)) })
	isConstant := len(p.Rows) > 3 && p.Rows.Distinct(gmtDescription) == 1
	isOftenEmpty := 2*p.Second.Cells < len(p.Rows.WithSeveralCells())
	saysNothing := repeatsName || isConstant || isOftenEmpty
	return saysNothing || p.Second.IsUnlikeRest() || p.Rows.AllIn(gmtDescription, isDescription)
}

func isDescription(text []byte) bool {
	return cell.IsMissing(text) || bytes.HasPrefix(text, []byte("http"))
}

// fitsGMT rules out the edge lists that are misnamed as GMT.
func fitsGMT(s detect.Sample) bool {
	hasMembers := s.Rows.Widest() > gmtFirstMember
	isEdgeList := detect.NamedHeader(s.Sample) >= 0 && s.Rows.AreEven() && !s.Rows.AllIn(gmtDescription, isDescription)
	return hasMembers && s.Delimiter != ' ' && !isEdgeList
}
