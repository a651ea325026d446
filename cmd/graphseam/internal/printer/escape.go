package printer

import (
	"fmt"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/internal/cell"
)

// Escape makes a label safe in the printer's style. Cells take labels that are escaped already, so
// that this is paid once for each vertex, and not for each result.
func (p *Printer) Escape(label string) string {
	switch p.style {
	case JSONL:
		return escapeJSON(label)
	case TSV:
		return escapeTSV(label)
	case Table:
		return terminal.Printable(label)
	default:
		return label
	}
}

// EscapeAll escapes labels in place, and returns them.
func (p *Printer) EscapeAll(labels []string) []string {
	for i, label := range labels {
		labels[i] = p.Escape(label)
	}
	return labels
}

// escapeJSON returns the inside of a JSON string.
func escapeJSON(label string) string {
	if !strings.ContainsFunc(label, needsJSONEscape) {
		return label
	}
	var text strings.Builder
	for _, r := range label {
		switch {
		case r < ' ':
			fmt.Fprintf(&text, `\u%04x`, r)
		case needsJSONEscape(r):
			text.WriteByte('\\')
			text.WriteRune(r)
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func needsJSONEscape(r rune) bool {
	return r < ' ' || r == '"' || r == '\\'
}

var tsvEscapes = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`, ",", `\,`)

// escapeTSV escapes the separators of cells and lists, and keeps a spreadsheet from running the label.
func escapeTSV(label string) string {
	// These tables have no quoting, so a leading quote needs the guard too.
	const strict = true
	return cell.GuardFormula(tsvEscapes.Replace(label), strict)
}
