package network

import (
	"bytes"
	"cmp"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

const (
	// mitabColumns is the number that version 2.5 has. Later versions add more.
	mitabColumns    = 15
	mitabConfidence = 14
	mitabNegative   = 35
)

var mitabRecordStart = cell.Pattern(`^[\w./-]+:[^\t]+\t([\w./-]+:[^\t]+|-)\t`)

// IsMITAB recognises MITAB's usual headers, or a first line that starts with two identifiers.
func IsMITAB(head detect.Head) bool {
	for _, header := range []string{"#ID(s) interactor A", "ID(s) interactor A", "#ID Interactor A"} {
		if head.StartsWith(header) {
			return true
		}
	}
	first := head.Line(0)
	columns := bytes.Count(first, []byte("\t")) + 1
	return columns >= mitabColumns && mitabRecordStart().Match(first)
}

// ReadMITAB reads PSI-MITAB 2.5 to 2.8 as an undirected network.
func ReadMITAB(f *scan.File, out *build.Sink) {
	out.Begin(build.Network)
	out.Undirected = true
	for f.NextContent() {
		r := f.SplitTabs(f.Text)
		switch {
		case len(r.Cells) < mitabColumns:
			f.Fail("a MITAB line has at least %d fields separated by tabs, and this one has %d",
				mitabColumns, len(r.Cells))
		case isMITABHeader(r):
			// The columns have fixed places, so their names are not needed.
		case bytes.EqualFold(r.Cell(mitabNegative), []byte("true")):
			f.Count("a negative interaction gives no edge")
		case cell.IsMissing(r.Cells[0]), cell.IsMissing(r.Cells[1]):
			f.Count("an interaction with one participant gives no edge")
		case !f.HasThreshold() || f.Passes(confidence(r.Cells[mitabConfidence], f.Options.WeightColumn)):
			link(out, firstIdentifier(r.Cells[0]), firstIdentifier(r.Cells[1]))
		}
	}
}

func isMITABHeader(r scan.Row) bool {
	return bytes.HasPrefix(r.Cells[0], []byte("ID")) && bytes.HasSuffix(r.Cells[0], []byte("nteractor A"))
}

// firstIdentifier returns "P04637" of a list such as "uniprotkb:P04637|intact:EBI-366083".
func firstIdentifier(identifiers []byte) []byte {
	first, _, _ := bytes.Cut(identifiers, []byte("|"))
	if _, id, hasDatabase := bytes.Cut(first, []byte(":")); hasDatabase {
		first = id
	}
	return bytes.Trim(first, `"`)
}

// confidence picks a score from a list such as "author score:high|intact-miscore:0.56": the one
// named, or else the MI score, or else the first that is a number.
func confidence(scores []byte, name string) []byte {
	wanted := cmp.Or(name, "intact-miscore")
	var firstNumber []byte
	for score := range bytes.SplitSeq(scores, []byte("|")) {
		kind, value, _ := bytes.Cut(score, []byte(":"))
		value, _, _ = bytes.Cut(value, []byte("("))
		if string(kind) == wanted {
			return value
		}
		if name == "" && firstNumber == nil && cell.IsNumber(value) {
			firstNumber = value
		}
	}
	return firstNumber
}
