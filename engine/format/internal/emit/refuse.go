package emit

import (
	"fmt"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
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
	return fmt.Errorf("%s cannot hold the label %s; json can", w.format, cell.Quote(label))
}

// NeedsQuotes reports whether a label cannot stand bare between tabs.
func NeedsQuotes(label string) bool {
	return strings.HasPrefix(label, `"`) || strings.ContainsAny(label, "\t\r\n")
}

// StartsComment reports whether a line that started with the label would be a comment.
func StartsComment(label string) bool {
	return strings.HasPrefix(label, "#") || strings.HasPrefix(label, "%")
}

// IsPadded reports whether a label starts or ends with white space, which readers trim.
func IsPadded(label string) bool { return strings.TrimSpace(label) != label }
