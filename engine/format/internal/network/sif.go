package network

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// The columns of a SIF line.
const (
	sifSource = iota
	sifRelation
	sifFirstTarget
)

// WeighSIF returns the evidence that a table's second column is a relation.
func WeighSIF(s detect.Sample) detect.Evidence {
	switch {
	case s.Hinted && fitsSIF(s.Rows):
		return detect.Evidence{Strength: detect.Extension}
	case s.Rows.AllIn(sifRelation, isUsualRelation):
		return detect.Evidence{Strength: detect.Vocabulary}
	case mayHaveOneRelation(s.Rows):
		first := s.Rows[0]
		doubt := option.Textf("the second column is %s throughout; "+
			"settle what it is with {format=sif} or {format=edges}", cell.Quote(first.Cell(sifRelation)))
		return detect.Evidence{Strength: detect.ConstantColumn, Line: first.Line, Doubt: doubt}
	default:
		return detect.Evidence{}
	}
}

// IsSIF recognises the texts that the usual choice of a delimiter or a header would misread.
func IsSIF(f *scan.File, s detect.Sample) bool {
	if f.Options.ChoosesBothEnds() || f.Options.NetworkColumn != "" {
		return false
	}
	if isExtendedHeader(s.Rows[0]) {
		return true
	}
	isNamedSIF := s.Hinted || scan.Extension(scan.Stem(f.Name)) == ".sif"
	if isNamedSIF {
		return fitsSIF(detect.PreviewTable(f, sifDelimiter(f, s.Delimiter)).Sample)
	}
	mayHaveCommasInLabels := s.Delimiter == ',' && f.Options.Delimiter == 0
	if !mayHaveCommasInLabels || !hasSpacedRelation(s.Rows[0]) {
		return false
	}
	rows := detect.PreviewTable(f, ' ').Sample
	return fitsSIF(rows) && rows.AllIn(sifRelation, isUsualRelation)
}

// sifDelimiter follows Cytoscape: tabs if there are any, and else spaces. The delimiter that tables
// would get stands only where it cuts out a relation, as in a file that a spreadsheet has saved.
func sifDelimiter(f *scan.File, ofTables byte) byte {
	if f.Options.Delimiter != 0 || ofTables == '\t' {
		return ofTables
	}
	byTab := detect.PreviewTable(f, '\t').Sample
	switch {
	case slices.ContainsFunc(byTab, isSpacedEdge):
		return ' '
	case bytes.ContainsRune(f.Buffered(), '\t'):
		return '\t'
	case cutsOutRelations(detect.PreviewTable(f, ofTables).Sample):
		return ofTables
	default:
		return ' '
	}
}

// isSpacedEdge recognises an edge with spaces between its parts, in a row that was cut at tabs.
func isSpacedEdge(r scan.Row) bool { return len(r.Cells) == 1 && hasSpacedRelation(r) }

func hasSpacedRelation(r scan.Row) bool {
	words := scan.FirstFields(r.Cell(0))
	return len(words.Cells) > sifFirstTarget && isUsualRelation(words.Cells[sifRelation])
}

func cutsOutRelations(rows scan.Rows) bool {
	lacksTarget := func(r scan.Row) bool { return len(r.Cells) == sifFirstTarget }
	return rows.Widest() > sifFirstTarget && !slices.ContainsFunc(rows, lacksTarget)
}

// fitsSIF rules out the edge lists that are misnamed as SIF. A relation may be a number, such as a sign.
func fitsSIF(rows scan.Rows) bool {
	if rows.Widest() <= sifFirstTarget {
		return false
	}
	body := rows.Body()
	if !body.IsNumeric(sifRelation) || !body.IsNumeric(sifFirstTarget) {
		return true
	}
	return body.AllIn(sifRelation, isSign) && body.AllIn(sifFirstTarget, cell.IsWhole)
}

func isSign(text []byte) bool { return slices.Contains([]string{"1", "+1", "-1"}, string(text)) }

func isUsualRelation(text []byte) bool {
	switch string(text) {
	case "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp",
		"interacts", "interacts with", "interacts-with", "activates", "inhibits", "binds":
		return true
	// These are Pathway Commons'.
	case "in-complex-with", "neighbor-of", "catalysis-precedes", "chemical-affects", "reacts-with",
		"used-to-produce", "consumption-controlled-by", "controls-production-of", "controls-expression-of",
		"controls-state-change-of", "controls-phosphorylation-of", "controls-transport-of",
		"controls-transport-of-chemical":
		return true
	}
	return false
}

// mayHaveOneRelation reports whether many rows have one and the same word between two labels.
func mayHaveOneRelation(rows scan.Rows) bool {
	width, _ := rows.CommonWidth()
	if len(rows) < 8 || width != 3 {
		return false
	}
	if rows.Distinct(sifRelation) > 1 || rows.IsNumeric(sifRelation) {
		return false
	}
	return !rows.Body().IsNumeric(sifFirstTarget) && rows.Distinct(sifFirstTarget) > 2
}
