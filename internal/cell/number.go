package cell

import (
	"bytes"
	"cmp"
	"math"
	"strconv"
	"strings"
	"unicode"
)

const longestNumber = 64

// Typeset numbers have a true minus sign, and spaces of several widths between their thousands.
var (
	typesetNumber  = Pattern(`^[-+\x{2212}]?(\d{1,3}([ \x{a0}\x{202f}]\d{3})+|\d*)([.,]\d*)?([eE][-+\x{2212}]?\d+)?$`)
	typesetToASCII = strings.NewReplacer("\u2212", "-", " ", "", "\u00a0", "", "\u202f", "")
)

// ParseNumber reads a number whose decimal mark is given, or with 0 whichever it seems to be. It also
// returns the mark that the number proves, which "1,234" and "1.234" do not.
func ParseNumber(text []byte, decimal byte) (value float64, proves byte, ok bool) {
	if !mayBeNumber(text) {
		return 0, 0, false
	}
	number := string(text)
	if strings.ContainsFunc(number, isTypeset) {
		if !typesetNumber().MatchString(number) {
			return 0, 0, false
		}
		number = typesetToASCII.Replace(number)
	}
	if last := strings.LastIndexAny(number, ".,"); last >= 0 {
		proves = provenMark(number, last)
		decimal = cmp.Or(decimal, proves, '.')
		if proves != 0 && proves != decimal {
			return 0, proves, false
		}
		number, ok = withoutGrouping(number, decimal)
		if !ok {
			return 0, 0, false
		}
	}
	value, err := strconv.ParseFloat(number, 64)
	return value, proves, err == nil
}

// mayBeNumber rules out words quickly, and the spellings that only Go takes for numbers.
func mayBeNumber(text []byte) bool {
	if len(text) == 0 || len(text) > longestNumber {
		return false
	}
	if text[0] >= 'A' && text[0] <= 'z' {
		return bytes.EqualFold(text, []byte("inf"))
	}
	return !bytes.ContainsAny(text, "xX_")
}

func isTypeset(r rune) bool { return r > unicode.MaxASCII || r == ' ' }

// provenMark returns the decimal mark that a number must have, or 0 if it may have either. The
// number's last point or comma is at last.
func provenMark(number string, last int) byte {
	first := strings.IndexAny(number, ".,")
	switch {
	case !mayGroupThousands(number, first, last):
		return number[last]
	case first < last:
		// A mark that comes twice is not the decimal one.
		return otherMark(number[last])
	default:
		return 0
	}
}

// mayGroupThousands reports whether the marks at first and last stand as in "1,234" or "1.234.567".
func mayGroupThousands(number string, first, last int) bool {
	if number[first] != number[last] || len(number[last+1:]) != 3 {
		return false
	}
	leading := strings.TrimLeft(number[:first], "+-")
	if leading == "" || len(leading) > 3 {
		return false
	}
	return leading[0] != '0' && !strings.ContainsAny(number, "eE")
}

// otherMark turns a point into a comma, and a comma into a point.
func otherMark(mark byte) byte { return '.' + ',' - mark }

// withoutGrouping spells a number as Go does. It fails on groups that are not thousands.
func withoutGrouping(number string, decimal byte) (string, bool) {
	whole, fraction, _ := strings.Cut(number, string(decimal))
	separator := string(otherMark(decimal))
	if decimal == '.' && !strings.Contains(whole, separator) {
		return number, true
	}
	groups := strings.Split(whole, separator)
	for _, digits := range groups[1:] {
		if len(digits) != 3 {
			return "", false
		}
	}
	return strings.Join(groups, "") + "." + fraction, true
}

// IsNumber reports whether a cell is a number, with either decimal mark.
func IsNumber(text []byte) bool {
	_, _, ok := ParseNumber(text, 0)
	return ok
}

// IsNumberOrMissing reports whether a cell fits in a column of numbers.
func IsNumberOrMissing(text []byte) bool { return IsMissing(text) || IsNumber(text) }

// ParseWhole reads a number made of digits alone. One too large for a count becomes MaxInt.
func ParseWhole(text []byte) (value int, ok bool) {
	for _, c := range text {
		// A byte below '0' wraps round, so one comparison does.
		digit := c - '0'
		if digit > 9 {
			return 0, false
		}
		if value >= math.MaxInt/10 {
			value = math.MaxInt
		} else {
			value = 10*value + int(digit)
		}
	}
	return value, len(text) > 0
}

// IsWhole reports whether a cell is made of digits alone.
func IsWhole(text []byte) bool {
	_, ok := ParseWhole(text)
	return ok
}

// mostCounts is the longest line of counts that any format has.
const mostCounts = 3

// WholeNumbers reads a line of nothing but whole numbers, or returns nil.
// A line of more than three is no line of counts, and gives nil too.
func WholeNumbers(line []byte) []int {
	var values []int
	for field := range bytes.FieldsSeq(line) {
		value, ok := ParseWhole(field)
		if !ok || len(values) == mostCounts {
			return nil
		}
		values = append(values, value)
	}
	return values
}
