package main

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// jsonText returns the inside of a JSON string.
func jsonText(label string) string {
	if !strings.ContainsFunc(label, func(r rune) bool { return r < ' ' || r == '"' || r == '\\' }) {
		return label
	}
	var text strings.Builder
	for _, r := range label {
		switch {
		case r < ' ':
			fmt.Fprintf(&text, `\u%04x`, r)
		case r == '"' || r == '\\':
			text.WriteByte('\\')
			fallthrough
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

var tsvEscapes = strings.NewReplacer(`\`, `\\`, "\t", `\t`, "\n", `\n`, "\r", `\r`, ",", `\,`)

// tsvText escapes the separators of cells and lists. An apostrophe keeps a spreadsheet from reading
// the label as a formula, or as the start of a quoted cell.
func tsvText(label string) string {
	label = tsvEscapes.Replace(label)
	if label != "" && strings.ContainsRune(`=+-@"'`, rune(label[0])) && (label[0] != '-' || strings.Trim(label[1:], "0123456789.") != "") {
		return "'" + label
	}
	return label
}

// printable replaces the control characters, with which a label could command a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return utf8.RuneError
		}
		return r
	}, text)
}

func sizeName[N int | uint32](left, right N) string { return fmt.Sprintf("K%d,%d", left, right) }

// grouped writes a number with commas between its thousands.
func grouped(n uint64) string {
	digits := strconv.FormatUint(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func counted(n uint64, noun string) string {
	switch {
	case n == 1:
	case noun == "leaf":
		noun = "leaves"
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	default:
		noun += "s"
	}
	return grouped(n) + " " + noun
}
