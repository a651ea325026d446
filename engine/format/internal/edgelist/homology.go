package edgelist

import (
	"cmp"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// ReadHomology reads a table of labels and their reference ids.
func ReadHomology(t *scan.Table, out *build.Sink) {
	header := detect.TakeHeader(t)
	label := detect.ChosenColumn(t, header, t.Options.LeftColumn, "{left_column}")
	if label == detect.NoColumn {
		label = 0
	}
	reference := detect.ChosenColumn(t, header, cmp.Or(t.Options.RightColumn, "2"), "{right_column}")
	for r := range t.All {
		out.AddHomologue(r.Cell(label), r.Cell(reference))
	}
}
