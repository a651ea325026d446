package xlsx

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// mostCharacters is Excel's limit for a cell, in units of UTF-16.
const mostCharacters = 32767

// Fits reports whether a cell can hold a text.
func Fits(text string) bool {
	return fittingBytes(text) == len(text)
}

// SplitToFit cuts a text into one or more pieces, each of which fits a cell.
func SplitToFit(text string) []string {
	var pieces []string
	for !Fits(text) {
		end := fittingBytes(text)
		pieces = append(pieces, text[:end])
		text = text[end:]
	}
	return append(pieces, text)
}

// fittingBytes returns the length of the longest start of a text that fits a cell.
func fittingBytes(text string) int {
	if len(text) <= mostCharacters {
		return len(text)
	}
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)
		if units > mostCharacters {
			return i
		}
	}
	return len(text)
}

// appendEscaped writes what XML cannot hold as Excel does, like _x0007_.
func appendEscaped(markup []byte, text string) []byte {
	for i, r := range text {
		switch {
		case isForbidden(r), r == '_' && looksEscaped(text[i:]):
			markup = fmt.Appendf(markup, "_x%04X_", r)
		case r == '<', r == '>', r == '&', r == '\r':
			markup = fmt.Appendf(markup, "&#%d;", r)
		default:
			markup = utf8.AppendRune(markup, r)
		}
	}
	return markup
}

func isForbidden(r rune) bool {
	switch r {
	case '\t', '\n', '\r':
		return false
	case 0xFFFE, 0xFFFF:
		return true
	default:
		return r < ' '
	}
}

// looksEscaped reports whether a reader would take the start of a text for an escape. The closing
// underscore may be the one that opens the escape of the next character.
func looksEscaped(text string) bool {
	const digitsEnd = len("_x0007")
	if len(text) <= digitsEnd || !strings.HasPrefix(text, "_x") {
		return false
	}
	hasDigits := strings.Trim(text[len("_x"):digitsEnd], "0123456789abcdefABCDEF") == ""
	next, _ := utf8.DecodeRuneInString(text[digitsEnd:])
	return hasDigits && (next == '_' || isForbidden(next))
}
