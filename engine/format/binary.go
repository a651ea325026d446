package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// parseBinary reads the table that a binary file holds. The format, if known, is that of the table.
func parseBinary(f *scan.File, out *build.Sink, binary, format *spec) {
	t := binary.openTable(f)
	if t == nil {
		return
	}
	switch {
	case format == nil, format.openTable != nil:
		parseTable(t, out, nil)
	case format.readTable == nil:
		// A format that is read by lines has no meaning for a table.
		parseTable(t, out, specOf(Edges))
	default:
		parseTable(t, out, format)
	}
}
