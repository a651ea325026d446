package matrix

import (
	"bytes"
	"math"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// widestEdge is the most cells that an edge list's row has as a rule. Wider rows of numbers are a matrix.
const widestEdge = 4

// Weigh returns the evidence that a table is a matrix.
func Weigh(s detect.Sample) detect.Evidence {
	others := columnsBesideFlags(s)
	switch {
	case s.Counts != nil && len(s.Counts.Cells) == 2:
		return detect.Evidence{Strength: detect.StatedSize}
	case s.Hinted && isMatrix(s):
		return detect.Evidence{Strength: detect.Extension}
	case len(others) > 0:
		return weighFlagsBesideOthers(s, others)
	case isOneHot(s), isSavedArray(s.Rows), isMatrix(s):
		return detect.Evidence{Strength: detect.MatrixCells}
	default:
		return detect.Evidence{}
	}
}

func isMatrix(s detect.Sample) bool {
	if len(s.Rows) < 2 {
		return false
	}
	header := s.Rows[0]
	body := s.Rows[1:]
	width := body.Widest()
	mayBeCollection := s.Kind == build.Collection && width <= widestEdge
	isColumnOfFlags := len(header.Cell(0)) == 0 && body.AllFrom(1, cell.IsFlag)
	isPlainEdgeList := width < 3 && len(header.Cells) == width && !isColumnOfFlags
	switch {
	case mayBeCollection, isPlainEdgeList, !holdsMostlyValues(body):
		return false
	case body.AllFrom(1, cell.IsFlag):
		return isMatrixOfFlags(s.Rows)
	case listsNumberedMembers(s):
		return false
	default:
		return isMatrixOfScores(s.Rows)
	}
}

// isMatrixOfFlags judges rows that hold only flags below the first row and after the first column.
func isMatrixOfFlags(rows scan.Rows) bool {
	top := rows[:1]
	body := rows[1:]
	switch {
	case top.AllFrom(1, cell.IsFlag):
		// There is no header, so the first column is labels, or is flags as well.
		return rows.IsUnique(0) || rows.AllIn(0, cell.IsFlag)
	case !body.IsUnique(0) && body.Widest() <= widestEdge:
		return false
	case lacksCornerLabel(rows):
		return true
	case top.AllFrom(1, cell.IsNumber):
		return body.Widest() > 3
	default:
		return true
	}
}

// isMatrixOfScores judges rows that hold other numbers than flags.
func isMatrixOfScores(rows scan.Rows) bool {
	top := rows[:1]
	body := rows[1:]
	if detect.NamesEnds(rows[0]) || !body.IsUnique(0) {
		return false
	}
	if lacksCornerLabel(rows) {
		return true
	}
	wide := body.Widest() > widestEdge
	// Whole numbers in the second column may be the targets of edges.
	hasFractions := !body.AllIn(1, cell.IsWhole)
	if top.AllFrom(1, cell.IsNumber) {
		return wide && hasFractions
	}
	return wide || hasFractions
}

// lacksCornerLabel reports whether the header's first cell is empty or, as in R's files, left out.
func lacksCornerLabel(rows scan.Rows) bool {
	header := rows[0]
	if len(header.Cell(0)) == 0 {
		return true
	}
	isShort := len(header.Cells) == rows[1:].Widest()-1
	return isShort && !rows.AllFrom(0, cell.IsNumber)
}

// holdsMostlyValues lets a stray cell pass, so that the reader can name it.
func holdsMostlyValues(rows scan.Rows) bool {
	straysIn := map[int]int{}
	for _, r := range rows {
		for column := 1; column < len(r.Cells) && r.Step(); column++ {
			if isValue(r.Cells[column]) {
				continue
			}
			straysIn[column]++
			if 3*straysIn[column] > len(rows) {
				return false
			}
		}
	}
	return len(straysIn) <= 1+rows.Widest()/10
}

// listsNumberedMembers recognises sets or baskets of ids, whose rows differ in length and repeat no number.
func listsNumberedMembers(s detect.Sample) bool {
	p := s.Profile()
	hasEmptyCorner := len(s.Rows[0].Cell(0)) == 0 && !p.HasListHeader
	areLists := p.Ragged && !p.RowsRepeatLabels
	if s.HasThreshold() || hasEmptyCorner || !areLists {
		return false
	}
	return !p.Rows.Any(cell.IsFraction) && p.Rows.Widest() > widestEdge
}

// isOneHot recognises a table of nothing but flags, under names or as numpy writes it.
func isOneHot(s detect.Sample) bool {
	header := s.Rows[0]
	body := s.Rows[1:]
	isTable := len(body) > 0 && len(header.Cells) > 1
	if !isTable || s.Kind == build.Collection || !body.AllFrom(0, cell.IsFlag) {
		return false
	}
	// These few labels could also be the vertices of a tiny graph.
	mayBeLabel := func(text []byte) bool { return len(text) <= 1 }
	if !body.AllFrom(0, mayBeLabel) {
		return true
	}
	mayNameEnds := detect.NamesEnds(header) && len(header.Cells) <= 3 && len(body) <= widestEdge
	hasNames := !s.Rows[:1].AllFrom(0, cell.IsFlag) && !mayNameEnds
	return hasNames && (len(header.Cells) > 2 || len(body) > widestEdge)
}

// isSavedArray recognises measurements as numpy's savetxt writes them. Its edge lists start with whole values.
func isSavedArray(rows scan.Rows) bool {
	hasExponent := func(text []byte) bool { return bytes.IndexByte(text, 'e') > 0 && cell.IsNumber(text) }
	hasWholeValue := func(text []byte) bool {
		value, _, _ := cell.ParseNumber(text, 0)
		return value == math.Trunc(value)
	}
	return rows.Widest() > 1 && rows.AllFrom(0, hasExponent) && !rows.AllBetween(0, 2, hasWholeValue)
}
