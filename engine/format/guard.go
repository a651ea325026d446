package format

import "github.com/graphseam/graphseam/engine/format/internal/cell"

// GuardFormula puts an apostrophe before a cell that a spreadsheet would take for a formula: one
// that starts with =, +, - or @ and is not a number.
//
// Set strict for a table that has no quoting. A cell that starts with a quote or an apostrophe is
// then guarded too, and a number is only a minus sign with nothing but digits and points after it.
func GuardFormula(text string, strict bool) string { return cell.GuardFormula(text, strict) }
