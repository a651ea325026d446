package sets

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// loneFirstCell returns the only cell of the first row, if that is a word which no other row has.
func loneFirstCell(t *scan.Table) (text []byte, found bool) {
	if t.Options.Header != nil || len(t.Sample) < 2 || len(t.Sample[0].Cells) != 1 {
		return nil, false
	}
	text = t.Sample[0].Cells[0]
	recurs := t.Sample[1:].Any(func(other []byte) bool { return bytes.Equal(other, text) })
	return text, !recurs && !cell.IsNumber(text)
}

// takeTitleOfBaskets removes a first row such as "items" from the sample, and returns its line or else 0.
func takeTitleOfBaskets(t *scan.Table) int {
	text, found := loneFirstCell(t)
	if !found || detect.RoleOf(text) != detect.VertexRole {
		return 0
	}
	line := t.Sample[0].Line
	detect.DropTitles(t, 1)
	return line
}

// noteTitleAboveBaskets reports a first row that could as well be a title as a basket of one rare item.
func noteTitleAboveBaskets(t *scan.Table) {
	if text, found := loneFirstCell(t); found {
		t.Notice(t.Sample[0].Line, "%s is read as a basket, but is in none of the next rows; "+
			"if it is a title, set {header=true}", cell.Quote(text))
	}
}

func noteTitleAboveSets(t *scan.Table) {
	if text, found := loneFirstCell(t); found {
		t.Notice(t.Sample[0].Line, "%s is read as a set without members; if it is a title, set {header=true}",
			cell.Quote(text))
	}
}
