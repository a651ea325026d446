package emit

import (
	"fmt"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/graph"
)

// RefuseLabels refuses the first label that would not read back as it is.
func (w *Writer) RefuseLabels(isLost func(string) bool, sides ...graph.Labels) error {
	for _, labels := range sides {
		for _, label := range All(labels) {
			if isLost(label) {
				return w.Refusal(label)
			}
		}
	}
	return nil
}

// Refusal is the error for a label that the format cannot hold.
func (w *Writer) Refusal(label string) error {
	return fmt.Errorf("%s cannot hold the label %s; rename it, or choose another format", w.format, cell.Quote(label))
}

// IsPadded reports whether a label starts or ends with white space, which readers trim.
func IsPadded(label string) bool { return strings.TrimSpace(label) != label }
