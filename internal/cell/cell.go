// Package cell says what the text of one cell is: a number, a flag, a missing value or a formula.
package cell

import (
	"bytes"
	"fmt"
	"regexp"
	"sync"
)

// Trim removes white space, no-break spaces included.
func Trim(text []byte) []byte {
	// Nearly every cell starts and ends with visible ASCII. A byte below '!' wraps round, and so fails.
	if len(text) == 0 || text[0]-'!' < visibleASCII && text[len(text)-1]-'!' < visibleASCII {
		return text
	}
	return bytes.TrimSpace(text)
}

// visibleASCII is the number of characters from '!' to '~'.
const visibleASCII = '~' - '!' + 1

// IsEmpty reports whether a cell holds nothing.
func IsEmpty(text []byte) bool { return len(text) == 0 }

// IsMissing reports whether a cell is empty, or one of the usual words for no value.
func IsMissing(text []byte) bool {
	switch string(text) {
	case "", "-", ".", "NA", "na", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None":
		return true
	}
	return false
}

// ParseFlag reads the ways in which people mark a cell of a 0/1 matrix.
func ParseFlag(text []byte) (set, ok bool) {
	switch string(text) {
	case "1", "1.0", "1,0", "TRUE", "True", "true", "T", "t", "X", "x", "YES", "Yes", "yes":
		return true, true
	case "0", "0.0", "0,0", "FALSE", "False", "false", "F", "f", "", ".", "NO", "No", "no":
		return false, true
	}
	// numpy's savetxt writes 1.000000000000000000e+00.
	if len(text) < 3 || text[0]-'0' > 1 || text[1] != '.' {
		return false, false
	}
	rest := bytes.TrimLeft(text[2:], "0")
	ok = len(rest) == 0 || string(rest) == "e+00"
	return ok && text[0] == '1', ok
}

// IsFlag reports whether ParseFlag can read a cell.
func IsFlag(text []byte) bool {
	_, ok := ParseFlag(text)
	return ok
}

// Quote shortens and quotes a value for a message.
func Quote[T string | []byte](value T) string {
	const runes, bytesPerRune = 60, 4
	return fmt.Sprintf("%.*q", runes, string(value[:min(len(value), runes*bytesPerRune)]))
}

// Pattern compiles an expression on first use, because every command pays for what runs at start-up.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
