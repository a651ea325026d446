package emit

import (
	"fmt"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/graph"
)

// CheckFirstCells refuses the labels that would make a comment of their line, in a format without quoting.
func (w *Writer) CheckFirstCells(labels graph.Labels) error {
	for _, label := range All(labels) {
		if strings.HasPrefix(label, "#") || strings.HasPrefix(label, "%") {
			return fmt.Errorf("%s cannot hold the label %s, which would start a comment; edges, csv and graphml can",
				w.format, cell.Quote(label))
		}
	}
	return nil
}
