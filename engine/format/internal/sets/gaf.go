package sets

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// The columns of GAF, counted from 0. Version 1.0 has 15, and later ones 17, of which the last may be empty.
const (
	gafID        = 1
	gafSymbol    = 2
	gafQualifier = 3
	gafTerm      = 4
	gafAspect    = 8
	gafLeast     = 15
	gafMost      = 17
)

// IsGAF recognises the version line, or an annotation in a file that has lost its header.
func IsGAF(head detect.Head) bool {
	for _, line := range head.Lines {
		if line[0] != '!' {
			break
		}
		if detect.HasPrefixFold(cell.Trim(line[1:]), "gaf-version") {
			return true
		}
	}
	first, _ := head.AfterComments('!')
	cells := bytes.SplitN(first, []byte("\t"), gafMost+1)
	if len(cells) < gafLeast || len(cells) > gafMost {
		return false
	}
	return bytes.HasPrefix(cells[gafTerm], []byte("GO:")) && len(cells[gafAspect]) == 1
}

// ReadGAF reads Gene Ontology annotations, as a set of gene symbols for each term.
func ReadGAF(f *scan.File, out *build.Sink) {
	out.Begin(build.Bipartite)
	f.NoteUnweighted()
	left := gafColumn(f, f.Options.LeftColumn, gafTerm)
	right := gafColumn(f, f.Options.RightColumn, gafSymbol)
	negated := 0
	for f.NextContent() {
		// A spreadsheet puts quotes around a comment that has a comma.
		if bytes.HasPrefix(bytes.TrimLeft(f.Text, "\" \t"), []byte("!")) {
			continue
		}
		r := f.SplitTabs(f.Text)
		switch {
		case len(r.Cells) <= gafAspect || !bytes.Contains(r.Cells[gafTerm], []byte(":")):
			f.Fail("expected 15 or 17 fields with tabs between them, and a term such as GO:0006281 in the fifth")
		case isNegatedInGAF(r.Cells[gafQualifier]):
			negated++
		default:
			term := out.First(gafLabel(f, r, left))
			gene := out.Second(gafLabel(f, r, right))
			out.Link(term, gene)
		}
	}
	if negated > 0 {
		f.Remark("NOT annotations left out: %d", negated)
	}
}

func gafColumn(f *scan.File, chosen string, usual int) int {
	if chosen == "" {
		return usual
	}
	number, ok := cell.ParseWhole([]byte(chosen))
	if !ok || number < 1 || number > gafMost {
		f.Fail("GAF has no column %s; {left_column} and {right_column} take a number from 1 to 17", cell.Quote(chosen))
	}
	return number - 1
}

func gafLabel(f *scan.File, r scan.Row, column int) []byte {
	if column == gafSymbol && len(r.Cell(column)) == 0 {
		f.Count("a gene without a symbol is labelled by its id")
		return r.Cell(gafID)
	}
	return r.Cell(column)
}

func isNegatedInGAF(qualifiers []byte) bool {
	for qualifier := range bytes.SplitSeq(qualifiers, []byte("|")) {
		if bytes.EqualFold(bytes.Trim(qualifier, `" `), []byte("NOT")) {
			return true
		}
	}
	return false
}
