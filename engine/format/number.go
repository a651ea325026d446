package format

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// numbers is how a file writes its numbers.
type numbers struct {
	// decimal is '.' or ',' once a number has shown which.
	decimal byte
}

var numberSpellings = strings.NewReplacer("\u2212", "-", " ", "", "\u00a0", "", "\u202f", "")

var spacedThousands = pattern(`^[-+\x{2212}]?(\d{1,3}([ \x{a0}\x{202f}]\d{3})+|\d*)([.,]\d*)?([eE][-+\x{2212}]?\d+)?$`)

func isMissing(text []byte) bool {
	switch string(text) {
	case "", "-", ".", "NA", "na", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None":
		return true
	}
	return false
}

// parseNumber reads a number whose decimal mark is given, or else whichever it seems to be. It also
// returns the mark that the number proves, which "1,234" and "1.234" do not.
func parseNumber(text []byte, decimal byte) (value float64, proves byte, ok bool) {
	if len(text) == 0 || len(text) > 64 || text[0] >= 'A' && text[0] <= 'z' && !bytes.EqualFold(text, []byte("inf")) || bytes.ContainsAny(text, "xX_") {
		return 0, 0, false
	}
	s := string(text)
	if strings.ContainsFunc(s, func(r rune) bool { return r > 0x7f || r == ' ' }) {
		if !spacedThousands().MatchString(s) {
			return 0, 0, false
		}
		s = numberSpellings.Replace(s)
	}
	if last := strings.LastIndexAny(s, ".,"); last >= 0 {
		mark, first := s[last], strings.IndexAny(s, ".,")
		whole := strings.TrimLeft(s[:first], "+-")
		grouping := len(s)-last == 4 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0' && s[first] == mark && !strings.ContainsAny(s, "eE")
		switch {
		case !grouping:
			proves = mark
		case first < last:
			proves = '.' + ',' - mark
		}
		if decimal == 0 {
			if decimal = proves; proves == 0 {
				decimal = '.'
			}
		}
		if proves != 0 && proves != decimal {
			return 0, proves, false
		}
		if s, ok = withoutGrouping(s, decimal); !ok {
			return 0, 0, false
		}
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, proves, err == nil
}

func withoutGrouping(s string, decimal byte) (string, bool) {
	whole, fraction, _ := strings.Cut(s, string(decimal))
	group := string('.' + ',' - decimal)
	if decimal == '.' && !strings.Contains(whole, group) {
		return s, true
	}
	groups := strings.Split(whole, group)
	for _, digits := range groups[1:] {
		if len(digits) != 3 {
			return "", false
		}
	}
	return strings.Join(groups, "") + "." + fraction, true
}

func isNumber(text []byte) bool {
	_, _, ok := parseNumber(text, 0)
	return ok
}

// wholeNumber reads a number made of digits alone. One too large for a count becomes MaxInt.
func wholeNumber(text []byte) (value int, ok bool) {
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		if value >= math.MaxInt/10 {
			value = math.MaxInt
		} else {
			value = 10*value + int(c-'0')
		}
	}
	return value, len(text) > 0
}

func isWhole(text []byte) bool {
	_, ok := wholeNumber(text)
	return ok
}

// wholeNumbers reads a line of nothing but whole numbers, or returns nil.
func wholeNumbers(line []byte) (values []int) {
	for field := range bytes.FieldsSeq(line) {
		value, ok := wholeNumber(field)
		if !ok {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// number reads a weight, and returns NaN for a missing one.
func (f *file) number(text []byte) float64 {
	if len(text) == 1 && text[0]-'0' <= 9 {
		return float64(text[0] - '0')
	}
	if isMissing(text) {
		return math.NaN()
	}
	value, proves, ok := parseNumber(text, f.decimal)
	switch {
	case !ok && proves != 0 && f.decimal != 0 && proves != f.decimal:
		f.fail("%s does not have this file's decimal mark, %q; write all numbers one way, or set --decimal", quote(text), f.decimal)
	case !ok:
		f.fail("the weight %s is not a number; correct it, or choose another column with --weight-column", quote(text))
	case f.decimal == 0 && proves == 0 && bytes.IndexByte(text, ',') >= 0:
		f.fail("the comma in %s may mark decimals or thousands; settle it with --decimal comma or --decimal point", quote(text))
	case proves != 0:
		f.decimal = proves
	}
	return value
}
