package format

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// headerless lists the formats in which a line of column names would be taken for data.
var headerless = []Format{FIMI, GMT, SIF, BED, GAF, MITAB}

// parseBinary reads the table in a binary file as the text that it would be saved as. The format, if
// known, is that of the table.
func parseBinary(f *scan.File, out *build.Sink, binary, format *spec) {
	if format != nil && format.openTable != nil {
		format = nil
	}
	if binary.name == Parquet && format != nil && slices.Contains(headerless, format.name) {
		f.Options.Header = new(false)
	}
	f.Options.FormatStated = format != nil
	binary.openTable(f)
	for f.Line < f.Options.SkipLines {
		if !f.Next() {
			break
		}
	}
	if f.Err() != nil {
		return
	}
	parseText(f, out, format)
	f.Format = cmp.Or(f.Format, "a table") + " in " + string(binary.name)
}
