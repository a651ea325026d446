package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// oldExcelMagic starts an .xls file, and also an .xlsx file that has a password.
const oldExcelMagic = "\xd0\xcf\x11\xe0"

// parse reads a file in the stated format, or else in the one that it detects. From here on a nil
// format is one that is not known yet.
func parse(f *scan.File, out *build.Sink, stated Format) {
	var format *spec
	if stated != "" {
		format = specOf(stated)
	}
	skipLines(f)
	if f.Err() != nil {
		return
	}
	if binary := detectByMagic(f); binary != nil {
		parseBinary(f, out, binary, format)
		return
	}
	switch {
	case format != nil && format.openTable != nil:
		parseBinary(f, out, format, nil)
	case f.StartsWith(oldExcelMagic):
		f.Fail("this is an old or encrypted Excel file; save it as .xlsx without a password")
	default:
		parseText(f, out, format)
	}
}

// skipLines leaves a binary file alone, because its reader skips rows itself.
func skipLines(f *scan.File) {
	for f.Line < f.Options.SkipLines && detectByMagic(f) == nil {
		if !f.Next() {
			return
		}
	}
}

func parseText(f *scan.File, out *build.Sink, format *spec) {
	if format == nil && !f.Options.Homology {
		format = detectByHead(f)
		f.ReleasePreviews()
	}
	if format != nil && format.readFile != nil && !needsCells(f, format) {
		f.Format = string(format.name)
		format.readFile(f, out)
		return
	}
	if parseNamedLists(f, out, format) {
		return
	}
	counts := detect.TakeCountLine(f, countLineOf(format))
	f.ReleasePreviews()
	delimiter := delimiterOf(f, format)
	f.ReleasePreviews()
	isOpen := format == nil && !f.Options.Homology
	if isOpen && counts == nil {
		found := detectByRows(f, delimiter, out.Kind())
		f.ReleasePreviews()
		if found != nil {
			f.Format = string(found.name)
			found.readFile(f, out)
			return
		}
	}
	t := f.TextTable(delimiter)
	t.Counts = counts
	parseTable(t, out, format)
}

// needsCells reports whether the caller's options call for the table of a format that can also be read by lines.
func needsCells(f *scan.File, format *spec) bool {
	o := &f.Options
	hasDelimiter := o.Delimiter != 0 && o.Delimiter != ' '
	return format.name == FIMI && (hasDelimiter || o.IgnoreColumns != "")
}

// parseNamedLists reads lines such as "name: a b c", and reports false if the file has other lines.
func parseNamedLists(f *scan.File, out *build.Sink, format *spec) bool {
	isOpen := format == nil && !f.Options.ChoosesColumns() && !specOf(GMT).isHintedBy(f)
	if f.Options.Homology || !isOpen && format != specOf(Sets) {
		return false
	}
	delimiter, found := detect.NamedLists(f)
	f.ReleasePreviews()
	if found {
		parseTable(f.NamedTable(delimiter), out, specOf(Sets))
	}
	return found
}

func countLineOf(format *spec) detect.CountLine {
	if format == nil {
		return detect.EdgeCounts | detect.MatrixSize
	}
	return format.countLine
}

func delimiterOf(f *scan.File, format *spec) byte {
	delimiter := detect.Delimiter(f)
	guessedSpaces := delimiter == ' ' && f.Options.Delimiter == 0
	if guessedSpaces && format != nil && format.spacesInLabels {
		return '\t'
	}
	return delimiter
}

// parseTable reads rows, from a text or from a binary file.
func parseTable(t *scan.Table, out *build.Sink, format *spec) {
	t.TakeSample()
	detect.IgnoreColumns(t)
	t.DropMargin()
	if t.Err() != nil {
		return
	}
	if t.Options.Homology {
		edgelist.ReadHomology(t, out)
		return
	}
	needsRows := format == nil || !format.readsNoRows
	if needsRows && len(t.Sample) == 0 {
		out.Begin(build.Bipartite)
		t.Notice(0, "the file has no rows")
		return
	}
	if format == nil {
		format = detectByEvidence(t, out.Kind())
	}
	if format != nil && t.Err() == nil {
		t.Format = string(format.name)
		format.readTable(t, out)
	}
}
