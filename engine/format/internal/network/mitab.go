package network

import (
	"bytes"
	"iter"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

const (
	// mitabColumns is the number that version 2.5 has. Later versions add more.
	mitabColumns    = 15
	mitabConfidence = 14
	mitabNegative   = 35
)

var mitabRecordStart = cell.Pattern(`^([^\t:]+:[^\t]+|-)\t([^\t:]+:[^\t]+|-)\t`)

// IsMITAB recognises MITAB's usual headers, or a first line that starts with two identifiers.
func IsMITAB(head detect.Head) bool {
	first := head.Line(0)
	if isMITABHeader(first) || isMITABWithCommas(first) {
		return true
	}
	columns := bytes.Count(first, []byte("\t")) + 1
	return columns >= mitabColumns && mitabRecordStart().Match(first)
}

var mitabCSVStart = cell.Pattern(`^[^,:]+:[^,]+,[^,:]+:[^,]+,.*psi-mi:`)

// isMITABWithCommas recognises the first line of a file that was saved as CSV.
func isMITABWithCommas(line []byte) bool {
	if bytes.ContainsRune(line, '\t') || bytes.Count(line, []byte(",")) < mitabColumns-1 {
		return false
	}
	return isMITABHeader(line) || mitabCSVStart().Match(line)
}

// mitabRows yields the rows. With tabs they have no quoting.
func mitabRows(f *scan.File) iter.Seq[scan.Row] {
	hasCommas := isMITABWithCommas(detect.HeadOf(f).Line(0))
	f.ReleasePreviews()
	if hasCommas {
		t := f.TextTable(',')
		t.TakeSample()
		return t.All
	}
	return func(yield func(scan.Row) bool) {
		for f.NextContent() {
			if !yield(f.SplitTabs(f.Text)) {
				return
			}
		}
	}
}

// ReadMITAB reads PSI-MITAB 2.5 to 2.8 as an undirected network.
func ReadMITAB(f *scan.File, out *build.Sink) {
	out.Begin(build.Network)
	out.Undirected = true
	scores := newConfidence(f)
	for r := range mitabRows(f) {
		switch {
		case len(r.Cells) < mitabColumns:
			f.Fail("a MITAB line has at least %d fields separated by tabs, and this one has %d",
				mitabColumns, len(r.Cells))
		case isMITABHeader(r.Cells[0]):
			// The columns have fixed places, so their names are not needed.
		case bytes.EqualFold(r.Cell(mitabNegative), []byte("true")):
			f.Count("a negative interaction gives no edge")
		case cell.IsMissing(r.Cells[0]), cell.IsMissing(r.Cells[1]):
			f.Count("an interaction with one participant gives no edge")
		case !f.HasThreshold() || f.Passes(scores.pick(r.Cells[mitabConfidence])):
			link(out, firstIdentifier(r.Cells[0]), firstIdentifier(r.Cells[1]))
		}
	}
}

// isMITABHeader knows the first column's name at IntAct, BioGRID, DIP and iRefIndex.
func isMITABHeader(line []byte) bool {
	line = bytes.TrimLeft(line, `"# `)
	for _, name := range []string{"ID(s) interactor A", "ID interactor A", "uidA"} {
		if detect.HasPrefixFold(line, name) {
			return true
		}
	}
	return false
}

// firstIdentifier returns "P04637" of a list such as "uniprotkb:P04637|intact:EBI-366083".
func firstIdentifier(identifiers []byte) []byte {
	first, _, _ := bytes.Cut(identifiers, []byte("|"))
	if _, id, hasDatabase := bytes.Cut(first, []byte(":")); hasDatabase {
		first = id
	}
	return bytes.Trim(first, `"`)
}

// miScore is the score that IntAct and its partners give to every interaction.
const miScore = "intact-miscore"

// confidence picks scores of one kind, since each kind has its own scale: the kind that the caller
// names, or else the MI score, or else the first that has a number.
type confidence struct {
	file    *scan.File
	kind    string
	guessed bool
}

func newConfidence(f *scan.File) *confidence {
	c := &confidence{file: f, kind: f.Options.WeightColumn}
	if c.kind == "" && bytes.Contains(f.Buffered(), []byte(miScore+":")) {
		c.kind = miScore
	}
	return c
}

// pick returns the value in a list such as "author score:high|intact-miscore:0.56", or nil.
func (c *confidence) pick(list []byte) []byte {
	var picked []byte
	for kind, value := range scoresIn(list) {
		if c.kind == "" && cell.IsNumber(value) {
			c.kind = string(kind)
			c.guessed = true
			c.file.Notice(c.file.Line, "%s is taken as the weight; {weight_column} overrules that", cell.Quote(kind))
		}
		if c.guessed && string(kind) == miScore && c.kind != miScore {
			c.file.Count("an MI score is not used as the weight; {weight_column=intact-miscore} chooses it")
		}
		if picked == nil && bytes.EqualFold(kind, []byte(c.kind)) {
			picked = value
		}
	}
	return picked
}

// scoresIn yields each score's kind and value. A bare number has the kind "score".
func scoresIn(list []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(kind, value []byte) bool) {
		for score := range bytes.SplitSeq(list, []byte("|")) {
			kind, value, hasKind := bytes.Cut(score, []byte(":"))
			if !hasKind {
				value = score
				kind = []byte("score")
			}
			value, _, _ = bytes.Cut(value, []byte("("))
			if !yield(bytes.Trim(kind, `"`), bytes.Trim(value, `" `)) {
				return
			}
		}
	}
}
