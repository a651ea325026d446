package format

import "strings"

// GuardFormula puts an apostrophe before a cell that a spreadsheet would take for a formula: one
// that starts with =, +, - or @ and is not a number.
//
// Set strict for a table that has no quoting. A cell that starts with a quote or an apostrophe is
// then guarded too, and a number is only a minus sign with nothing but digits and points after it.
func GuardFormula(cell string, strict bool) string {
	if cell == "" {
		return cell
	}
	needsGuard := startsFormula(cell[0]) && !isNumber([]byte(cell))
	if strict {
		isNegative := cell[0] == '-' && strings.Trim(cell[1:], "0123456789.") == ""
		needsGuard = startsFormula(cell[0]) && !isNegative || cell[0] == '"' || cell[0] == '\''
	}
	if needsGuard {
		return "'" + cell
	}
	return cell
}
