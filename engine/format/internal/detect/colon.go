package detect

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// NamedLists recognises lines such as "name: a b c", and returns the delimiter between the members.
func NamedLists(f *scan.File) (delimiter byte, ok bool) {
	preview := f.Preview()
	var names scan.Rows
	var hasTab, hasComma, hasSemicolon bool
	for len(names) < scan.SampleRows && preview.NextContent() {
		name, members, found := scan.CutName(preview.Text)
		if !found || isInsideFirstCell(members) {
			return 0, false
		}
		names = append(names, scan.Row{Cells: [][]byte{name}})
		members = cell.Trim(members)
		hasTab = hasTab || bytes.Contains(members, []byte("\t"))
		hasComma = hasComma || bytes.Contains(members, []byte(","))
		hasSemicolon = hasSemicolon || bytes.Contains(members, []byte(";"))
	}
	switch {
	case len(names) == 0 || !IsMostlyUnique(names, 0):
		return 0, false
	case f.Options.Delimiter != 0:
		delimiter = f.Options.Delimiter
	case hasTab:
		delimiter = '\t'
	case hasComma:
		delimiter = ','
	case hasSemicolon:
		delimiter = ';'
	default:
		delimiter = ' '
	}
	t := f.Preview().NamedTable(delimiter)
	t.TakeSample()
	// Rows of two or three cells each may be edges whose labels have colons.
	areWords := delimiter == ' ' && t.Sample.Widest() == 3 && !t.Sample.IsNumeric(2)
	areLists := !t.Sample.AreEven() || t.Sample.Widest() > 3 || areWords
	return delimiter, f.Options.FormatStated || areLists
}

// isInsideFirstCell reports whether what follows a colon is more of the name, in a table with tabs.
func isInsideFirstCell(rest []byte) bool { return bytes.IndexByte(rest, '\t') > 0 }
