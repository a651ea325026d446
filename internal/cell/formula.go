package cell

import "strings"

// StartsFormula reports whether a spreadsheet evaluates a cell that starts with c.
func StartsFormula(c byte) bool { return c == '=' || c == '+' || c == '-' || c == '@' }

// GuardFormula puts an apostrophe before a cell that a spreadsheet would take for a formula: one
// that starts with =, +, - or @ and is not a number.
//
// Set strict for a table that has no quoting. A cell that starts with a quote or an apostrophe is
// then guarded too, and a number is only a minus sign with nothing but digits and points after it.
func GuardFormula(text string, strict bool) string {
	if text != "" && needsGuard(text, strict) {
		return "'" + text
	}
	return text
}

// IsGuarded reports whether a text starts with the apostrophe that reading takes off a formula.
func IsGuarded[T string | []byte](text T) bool {
	return len(text) > 1 && text[0] == '\'' && StartsFormula(text[1])
}

func needsGuard(text string, strict bool) bool {
	first := text[0]
	if !strict {
		return StartsFormula(first) && !IsNumber([]byte(text))
	}
	switch first {
	case '"', '\'':
		return true
	case '-':
		return strings.Trim(text[1:], "0123456789.") != ""
	default:
		return StartsFormula(first)
	}
}
