package scan

import (
	"bytes"
	"math"

	"github.com/graphseam/graphseam/internal/cell"
)

// Weight reads a weight, and returns NaN for a missing one.
func (f *File) Weight(text []byte) float64 {
	if len(text) == 1 && text[0]-'0' <= 9 {
		return float64(text[0] - '0')
	}
	if cell.IsMissing(text) {
		return math.NaN()
	}
	value, proves, ok := cell.ParseNumber(text, f.Decimal)
	switch {
	case !ok && f.hasOtherDecimal(proves):
		f.Fail("%s does not have this file's decimal mark, %q; write all numbers one way, or set {decimal}",
			cell.Quote(text), f.Decimal)
	case !ok:
		f.Fail("the weight %s is not a number; correct it, or choose another column with {weight_column}",
			cell.Quote(text))
	case proves != 0:
		f.Decimal = proves
	case f.Decimal == 0 && bytes.IndexByte(text, ',') >= 0:
		f.Fail("the comma in %s may mark decimals or thousands; settle it with {decimal=,} or {decimal=.}",
			cell.Quote(text))
	}
	return value
}

func (f *File) hasOtherDecimal(mark byte) bool {
	return mark != 0 && f.Decimal != 0 && mark != f.Decimal
}

// HasThreshold reports whether weights count.
func (f *File) HasThreshold() bool { return f.Options.MinWeight != nil || f.Options.MaxWeight != nil }

// Passes reads a weight and applies the threshold. A missing weight does not pass.
func (f *File) Passes(text []byte) bool {
	weight := f.Weight(text)
	if math.IsNaN(weight) {
		f.Count("a missing weight gives no edge")
		return false
	}
	if f.Options.AbsWeight {
		weight = math.Abs(weight)
	}
	highEnough := f.Options.MinWeight == nil || weight >= *f.Options.MinWeight
	lowEnough := f.Options.MaxWeight == nil || weight <= *f.Options.MaxWeight
	return highEnough && lowEnough
}

// NoteUnweighted says that any threshold is in vain, because the file has no weights.
func (f *File) NoteUnweighted() {
	if f.HasThreshold() {
		f.Notice(0, "this file has no weights, so the threshold does not apply to it")
	}
}
